import { Actions } from './actions';
import { Conditional } from './conditional';
import { Fallbacks } from './fallbacks';
import { Placement } from './placement';
import { Queue } from './queue';
import { Recipe } from './recipe';
import { Size } from './size';
import { Toppings } from './toppings';
import { useElements } from './use-elements';

export function App() {
  const isRegistered = useElements();

  return (
    <>
      <Toppings />
      <Size />
      <Queue />
      <Actions isRegistered={isRegistered} />
      <Conditional />
      <Recipe />
      <Fallbacks />
      <Placement />
    </>
  );
}
