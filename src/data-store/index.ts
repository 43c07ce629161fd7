import { register } from '../shared/register.js';
import { DataStore } from './data-store.js';

export * from './data-store.js';
export { defineStorage, type StorageAdapter } from './backends.js';

register('data-store', DataStore);

declare global {
  interface HTMLElementTagNameMap {
    'data-store': DataStore;
  }
}
