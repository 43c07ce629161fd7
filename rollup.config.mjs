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

/** These run for every menu on a page. Inlined, each would be a new closure on every call. */
const HOT_FUNCTIONS = [
  'shareStyles',
  'findJsonChild',
  'findTrigger',
  'wireTrigger',
  'watchChanges',
];

export const minify = () =>
  terser({
    ecma: 2022,
    compress: {
      passes: 5,
      pure_getters: true,
      unsafe_arrows: true,
      keep_fargs: false,
      inline: 1,
      top_retain: HOT_FUNCTIONS,
    },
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

/**
 * Left alone, Rollup makes a chunk for every mix of entries that shares a module, and a page then
 * pays for a dozen requests of a few hundred bytes each.
 */
const CHUNKS = {
  base: /@lit|shared\/(attributes|base-element|styled-element|properties|report|css|parsing|register|json|unique|composing)\.js/,
  common:
    /shared\/(block-styles|fence|on-demand|to-element-error|duration|root-margin|focus|ancestors|unwrap|node-marks|camel-case|trusted-types|parse-html|to-text|scope-started)\.js/,
  page: /shared\/(page-wide|root-watchers)\.js/,
  files: /shared\/(request|origin|place-file)\.js/,
  extras: /shared\/(extras|decode|fragment|select|hash|rebase|scripts|stylesheets)\.js/,
  binding: /binding\/(?!component|directives\/transition)/,
};
const manualChunks = (id) =>
  Object.keys(CHUNKS).find((name) => CHUNKS[name].test(id.replaceAll('\\', '/')));

// Bundled from the npm build's output, so that TypeScript runs once.
const cdn = {
  input: entries('dist', 'js'),
  preserveEntrySignatures: 'strict',
  plugins: browserPlugins(),
  output: {
    dir: 'dist/cdn',
    manualChunks,
    onlyExplicitManualChunks: true,
    chunkFileNames: 'chunks/[name]-[hash:6].js',
    plugins: [minify()],
  },
};

export default [npm, cdn];
