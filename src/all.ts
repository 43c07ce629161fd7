export * from './index.js';
export * from './lazy-load/index.js';
export * from './data-scope/index.js';
