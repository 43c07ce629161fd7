// One chunk for the small options, fetched alongside the first fragment that uses any of them,
// or after the first that has a <link>.
export { deepQuery } from './deep-query.js';
export { watchHash } from './hash.js';
export { rebase } from './rebase.js';
export { runScripts } from './scripts.js';
export { findAll } from './select.js';
export { preloadStylesheets } from './stylesheets.js';
