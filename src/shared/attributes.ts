/**
 * How an attribute's text becomes its property's value. `reject` is given when the attribute has
 * just been written, to be told what a valid value looks like.
 */
export type AttributeType<Value> = (
  text: string | null,
  reject?: (expected: string) => void,
) => Value;

/** Any text, with a default for when the attribute is absent or empty. */
export const text =
  (fallback = ''): AttributeType<string> =>
  (value) =>
    value || fallback;

/** On when present, unless written `"false"`, as Vue writes it. */
export const flag: AttributeType<boolean> = (value) =>
  value !== null && !/^\s*false\s*$/i.test(value);

/** Text that `isValid` accepts once it is trimmed and in lower case; otherwise the default. */
export const validated =
  (
    fallback: string,
    expected: string,
    isValid: (value: string) => boolean,
  ): AttributeType<string> =>
  (written, reject) => {
    const value = written?.trim().toLowerCase();
    if (!value) return fallback;
    if (isValid(value)) return value;
    reject?.(expected);
    return fallback;
  };

/** One of a list of words. The first is the default. */
export const keyword = (...words: [string, ...string[]]): AttributeType<string> =>
  validated(words[0], words.join(', '), (value) => words.includes(value));

/** Declares a hand-written accessor, so that it gets a value assigned before the upgrade. */
export const ownAccessor = null;
