const observers: Record<string, IntersectionObserver> = {};
const waiting = new WeakMap<Element, (entry: IntersectionObserverEntry) => void>();

function observe(
  element: Element,
  margin: string,
  onChange: (entry: IntersectionObserverEntry) => void,
) {
  const observer = (observers[margin] ??= new IntersectionObserver(
    (entries) => entries.forEach((entry) => waiting.get(entry.target)?.(entry)),
    { rootMargin: margin.replace(/(^|\s)0(?!\S)/g, '$10px') },
  ));
  waiting.set(element, onChange);
  observer.observe(element);
  return () => {
    waiting.delete(element);
    observer.unobserve(element);
  };
}

/**
 * Calls back once, when the element comes within `margin` of the viewport, and returns a function
 * that stops waiting. All elements with the same margin share one observer.
 */
export function whenNear(element: Element, margin: string, callback: () => void): () => void {
  let marker: Element | undefined;
  let unobserve = observe(element, margin, function onChange(entry) {
    if (entry.isIntersecting) {
      stop();
      callback();
    } else if (
      !marker &&
      !entry.boundingClientRect.width &&
      getComputedStyle(element).display === 'contents'
    ) {
      // With no box it can never intersect, so an empty one marks its place.
      unobserve();
      element.prepend((marker = document.createElement('span')));
      unobserve = observe(marker, margin, onChange);
    }
  });
  function stop() {
    unobserve();
    marker?.remove();
  }
  return stop;
}
