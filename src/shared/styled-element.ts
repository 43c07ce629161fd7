import { BaseElement } from './base-element.js';
import { sheetOf } from './css.js';

const sheetsByTag: Record<string, CSSStyleSheet> = {};

/**
 * An element that adds its `styles` to the root that it is in. There, `:host` stands for whichever
 * tag the class is registered under.
 */
export class StyledElement extends BaseElement {
  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    // The list is missing if the element was taken out again before this callback's turn came.
    const adopted = (this.getRootNode() as Partial<DocumentOrShadowRoot>).adoptedStyleSheets;
    const sheet = (sheetsByTag[this.localName] ??= sheetOf(
      (this.constructor as typeof StyledElement).elementStyles
        .join('')
        .replaceAll(':host', this.localName),
    ));
    // A sheet cannot be lent to another document.
    if (adopted && this.ownerDocument === document && !adopted.includes(sheet)) adopted.push(sheet);
  }
}
