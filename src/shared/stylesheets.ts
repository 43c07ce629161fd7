import { settled } from './settled.js';

/** The links for which a browser fires `load` or `error`. */
const STYLESHEET =
  'link[rel~=stylesheet][href]:not([href=""],[disabled],[type]:not([type=""],[type^="text/css"]))';

const copies = new WeakSet<Element>();

/**
 * Puts a fragment's stylesheets into effect ahead of it, through copies in the root that it is
 * going to. The signal aborts when the load is over, for whatever reason, and each copy then
 * leaves as soon as its original has taken over.
 */
export function preloadStylesheets(
  fragment: DocumentFragment,
  root: Node,
  signal: AbortSignal,
): Promise<unknown>[] {
  return [...fragment.querySelectorAll<HTMLLinkElement>(STYLESHEET)].map((link) => {
    const copy = link.cloneNode() as HTMLLinkElement;
    signal.addEventListener('abort', async () => {
      // Looked up afresh, since a morph inserts a clone.
      const links = [...(root as ParentNode).querySelectorAll<HTMLLinkElement>(STYLESHEET)];
      const heir = links.find((other) => other.href === copy.href && !copies.has(other));
      if (heir && !heir.sheet && copy.sheet) await settled(heir);
      copy.remove();
    });
    copies.add(copy);
    (root instanceof ShadowRoot ? root : document.head).append(copy);
    return settled(copy);
  });
}
