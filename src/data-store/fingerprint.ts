/** An object whose content JSON does not show, such as a Blob, a Map or an ArrayBuffer. */
export const isOpaque = (value: unknown): value is object =>
  value instanceof Object && !/(Object|Array|Function)]/.test({}.toString.call(value));

const ids = new WeakMap<object, number>();

/** Text that is the same for equal values, so that an echo of a value is not saved again. */
export const fingerprint = (value: unknown): string =>
  JSON.stringify(value, (_, inner) => {
    if (inner instanceof Map || inner instanceof Set) return [...inner];
    if (isOpaque(inner) && !ids.has(inner)) ids.set(inner, Math.random());
    return ids.get(inner) ?? inner;
  });
