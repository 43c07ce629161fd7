/** Matches in document order, including those in open shadow roots and, if asked, templates. */
export function deepQuery(root: ParentNode, selector: string, inTemplates?: boolean): Element[] {
  return [...root.querySelectorAll('*')].flatMap((element) => {
    const inner =
      inTemplates && element instanceof HTMLTemplateElement ? element.content : element.shadowRoot;
    const nested = inner ? deepQuery(inner, selector, inTemplates) : [];
    return element.matches(selector) ? [element, ...nested] : nested;
  });
}
