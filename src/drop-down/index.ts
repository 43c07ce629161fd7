import { register } from '../shared/register.js';
import { DropDown } from './drop-down.js';

export * from './drop-down.js';

register('drop-down', DropDown);

declare global {
  interface HTMLElementTagNameMap {
    'drop-down': DropDown;
  }
}
