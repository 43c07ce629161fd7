/** A value that every copy of the library on the page shares. */
export const pageWide = <Value>(name: string, create: () => Value): Value =>
  ((globalThis as Record<symbol, unknown>)[Symbol.for(`plaintags.${name}`)] ??= create()) as Value;
