/** Defines the tag unless another copy of the library has, or there is no DOM to define it in. */
export function register(tag: string, element: CustomElementConstructor): void {
  if (globalThis.document && !customElements.get(tag)) customElements.define(tag, element);
}
