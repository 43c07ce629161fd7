import { register } from '../shared/register.js';
import { IncludeFile } from './include-file.js';

export * from './include-file.js';
export { loadAll } from './load-all.js';

register('include-file', IncludeFile);

declare global {
  interface HTMLElementTagNameMap {
    'include-file': IncludeFile;
  }
}
