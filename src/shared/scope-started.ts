/** Resolves once the `<data-scope>` around an element, if there is one, has bound its listeners. */
export const whenScopeStarted = (element: Element): Promise<unknown> =>
  new Promise((resolve) => {
    const scope: (Element & { state?: unknown }) | null = element.closest('data-scope');
    if (!scope || scope.state || !element.isConnected) resolve(null);
    else scope.addEventListener('data-scope:updated', resolve, { once: true });
  });
