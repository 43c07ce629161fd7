import { hasFocusWithin } from './parts.js';

/** Milliseconds, so that a pointer that is only passing opens nothing. */
const OPEN_DELAY = 100;
/** Milliseconds, so that the gap between trigger and menu can be crossed. */
const CLOSE_DELAY = 250;

interface Host extends HTMLElement {
  open(): void;
  close(): void;
}

/** Opens and closes a `hover` menu as the pointer and focus come and go. */
export class HoverIntent {
  /** Whether the latest press was a finger's. Safari's click events do not say. */
  touched = false;
  readonly #listening = new AbortController();
  #timer?: number;
  #pressed = false;
  /** Set when the reader is done with the menu, so that focus coming back does not reopen it. */
  #dismissed = false;

  constructor(host: Host, trigger: () => Element | undefined) {
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      listener: (event: HTMLElementEventMap[Type]) => void,
    ) => host.addEventListener(type, listener, this.#listening);
    const after = (delay: number, action: () => void) => (event: PointerEvent) => {
      this.#pressed &&= event.pointerType === 'touch';
      if (event.pointerType === 'touch') return;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(action, delay);
    };

    on(
      'pointerenter',
      after(OPEN_DELAY, () => host.open()),
    );
    on(
      'pointerleave',
      after(
        CLOSE_DELAY,
        () => host.querySelector('menu :is(input,textarea,select):focus') ?? host.close(),
      ),
    );
    on('pointerdown', (event) => {
      this.#pressed = true;
      this.touched = event.pointerType === 'touch';
    });
    for (const type of ['click', 'pointercancel'] as const) on(type, () => (this.#pressed = false));
    on('focusin', ({ target, relatedTarget }) => {
      const from = relatedTarget as Element | null;
      // The click that follows a press decides for itself.
      if (target !== trigger() || this.#pressed || host.contains(from)) return;
      // Focus that a closed dialog or the window hands back comes from nothing visible.
      if (!this.#dismissed || from?.checkVisibility()) host.open();
    });
    on('drop-down:open', () => (this.#dismissed = false));
    on('drop-down:select', () => (this.#dismissed = true));
    on('drop-down:close', () => {
      clearTimeout(this.#timer);
      this.#dismissed ||= hasFocusWithin(host);
    });
  }

  stop(): void {
    this.#listening.abort();
    clearTimeout(this.#timer);
  }
}
