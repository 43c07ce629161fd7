import { register } from '../shared/register.js';
import { LazyLoad } from './lazy-load.js';

export * from './lazy-load.js';
export * from './functions.js';

register('lazy-load', LazyLoad);

declare global {
  interface HTMLElementTagNameMap {
    'lazy-load': LazyLoad;
  }
}
