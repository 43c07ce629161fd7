import type { ReactiveElement } from '@lit/reactive-element';

const hosts = new WeakSet<Node>();
/** One for all drop-downs. It holds them weakly, so there is nothing to undo on removal. */
let observer: MutationObserver | undefined;

function notify(records: MutationRecord[], except?: Node) {
  for (const { target, attributeName } of records) {
    // Positioning writes `style` on every scroll.
    if (attributeName === 'style') continue;
    for (let node: Node | null = target; node; node = node.parentNode) {
      if (node !== except && hosts.has(node)) (node as ReactiveElement).requestUpdate();
    }
  }
}

/**
 * Updates the host whenever anything in it changes from now on. Changes up to now are taken as
 * seen, so a host calls this after writing to its own markup.
 */
export function watchChanges(host: ReactiveElement): void {
  observer ??= new MutationObserver((records) => notify(records));
  if (hosts.has(host)) return notify(observer.takeRecords(), host);
  hosts.add(host);
  observer.observe(host, { subtree: true, childList: true, attributes: true, characterData: true });
}
