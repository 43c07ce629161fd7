// How elements that import no binding code tell it about the nodes that they have placed.

/** On a node that a light-DOM component has moved into a slot: the parent that it was written in. */
export const SLOTTED_IN = Symbol.for('plaintags.slotted');

/** Names that the directives in an element can use, beside those of its scope. */
export const VARIABLES = Symbol.for('plaintags.variables');

export type Marked = Node & { [SLOTTED_IN]?: Node; [VARIABLES]?: Record<string, unknown> };
