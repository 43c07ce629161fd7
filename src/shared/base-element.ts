import { ReactiveElement } from '@lit/reactive-element';
import { ATTRIBUTES, PROPERTIES, type Declared } from './properties.js';
import { warn } from './report.js';

/** A Lit element that enhances its light DOM. Each of ours calls `declareProperties`. */
export class BaseElement extends ReactiveElement {
  /** @internal */
  declare [PROPERTIES]: Declared[typeof PROPERTIES];

  /** @internal */
  declare [ATTRIBUTES]: Declared[typeof ATTRIBUTES];

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...Object.keys(this.prototype[ATTRIBUTES])];
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    this.requestUpdate();
    this[ATTRIBUTES][name]?.(value, (expected) =>
      warn(this, `${name}="${value}" is invalid. Use ${expected}.`),
    );
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
    for (const name in this[PROPERTIES]) {
      if (Object.hasOwn(this, name)) {
        // Assigned before the upgrade, so it hides the accessor.
        const value = this[name as keyof this];
        delete this[name as keyof this];
        this[name as keyof this] = value;
      }
    }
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
