import type { Data } from '../reactive.js';
import type { Scope } from '../scope.js';
import { toKey } from './access.js';
import { node, type Node } from './node.js';
import { once } from './suspend.js';

/** An element of an array or argument list, or a property of an object. */
export interface Entry {
  value: Node;
  key?: Node;
  kind?: 'spread' | 'get' | 'set' | false;
}

export const constant =
  (value: unknown): Node =>
  () =>
    value;

/** Gives a literal the means to act as a destructuring pattern, if all of its entries can. */
function asPattern(
  run: Node,
  entries: Entry[],
  take: (source: unknown, scope: Scope, element: Element) => unknown[],
): Node {
  const isTarget = ({ value, kind }: Entry, at: number) =>
    value.place && value.kind !== '?.' && (!kind || at === entries.length - 1);
  if (!entries.every(isTarget)) return run;
  return node(run, {
    kind: 'pattern',
    names: entries.every(({ value }) => value.names)
      ? entries.flatMap(({ value }) => value.names!)
      : undefined,
    place: (scope, element) => ({
      get: () => run(scope, element),
      set: (source, isFirst) =>
        take(source, scope, element).forEach((part, at) =>
          entries[at]!.value.place!(scope, element)!.set(part, isFirst),
        ),
    }),
  });
}

export function array(entries: Entry[]): Node {
  const run: Node = (scope, element) =>
    entries.flatMap((entry) =>
      entry.kind
        ? once(scope, entry, () => [...(entry.value(scope, element) as unknown[])])
        : [entry.value(scope, element)],
    );
  return asPattern(run, entries, (source) => {
    const values = [...(source as unknown[])];
    return entries.map(({ kind }, at) => (kind ? values.slice(at) : values[at]));
  });
}

export function object(entries: Entry[]): Node {
  const run: Node = (scope, element) => {
    const result: Data = {};
    for (const entry of entries) {
      const name = entry.key && toKey(entry.key(scope, element));
      const value = entry.value(scope, element);
      if (entry.kind === 'spread') {
        const copy = once(scope, entry, () => ({ ...(value as Data) }));
        // By descriptors, which keeps earlier getters and sets no prototype.
        Object.defineProperties(result, Object.getOwnPropertyDescriptors(copy));
      } else {
        const field = entry.kind ? { [entry.kind]: value } : { value, writable: true };
        Object.defineProperty(result, name!, { ...field, enumerable: true, configurable: true });
      }
    }
    return result;
  };
  return asPattern(run, entries, (source, scope, element) => {
    const names = entries.map(({ key }) => key && toKey(key(scope, element)));
    const rest = () =>
      Object.entries(source as Data).filter(([name]) => !names.some((taken) => taken == name));
    return names.map((name) =>
      name === undefined ? Object.fromEntries(rest()) : (source as Data)[name],
    );
  });
}

export const template =
  (parts: Node[]): Node =>
  (scope, element) =>
    parts.map((part) => `${part(scope, element)}`).join('');
