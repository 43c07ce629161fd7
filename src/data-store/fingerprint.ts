const blobIds = new WeakMap<Blob, number>();

/** Text that is the same for equal values, so that an echo of a value is not saved again. */
export const fingerprint = (value: unknown): string =>
  JSON.stringify(value, (_, inner) => {
    if (inner instanceof Blob && !blobIds.has(inner)) blobIds.set(inner, Math.random());
    return (
      blobIds.get(inner) ?? (inner instanceof Map || inner instanceof Set ? [...inner] : inner)
    );
  });
