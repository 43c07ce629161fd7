export type Message = Parameters<WebSocket['send']>[0];

/** Text and binary data go as they are, and all else as JSON. */
export const toMessage = (value: unknown): Message =>
  typeof value === 'string' ||
  value instanceof Blob ||
  value instanceof ArrayBuffer ||
  ArrayBuffer.isView(value)
    ? (value as Message)
    : JSON.stringify(value ?? null);

export function fromMessage(data: unknown): unknown {
  try {
    return JSON.parse(data as string);
  } catch {
    return data;
  }
}

/** A form's fields as an object, without its files. A name that occurs more than once gives an array. */
export function fieldsOf({ target, submitter }: SubmitEvent): object {
  const fields = new FormData(target as HTMLFormElement, submitter);
  return Object.fromEntries(
    [...fields]
      .filter(([, value]) => typeof value === 'string')
      .map(([name, value]) => [name, fields.getAll(name).length > 1 ? fields.getAll(name) : value]),
  );
}
