import { failure } from './report.js';

/** The outermost matches of an attribute's selector. One that is invalid or has none is an error. */
export function findAll(root: ParentNode, attribute: string, selector: string): Element[] {
  try {
    let outer: Element | undefined;
    const matches = [...root.querySelectorAll(selector)];
    if (matches[0]) return matches.filter((match) => !outer?.contains(match) && (outer = match));
  } catch {
    // Reported below.
  }
  throw failure('selector', `found no match for ${attribute}="${selector}". Fix the selector.`);
}
