import { failure } from './report.js';

/** Throws unless the URL is the page's own, or its origin is in the `allow-origins` list. */
export function checkOrigin(url: string, allowed: string): void {
  const { origin, protocol } = new URL(url);
  // A blob: URL has its maker's origin, but its content can have come from anywhere.
  const source = /^(blob|data):/.test(protocol) ? protocol : origin;
  const list = [location.origin, self.origin, ...allowed.toLowerCase().split(/\/?(?:[\s,]+|$)/)];
  if (!list.includes(source) && !list.includes('*')) {
    throw failure('origin', `refused ${source}. If you trust it, add allow-origins="${source}".`);
  }
}
