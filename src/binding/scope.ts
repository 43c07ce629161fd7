import { track, trigger, type Effect, type Readers } from './effect.js';
import { exposed, globals, magics } from './registry.js';
import type { Data } from './reactive.js';

/** The element that a tree of bindings answers to. */
export interface Host {
  fail(error: Error): void;
  updated?: () => void;
}

/** One link in the chain through which an expression finds its names. */
export interface Scope {
  data: Data;
  parent?: Scope;
  host: Host;
  guard?: Effect;
  /** Set where `data` is reactive state. Elsewhere it holds a loop's or function's variables. */
  root?: Element | ShadowRoot;
  /** For a loop's variables: the effects that have read one. */
  readers?: Readers;
  /** For a function's variables: those that cannot be assigned. */
  constants?: string[];
  /** In an async function: what has been evaluated so far. */
  memory?: Map<unknown, unknown>;
  /** Set while an `x-data` waits for its logic to be registered. */
  isWaiting?: boolean;
  /** For a component: where its methods' watchers go, since its element is bound by the page. */
  running?: { stop(): void }[];
  view?: Data;
  /** The number in this scope's `$id`s, and the names for which `x-id` lends it to inner scopes. */
  id?: number;
  sharedIds?: string[];
}

/** The value of a `let` or `const` before its declaration has run. */
export const UNSET = Symbol();

export const childScope = (parent: Scope, data: Data, readers?: Readers): Scope => ({
  data,
  parent,
  host: parent.host,
  guard: parent.guard,
  readers,
});

export function findScope(
  start: Scope | undefined,
  test: (scope: Scope) => unknown,
): Scope | undefined {
  while (start && !test(start)) start = start.parent;
  return start;
}

/** The nearest scope that holds state. */
export const stateScope = (scope: Scope): Scope => findScope(scope, ({ root }) => root)!;

export function ownerOf(scope: Scope | undefined, name: PropertyKey): Scope | undefined {
  while (scope && !(name in scope.data)) scope = scope.parent;
  return scope;
}

export const isKnown = (scope: Scope, name: string): boolean =>
  !!ownerOf(scope, name) || name in magics || name in globals;

export function unknownName(name: string): never {
  throw new ReferenceError(`${name} is not defined. Add it to the data, or expose({ ${name} })`);
}

export function read(scope: Scope, element: Element, name: string): unknown {
  const owner = ownerOf(scope, name);
  if (!owner) {
    if (name in magics) return magics[name]!(element, scope);
    return name in globals || name in exposed ? globals[name] : unknownName(name);
  }
  if (owner.root) return Reflect.get(owner.data, name, stateOf(owner));
  if (owner.readers) track(owner.readers);
  const value = owner.data[name];
  if (value === UNSET) throw new ReferenceError(`${name} is used before it is declared`);
  return value;
}

/** A setter gets the same `this` as a getter, with the outer scopes and magics in it. */
export function write(owner: Scope, name: string, value: unknown): true {
  if (!Reflect.set(owner.data, name, value, owner.root ? stateOf(owner) : owner.data))
    throw new TypeError(`${name} is read-only`);
  trigger(owner.readers);
  return true;
}

/** What `this` is in a method: everything that the element's expressions can see, magics too. */
export function viewOf(scope: Scope, element: Element): Data {
  const own = stateScope(scope);
  return new Proxy(own.data, {
    get: (_, key: string) =>
      ownerOf(scope, key) || key in magics ? read(scope, element, key) : undefined,
    set: (_, key: string, value) => write(ownerOf(scope, key) ?? own, key, value),
    has: (_, key) => !!ownerOf(scope, key),
  });
}

export const elementOf = ({ root }: Scope): Element =>
  root instanceof ShadowRoot ? root.host : root!;

export const stateOf = (scope: Scope): Data => (scope.view ??= viewOf(scope, elementOf(scope)));
