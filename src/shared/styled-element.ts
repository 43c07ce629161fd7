import { BaseElement } from './base-element.js';
import { sheetOf } from './css.js';

const sheetsByTag: Record<string, CSSStyleSheet> = {};

/**
 * Adds an element's `styles` to the root that it is in. There, `:host` stands for whichever tag the
 * class is registered under.
 */
export function adoptStyles(element: BaseElement): void {
  // The list is missing if the element was taken out again before its callback's turn came.
  const adopted = (element.getRootNode() as Partial<DocumentOrShadowRoot>).adoptedStyleSheets;
  const sheet = (sheetsByTag[element.localName] ??= sheetOf(
    (element.constructor as typeof BaseElement).elementStyles
      .join('')
      .replaceAll(':host', element.localName),
  ));
  // A sheet cannot be lent to another document.
  if (adopted && element.ownerDocument === document && !adopted.includes(sheet))
    adopted.push(sheet);
}

/** An element that adopts its styles whenever it is connected. */
export class StyledElement extends BaseElement {
  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    adoptStyles(this);
  }
}
