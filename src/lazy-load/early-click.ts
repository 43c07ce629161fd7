/** Holds a click back, and returns a function that delivers it. */
export function holdClick(host: Element, event: MouseEvent): () => void {
  const clicked = event.target as Element;
  const target = clicked.closest('a,button') ?? clicked;
  const alike = () => [...host.querySelectorAll(target.localName)];
  const index = alike().indexOf(target);
  event.preventDefault();
  event.stopImmediatePropagation();
  return () => {
    // If a template has replaced it, the click goes to what has its id, or else its place.
    const heir = clicked.isConnected
      ? clicked
      : (alike().find(({ id }) => id && id === target.id) ?? alike()[index]);
    (heir ?? host).dispatchEvent(new MouseEvent('click', event));
  };
}
