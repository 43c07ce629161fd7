// One chunk for all that a plain fragment with no options can do without.
export { decode } from './decode.js';
export { deepQuery } from './deep-query.js';
export { toFragment, watchMedia } from './fragment.js';
export { watchHash } from './hash.js';
export { rebase } from './rebase.js';
export { runScripts } from './scripts.js';
export { findTarget } from './select.js';
export { preloadStylesheets } from './stylesheets.js';
