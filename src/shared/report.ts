/** The `error` in the detail of every `<tag>:error` event. */
export interface ElementError<Code extends string = string> extends Error {
  /** The kind of failure. Codes are stable; messages are not. */
  code: Code;
  /** The HTTP status, when `code` is `http`. */
  status?: number;
}

export type LoadState = 'loading' | 'loaded' | 'error';

/** Makes an error whose message gives the cause and the fix. `reportError` adds the tag. */
export const failure = (code: string, message: string, extra?: object): ElementError =>
  Object.assign(new Error(message), extra, { code });

/** Fires one of our events, and tells whether it went uncancelled. */
export const emit = (
  target: EventTarget,
  type: string,
  detail?: unknown,
  cancelable?: boolean,
): boolean =>
  target.dispatchEvent(
    new CustomEvent(type, { detail, cancelable, bubbles: true, composed: true }),
  );

export function warn(element: Element, message: string): void {
  console.warn(`<${element.localName}> ${message}`, element);
}

/** Shows one state, or none, as attributes. */
export function showState(element: Element, state?: LoadState): void {
  for (const name of ['loading', 'loaded', 'error']) {
    element.toggleAttribute(`data-${name}`, name === state);
  }
  element.ariaBusy = state === 'loading' ? 'true' : null;
}

/** Sets `data-error`, fires the error event, and logs the error unless a listener cancels that. */
export function reportError(
  element: Element,
  type: string,
  cause: ElementError,
  detail?: object,
): void {
  // A copy, because elements that share a request share its failure too.
  const error = failure(cause.code, `<${element.localName}> ${cause.message}`, cause);
  showState(element, 'error');
  if (emit(element, type, { ...detail, error }, true)) console.error(error);
}
