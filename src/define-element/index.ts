import { register } from '../shared/register.js';
import { DefineElement } from './define-element.js';

export * from './define-element.js';
export { defineElement } from './define.js';
export type { DefineElementOptions } from './definition.js';

register('define-element', DefineElement);

declare global {
  interface HTMLElementTagNameMap {
    'define-element': DefineElement;
  }
}
