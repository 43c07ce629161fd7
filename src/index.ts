export * from './drop-down/index.js';
export * from './include-file/index.js';
