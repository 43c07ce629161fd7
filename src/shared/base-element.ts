import { ReactiveElement, type PropertyDeclaration } from '@lit/reactive-element';
import { camelCase } from './camel-case.js';
import type { AttributeType } from './attributes.js';
import { sheetOf } from './css.js';
import { warn } from './report.js';

const readerOf = ({ type }: PropertyDeclaration) =>
  (type as Partial<AttributeType<unknown>> | undefined)?.read;

const sheetsByTag: Record<string, CSSStyleSheet> = {};

/**
 * A Lit element that enhances its light DOM. A property declared with an `AttributeType` keeps its
 * value in the attribute, as built-in elements do, so clones and snapshots carry it. In `styles`,
 * `:host` stands for whichever tag the class is registered under.
 */
export class BaseElement extends ReactiveElement {
  /** @internal */
  protected static override getPropertyDescriptor(
    name: string,
    key: string | symbol,
    options: PropertyDeclaration,
  ): PropertyDescriptor | undefined {
    const read = readerOf(options);
    if (!read) return super.getPropertyDescriptor(name, key, options);
    const attribute = (options.attribute ?? name) as string;
    return {
      get(this: Element) {
        return read(this.getAttribute(attribute));
      },
      set(this: Element, value: string | boolean | null | undefined) {
        if (value == null || value === false) this.removeAttribute(attribute);
        else this.setAttribute(attribute, value === true ? '' : value);
      },
      configurable: true,
    };
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    const property = camelCase(name);
    const read = readerOf((this.constructor as typeof BaseElement).getPropertyOptions(property));
    if (!read) return super.attributeChangedCallback(name, old, value);
    read(value, (expected) => warn(this, `${name}="${value}" is invalid. Use ${expected}.`));
    this.requestUpdate();
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
    // The list is missing if the element was taken out again before this callback's turn came.
    const adopted = (this.getRootNode() as Partial<DocumentOrShadowRoot>).adoptedStyleSheets;
    const { elementStyles } = this.constructor as typeof BaseElement;
    const sheet = (sheetsByTag[this.localName] ??= sheetOf(
      elementStyles.join('').replaceAll(':host', this.localName),
    ));
    // A sheet cannot be lent to another document.
    if (this.ownerDocument === document && adopted?.includes(sheet) === false) adopted.push(sheet);
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // The update comes a microtask later, by when an element that is only being moved is back.
    this.requestUpdate();
  }

  /** @internal */
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}
