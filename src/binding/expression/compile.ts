import type { Node } from './node.js';
import { parse } from './parser.js';

const compiled = new Map<string, Node>();

/** The closure for a piece of source, which is parsed only once however often it appears. */
export function compile(source: string): Node {
  let result = compiled.get(source);
  if (!result) compiled.set(source, (result = parse(source)));
  return result;
}
