import type { Scope } from '../scope.js';

/** Somewhere that can be read, called or assigned to. */
export interface Place {
  get(): unknown;
  /** `isFirst` is for the assignment that declares a variable. */
  set(value: unknown, isFirst?: boolean): void;
  /** `this`, if what is there gets called. */
  self?(): unknown;
  remove?(): boolean;
}

/** A compiled expression or statement. */
export interface Node {
  (scope: Scope, element: Element): unknown;
  /** Present on what can be assigned to. Gives nothing if an optional chain has been cut short. */
  place?: (scope: Scope, element: Element) => Place | undefined;
  /** The variables that it would declare, if it is read as a parameter or pattern. */
  names?: string[] | undefined;
  /** What sort of node it is, where the grammar has to know. */
  kind?: string;
}

export const node = (run: Node, traits: Pick<Node, 'place' | 'names' | 'kind'>): Node =>
  Object.assign(run, traits);
