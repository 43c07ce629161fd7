import { StyledElement } from '../shared/styled-element.js';

/** The parents, outside the page, of nodes that have been replaced. */
const holders = new WeakSet<Node>();

const holderOf = (node: Node | null) => holders.has(node?.parentNode as Node) && node!.parentNode!;

/**
 * An element whose children can be replaced behind a framework's back. React and Vue go on editing
 * the nodes that they rendered, so those stay together out of sight, and the edits follow them.
 */
export class FallbackHost extends StyledElement {
  /** @internal */
  override replaceChildren(...nodes: (Node | string)[]): void {
    const replaced = [...this.childNodes];
    const holder = new DocumentFragment();
    super.replaceChildren(...nodes);
    holders.add(holder);
    for (const node of replaced) if (!node.parentNode) holder.append(node);
    // React takes a lone text node for its own, and writes into it.
    if (this.lastChild instanceof Text && !this.lastChild.previousSibling) this.append('');
  }

  /** @internal */
  override removeChild<Child extends Node>(child: Child): Child {
    return super.removeChild.call(holderOf(child) || this, child) as Child;
  }

  /** @internal */
  override insertBefore<Child extends Node>(node: Child, next: Node | null): Child {
    return super.insertBefore.call(holderOf(next) || this, node, next) as Child;
  }
}
