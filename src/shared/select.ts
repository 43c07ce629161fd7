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

/** The element that `target` names. Unless told otherwise, replacing it must not take the host along. */
export function findTarget(host: Element, selector: string, mayHoldHost: boolean): Element {
  const target = findAll(host.getRootNode() as Document, 'target', selector)[0]!;
  if (mayHoldHost || target === host || !target.contains(host)) return target;
  throw failure(
    'selector',
    `would replace itself, being inside target="${selector}". Move it out.`,
  );
}
