import type { AttributeType } from './attributes.js';

/** On a prototype: its declared properties, by name. */
export const PROPERTIES = Symbol();
/** On a prototype: the types of their attributes, by attribute name. */
export const ATTRIBUTES = Symbol();

export interface Declared {
  [PROPERTIES]: Record<string, AttributeType<unknown> | null>;
  [ATTRIBUTES]: Record<string, AttributeType<unknown>>;
}

/**
 * Gives a class properties that keep their values in attributes, as built-in elements' do, so that
 * clones and snapshots carry them. They stay out of Lit's `properties`, all of which Lit reads on
 * each new element.
 */
export function declareProperties(
  { prototype }: { prototype: Declared },
  types: Declared[typeof PROPERTIES],
): void {
  prototype[PROPERTIES] = types;
  prototype[ATTRIBUTES] = {};
  for (const name in types) {
    const read = types[name];
    const attribute = name.replace(/[A-Z]/g, '-$&').toLowerCase();
    if (!read) continue;
    prototype[ATTRIBUTES][attribute] = read;
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Element) {
        return read(this.getAttribute(attribute));
      },
      set(this: Element, value: string | boolean | null | undefined) {
        if (value == null || value === false) this.removeAttribute(attribute);
        else this.setAttribute(attribute, value === true ? '' : value);
      },
    });
  }
}
