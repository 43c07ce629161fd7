/** The node and everything above it, through shadow roots. */
export function ancestorsOf(start: Node): Node[] {
  const nodes = [];
  for (let node: Node | null = start; node;) {
    nodes.push(node);
    // Read from the prototype, because a form's field can be named "parentNode".
    node = node instanceof ShadowRoot ? node.host : Reflect.get(Node.prototype, 'parentNode', node);
  }
  return nodes;
}
