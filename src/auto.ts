import { rootWatchers } from './shared/root-watchers.js';

/** The elements that have not been asked for yet. */
const loaders: Record<string, () => Promise<unknown>> = {
  'drop-down': () => import('./drop-down/index.js'),
  'include-file': () => import('./include-file/index.js'),
  'lazy-load': () => import('./lazy-load/index.js'),
  'data-scope': () => import('./data-scope/index.js'),
  'http-call': () => import('./http-call/index.js'),
  'web-socket': () => import('./web-socket/index.js'),
  'data-store': () => import('./data-store/index.js'),
  'define-element': () => import('./define-element/index.js'),
};

/** Past this many changes at once, one search of the whole root is cheaper than one for each. */
const MANY_CHANGES = 32;

const watched = new WeakSet<Node>();

function search(scope: Element | Document | ShadowRoot) {
  for (const tag in loaders) {
    const selector = `${tag}:not([data-untrusted] *)`;
    // A look-up by tag name is much the quicker way to find nothing.
    if (
      (scope as Element).localName !== tag &&
      (scope as Element).getElementsByTagName?.(tag).length === 0
    )
      continue;
    if (!(scope as Element).matches?.(selector) && !scope.querySelector(selector)) continue;
    const load = loaders[tag]!;
    delete loaders[tag];
    if (!customElements.get(tag)) void load();
  }
}

/** Fetches each element whose tag is in the root, now or later. The document is watched already. */
export function discover(root: Document | ShadowRoot | Element): void {
  search(root);
  if (watched.has(root)) return;
  watched.add(root);
  new MutationObserver((records) => {
    if (
      records.length > MANY_CHANGES ||
      records.some((record) => record.addedNodes.length > MANY_CHANGES)
    ) {
      return search(root);
    }
    for (const { addedNodes } of records) {
      for (const node of addedNodes) if (node instanceof Element) search(node);
    }
  }).observe(root, { childList: true, subtree: true });
}

rootWatchers().add(discover);
if (globalThis.document) discover(document);
