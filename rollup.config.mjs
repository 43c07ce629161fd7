import { readFileSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import typescript from '@rollup/plugin-typescript';
import { transformSync } from 'esbuild';
import { tags } from './scripts/elements.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

const entries = (folder, extension) => ({
  index: `${folder}/index.${extension}`,
  all: `${folder}/all.${extension}`,
  auto: `${folder}/auto.${extension}`,
  ...Object.fromEntries(tags.map((tag) => [tag, `${folder}/${tag}/index.${extension}`])),
});

/** Terser leaves template literals alone, so the CSS in them is minified here. */
const minifyCss = {
  name: 'minify-css',
  transform(code) {
    const minify = (_, text) =>
      `css\`${transformSync(text, { loader: 'css', minify: true }).code.trim()}\``;
    const minified = code.replace(/\bcss ?`([^`$\\]+)`/g, minify);
    return minified === code ? null : { code: minified, map: { mappings: '' } };
  },
};

export const browserPlugins = () => [
  nodeResolve({ browser: true, exportConditions: ['production'] }),
  minifyCss,
];

export const minify = () =>
  terser({
    ecma: 2022,
    compress: { passes: 3, pure_getters: true, unsafe_arrows: true },
    format: { comments: false },
  });

const npm = {
  input: Object.values(entries('src', 'ts')),
  external: Object.keys(manifest.dependencies),
  plugins: [typescript({ tsconfig: 'tsconfig.json', declaration: true, outDir: 'dist' })],
  output: {
    dir: 'dist',
    preserveModules: true,
    preserveModulesRoot: 'src',
    sourcemap: true,
  },
};

// Bundled from the npm build's output, so that TypeScript runs once.
const cdn = {
  input: entries('dist', 'js'),
  preserveEntrySignatures: 'strict',
  plugins: browserPlugins(),
  output: {
    dir: 'dist/cdn',
    chunkFileNames: 'chunks/[name]-[hash:6].js',
    plugins: [minify()],
  },
};

export default [npm, cdn];
