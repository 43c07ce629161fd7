import { compile } from '../expression/compile.js';
import type { Planner } from '../site.js';
import type { transition } from './transition.js';

let animate: typeof transition | undefined;

export const show: Planner = ({ source, modifiers }, original) => {
  const expression = compile(source);
  const priority = modifiers.includes('important') ? 'important' : '';
  const isAnimated = original.getAttributeNames().some((name) => name.startsWith('x-transition'));
  // Until this arrives, or if it never does, the element shows and hides without a transition.
  if (isAnimated)
    import('./transition.js').then((module) => (animate = module.transition), reportError);

  return (site) => {
    const { element } = site;
    const { style } = element;
    const display = style.display === 'none' ? '' : style.display;
    let isShown: boolean | undefined;
    let cancel: (() => void) | undefined;
    const apply = () =>
      style.setProperty('display', isShown ? display : 'none', isShown ? '' : priority);

    site.watch(expression, (value) => {
      if (!!value === isShown) return;
      const isFirst = isShown === undefined;
      isShown = !!value;
      cancel?.();
      if (isFirst || !isAnimated || !animate) return apply();
      if (isShown) apply();
      cancel = animate(element, isShown ? 'enter' : 'leave', apply);
    });
  };
};
