import type { MenuStack } from './menu-stack.js';
import { isDisabled, isLink, ITEM, itemsOf, menuOf } from './parts.js';
import {
  focusElement,
  revealItem,
  type DropDownFocusTarget,
  type RovingFocus,
} from './roving-focus.js';
import { activate } from './selection.js';
import { Typeahead } from './typeahead.js';

const MOVES: Record<string, DropDownFocusTarget> = {
  ArrowDown: 'next',
  ArrowUp: 'previous',
  Home: 'first',
  PageUp: 'first',
  End: 'last',
  PageDown: 'last',
};

/** WebKitGTK names Shift+Tab `Unidentified`. */
export const isTab = (event: KeyboardEvent): boolean => event.key === 'Tab' || event.code === 'Tab';

/** The item that a key on the trigger opens the menu on, if the key opens it at all. */
export function openingTarget(
  { key, ctrlKey, metaKey }: KeyboardEvent,
  enterNavigates: boolean,
): DropDownFocusTarget | undefined {
  if (ctrlKey || metaKey) return;
  if (key === 'ArrowUp') return 'last';
  if (key === 'ArrowDown' || key === ' ' || (key === 'Enter' && !enterNavigates)) return 'first';
}

/** The keys that act inside an open menu. */
export class MenuKeys {
  readonly #typeahead = new Typeahead();
  readonly #stack: MenuStack;
  readonly #focus: RovingFocus;

  constructor(stack: MenuStack, focus: RovingFocus) {
    this.#stack = stack;
    this.#focus = focus;
  }

  /** Acts on a key, and tells whether the browser should leave it alone. */
  handle(event: KeyboardEvent): boolean {
    const { key } = event;
    const target = event.target as HTMLElement;
    const menu = menuOf(target)!;
    const item = target.matches(ITEM) ? target : undefined;
    // A field inside the menu keeps all keys but the two that lead out of it.
    if (!item && target !== menu && key !== 'ArrowDown' && key !== 'ArrowUp') return false;

    const isShortcut =
      (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
    if ([...key].length === 1 && (key !== ' ' || this.#typeahead.isRunning(event.timeStamp))) {
      const match = !isShortcut && this.#typeahead.find(event, itemsOf(menu), target);
      if (match) {
        focusElement(match);
        revealItem(match);
      }
      return !isShortcut;
    }
    if (key !== 'Shift' && key !== 'Dead' && key !== 'AltGraph') this.#typeahead.reset();

    if (key === 'Enter' || key === ' ') {
      if (!item || isDisabled(item)) return true;
      // Only the browser's own activation honours modifier keys on a link.
      if (key === 'Enter' && isLink(item)) return false;
      activate(item, key);
    } else if (isShortcut) {
      return false;
    } else if (key === 'ArrowLeft' || key === 'ArrowRight') {
      const isForward = (key === 'ArrowLeft') === (getComputedStyle(menu).direction === 'rtl');
      const submenu = isForward && item && this.#stack.openSubmenu(item);
      if (submenu) this.#focus.move(submenu, 'first');
      if (!isForward) this.#stack.back();
    } else if (MOVES[key]) {
      this.#focus.move(menu, MOVES[key]);
    } else {
      return false;
    }
    return true;
  }
}
