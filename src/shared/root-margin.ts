import { validated } from './attributes.js';

/** One to four lengths in pixels or percent, as IntersectionObserver takes them. */
export const rootMargin = validated('200px', 'px or %', (text) =>
  /^((0|-?\d*\.?\d+(px|%))(\s+|$)){1,4}$/.test(text),
);
