import type { ReactiveElement } from '@lit/reactive-element';

const IS_WATCHED = Symbol();
const EVERY_CHANGE = { subtree: true, childList: true, attributes: true, characterData: true };

type Host = ReactiveElement & { [IS_WATCHED]?: true };

/** One for all drop-downs. It holds them weakly, so there is nothing to undo on removal. */
let observer: MutationObserver | undefined;

function notify(records: MutationRecord[], except?: Node) {
  for (const { target, attributeName } of records) {
    // Positioning writes `style` on every scroll.
    if (attributeName === 'style') continue;
    for (let node: Node | null = target; node; node = node.parentNode) {
      if (node !== except && IS_WATCHED in node) (node as Host).requestUpdate();
    }
  }
}

/**
 * Updates the host whenever anything in it changes from now on. Changes up to now are taken as
 * seen, so a host calls this after writing to its own markup.
 */
export function watchChanges(host: Host): void {
  observer ??= new MutationObserver((records) => notify(records));
  if (host[IS_WATCHED]) return notify(observer.takeRecords(), host);
  host[IS_WATCHED] = true;
  observer.observe(host, EVERY_CHANGE);
}
