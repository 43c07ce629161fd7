import * as own from '../binding/api.js';
import { pageWide } from '../shared/page-wide.js';

export type { DirectiveInfo, DirectiveTools } from '../binding/api.js';

export type PlaintagsApi = Pick<
  typeof own,
  'defineData' | 'store' | 'directive' | 'magic' | 'expose'
>;
type Callback = (api: PlaintagsApi) => void;

declare global {
  interface Window {
    /** For classic scripts: `(window.plaintags ??= []).push(api => …)`. */
    plaintags?: { push(callback: Callback): unknown };
  }
}

/** The first copy of the library registers the element, so a second must use its functions. */
const api = pageWide<PlaintagsApi>('api', () => ({
  defineData: own.defineData,
  store: own.store,
  directive: own.directive,
  magic: own.magic,
  expose: own.expose,
}));

export const { defineData, store, directive, magic, expose } = api;

/** Runs the callbacks that classic scripts have queued, and any later ones at once. */
export function drainQueue(): void {
  const push = (callback: Callback) => {
    try {
      callback(api);
    } catch (error) {
      reportError(error);
    }
  };
  const queued = window.plaintags;
  window.plaintags = { push };
  if (Array.isArray(queued)) queued.forEach(push);
}
