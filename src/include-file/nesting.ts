import { ancestorsOf } from '../shared/ancestors.js';
import { failure } from '../shared/report.js';

const MAX_DEPTH = 32;

/** Kept on the inserted nodes, since with `unwrap` or `target` the include is not above them. */
const chains = new WeakMap<Node, string[]>();

/** The includes that led to this one, and then its own name. Throws if that can never end. */
export function chainTo(element: Element, name: string): string[] {
  const outer =
    ancestorsOf(element)
      .map((node) => chains.get(node))
      .find(Boolean) ?? [];
  const chain = [...outer, name];
  if (outer.includes(name) || chain.length > MAX_DEPTH) {
    throw failure('cycle', `nests in a cycle or past 32 deep. Remove one of: ${chain.join(' → ')}`);
  }
  return chain;
}

export function recordChain(nodes: Node[], chain: string[]): void {
  for (const node of nodes) chains.set(node, chain);
}
