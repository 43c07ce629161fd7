// One chunk for the small options, fetched alongside the first fragment that uses any of them.
export { deepQuery } from './deep-query.js';
export { watchHash } from './hash.js';
export { rebase } from './rebase.js';
export { runScripts } from './scripts.js';
export { findAll } from './select.js';
