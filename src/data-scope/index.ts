import { register } from '../shared/register.js';
import { DataScope } from './data-scope.js';
import { drainQueue } from './functions.js';

export * from './data-scope.js';
export { defineData, directive, expose, magic, store } from './functions.js';
export type { DirectiveInfo, DirectiveTools, PlaintagsApi } from './functions.js';

if (globalThis.document) drainQueue();
register('data-scope', DataScope);

declare global {
  interface HTMLElementTagNameMap {
    'data-scope': DataScope;
  }
}
