/** The links for which a browser fires `load` or `error`. */
const STYLESHEET =
  'link[rel~=stylesheet][href]:not([href=""],[disabled],[type]:not([type=""],[type^="text/css"]))';

const settled = (link: Element) =>
  new Promise((resolve) => ['load', 'error'].map((type) => link.addEventListener(type, resolve)));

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
  return [...fragment.querySelectorAll<HTMLElement>(STYLESHEET)].map((link) => {
    const copy = link.cloneNode() as Element;
    const takenOver = settled(link);
    signal.addEventListener('abort', async () => {
      if (link.isConnected) await takenOver;
      copy.remove();
    });
    (root instanceof ShadowRoot ? root : document.head).append(copy);
    return settled(copy);
  });
}
