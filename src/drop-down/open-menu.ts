import type { PositionOptions } from '../shared/position.js';
import { watchDismissal } from './dismissal.js';
import { ItemPointer } from './item-pointer.js';
import { isTab, MenuKeys } from './keyboard.js';
import { MenuStack } from './menu-stack.js';
import { activeElementNear, hasFocusWithin, menuOf } from './parts.js';
import { focusElement, RovingFocus, type DropDownFocusTarget } from './roving-focus.js';

interface Host extends HTMLElement {
  position: PositionOptions['placement'];
  noFlip: boolean;
  close(options?: { restoreFocus?: boolean }): void;
}

/** Everything that exists only while a menu is open, so that a closed one costs nothing. */
export class OpenMenu {
  readonly #host: Host;
  readonly #listening = new AbortController();
  readonly #focus = new RovingFocus();
  readonly #stack: MenuStack;
  readonly #keys: MenuKeys;
  readonly #pointer: ItemPointer;
  #trigger!: HTMLElement;
  #menu!: HTMLElement;

  /** `abandon` closes the host without asking its listeners. */
  constructor(host: Host, abandon: () => void) {
    const stack = new MenuStack(
      (style) => ({
        placement: host.position,
        flip: !host.noFlip,
        // The stylesheet puts `--drop-down-gap` here, where any length computes to pixels.
        offset: { mainAxis: parseFloat(style.scrollMarginTop) },
      }),
      () => host.close(),
    );
    const pointer = new ItemPointer(host, stack);
    this.#host = host;
    this.#stack = stack;
    this.#pointer = pointer;
    this.#keys = new MenuKeys(stack, this.#focus);

    const { signal } = this.#listening;
    host.addEventListener('pointermove', (event) => pointer.move(event), { signal });
    host.addEventListener('pointerleave', () => pointer.stop(), { signal });
    host.addEventListener(
      'focusin',
      ({ target }) => {
        this.#focus.track(target as HTMLElement, this.#menu);
        if (target !== this.#trigger) stack.keepPathTo(target as Element);
      },
      { signal },
    );
    // For a script that hides the popover itself.
    host.addEventListener('toggle', () => this.#menu.matches(':popover-open') || abandon(), {
      signal,
      capture: true,
    });
    watchDismissal(
      host,
      {
        parts: () => [this.#trigger, this.#menu],
        escape() {
          pointer.stop();
          if (!stack.back()) host.close();
        },
        close: (restoreFocus) => host.close({ restoreFocus }),
        abandon,
      },
      signal,
    );
  }

  /** Shows the menu, and again after each change of markup. */
  show(trigger: HTMLElement, menu: HTMLElement): void {
    this.#trigger = trigger;
    this.#menu = menu;
    this.#stack.show(trigger, menu);
    this.#focus.recover(this.#stack.levels.map((level) => level.menu));
  }

  /** Moves focus within the menu that has it. With no target, the menu itself takes it. */
  focus(target?: DropDownFocusTarget): void {
    const current = hasFocusWithin(this.#menu) && menuOf(activeElementNear(this.#menu)!);
    this.#focus.move(current || this.#menu, target);
  }

  openSubmenu(item: HTMLElement, focusFirst: boolean): void {
    const submenu = this.#stack.openSubmenu(item);
    if (submenu && focusFirst) this.#focus.move(submenu, 'first');
  }

  handleKey(event: KeyboardEvent): void {
    const inMenu = this.#menu.contains(event.target as Node);
    this.#pointer.stop();
    if (isTab(event)) {
      // The browser moves on from the trigger. Going backwards, the trigger is the next stop.
      if (inMenu) focusElement(this.#trigger);
      if (inMenu && event.shiftKey) event.preventDefault();
      this.#host.close();
    } else if (inMenu && this.#keys.handle(event)) {
      event.preventDefault();
    }
  }

  /** Hides the menu. Focus that was inside it, or was lost with it, goes to `focusTarget`. */
  stop(focusTarget?: HTMLElement): void {
    this.#listening.abort();
    this.#pointer.stop();
    if (focusTarget && (hasFocusWithin(this.#menu) || this.#focus.isLost)) {
      focusElement(focusTarget);
    }
    this.#stack.hideFrom(0);
  }
}
