import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';

/** A built module and every file that it imports statically. */
export function staticImports(file, found = new Set()) {
  if (found.has(file)) return found;
  found.add(file);
  for (const [, path] of readFileSync(file, 'utf8').matchAll(/(?:from|import)"(\.[^"]+)"/g)) {
    staticImports(join(dirname(file), path), found);
  }
  return found;
}

export const gzipSize = (content) => gzipSync(content, { level: 9 }).length;

/** What a page downloads for an entry of `dist/cdn`: each file gzipped by itself, added up. */
export const downloadSize = (entry) =>
  [...staticImports(`dist/cdn/${entry}.js`)].reduce(
    (sum, file) => sum + gzipSize(readFileSync(file)),
    0,
  );

/** Bundles a module with all that it imports statically, minifies that, and gives its gzipped size. */
export async function bundledSize(input) {
  const { rollup } = await import('rollup');
  const { browserPlugins, minify } = await import('../rollup.config.mjs');
  const leaveDynamic = { name: 'leave-dynamic', resolveDynamicImport: () => false };
  const bundle = await rollup({ input, plugins: [leaveDynamic, ...browserPlugins()], onLog() {} });
  const { output } = await bundle.generate({ plugins: [minify()] });
  return gzipSize(output[0].code);
}
