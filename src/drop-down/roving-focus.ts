import { activeElementNear, isReachable, itemsOf, labelOf, menuOf } from './parts.js';

/** Where `focusItem()` can move focus. */
export type DropDownFocusTarget = 'first' | 'last' | 'next' | 'previous';

export function focusElement(element: HTMLElement): void {
  element.focus({ preventScroll: true });
}

/** Scrolls an item into its menu's view. `scrollIntoView` could scroll the page as well. */
export function revealItem(item: HTMLElement): void {
  const menu = menuOf(item);
  if (!menu || menu === item) return;
  const inner = item.getBoundingClientRect();
  const top = menu.getBoundingClientRect().top + menu.clientTop;
  menu.scrollTop +=
    Math.min(inner.top - top, 0) || Math.max(inner.bottom - top - menu.clientHeight, 0);
}

/** The menu's items in the order met when going forward from `start`, wrapping at the end. */
export const rotate = (items: HTMLElement[], start: number): HTMLElement[] => [
  ...items.slice(start),
  ...items.slice(0, start),
];

/** Moves focus among the items of an open menu, and holds on to it as they come and go. */
export class RovingFocus {
  /** What last had focus in the menu, and its place among the items. */
  #last?: { element: HTMLElement; menu: HTMLElement; index: number; isRoot: boolean };
  /** The move to make once an empty menu has items. */
  #deferred?: DropDownFocusTarget;

  /** Whether focus was in the menu and has since fallen to nothing. */
  get isLost(): boolean {
    return !!this.#last && document.activeElement === document.body;
  }

  /** Focuses an item of the menu; with no target or no items, the menu itself. */
  move(menu: HTMLElement, target?: DropDownFocusTarget): void {
    const items = itemsOf(menu);
    if (target === 'last' || target === 'previous') items.reverse();
    const isStep = target === 'next' || target === 'previous';
    const start = isStep ? items.indexOf(activeElementNear(menu)!) + 1 : 0;
    const item = target && rotate(items, start).find(isReachable);
    focusElement(item ?? menu);
    if (item) revealItem(item);
    this.#deferred = item ? undefined : target;
  }

  /** Notes where focus has gone. */
  track(element: HTMLElement, root: HTMLElement): void {
    const menu = root.contains(element) && menuOf(element);
    this.#last = menu
      ? { element, menu, index: itemsOf(menu).indexOf(element), isRoot: menu === root }
      : undefined;
  }

  /** Puts focus back if a change of markup took away what had it. */
  recover(showing: HTMLElement[]): void {
    if (!this.#last) return;
    const { element, index } = this.#last;
    const menu = showing.includes(this.#last.menu) ? this.#last.menu : showing.at(-1)!;
    const active = activeElementNear(menu);
    if (index < 0 && active === menu && this.#deferred) return this.move(menu, this.#deferred);
    if (active && active !== document.body && (active !== element || isReachable(element))) return;
    if (menu.contains(element) && isReachable(element)) return focusElement(element);
    // A place in a submenu that has gone says nothing of where to be in its parent.
    if (index < 0 || (menu !== this.#last.menu && !this.#last.isRoot))
      return this.move(menu, this.#deferred);
    const items = itemsOf(menu).filter(isReachable);
    const label = labelOf(element);
    const successor = items.find((item) => labelOf(item) === label) ?? items[index] ?? items.at(-1);
    if (successor) focusElement(successor);
    else this.move(menu, 'first');
  }
}
