import { readdirSync } from 'node:fs';

/** Every element's tag. An element is a folder of `src/` with a hyphen in its name. */
export const tags = readdirSync(new URL('../src', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && entry.name.includes('-'))
  .map((entry) => entry.name)
  .sort();
