import '../../src/data-store/index.ts';
import { listen, render, until } from '../support/page.js';

export const settled = (host) =>
  until(() => host.matches('[data-loaded], [data-error]')).then(() => host);
export const create = (name, attributes = '') =>
  render(`<data-store name="${name}" ${attributes}></data-store>`).firstChild;
export const mount = (name, attributes) => settled(create(name, attributes));
export const stored = (name) => JSON.parse(localStorage.getItem(`plaintags:${name}`))?.value;
export const plant = (name, value) =>
  localStorage.setItem(`plaintags:${name}`, JSON.stringify({ version: 1, value }));

export function catchCodes() {
  const codes = [];
  listen(
    document,
    'data-store:error',
    (event) => (event.preventDefault(), codes.push(event.detail.error.code)),
  );
  return codes;
}

afterEach(() => {
  localStorage.clear();
  sessionStorage.clear();
});
