import { pageWide } from './page-wide.js';

/** What looks for tags to load, and cannot see into a shadow root until it is told of it. */
export const rootWatchers = (): Set<(root: ShadowRoot) => void> =>
  pageWide('root-watchers', () => new Set());

export function announceShadowRoot(root: ShadowRoot): void {
  for (const watch of rootWatchers()) watch(root);
}
