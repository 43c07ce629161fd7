import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { bundleForBrowser, bundleForNode } from './bundle.mjs';

async function sendScript(context, [, entry]) {
  Object.assign(context, { type: 'js', body: await bundleForBrowser(entry) });
}

/** In a process of its own, because React cannot load under the test runner's `console`. */
async function renderApp(framework) {
  const script = await bundleForNode(`${framework}/render`);
  const running = promisify(execFile)(process.execPath, { cwd: new URL('.', import.meta.url) });
  running.child.stdin.end(script);
  const { stdout, stderr } = await running;
  // So that a warning on the server fails a test, as one in the browser does.
  if (stderr) throw new Error(stderr);
  return stdout.trim();
}

/** The framework's page with its app already rendered, and a script that hydrates it. */
async function sendRenderedPage(context, [, framework]) {
  const page = await readFile(new URL(`../${framework}.html`, import.meta.url), 'utf8');
  const app = await renderApp(framework);
  const body = page
    .replace('/mount.js', '/hydrate.js')
    .replace('<div id="app"></div>', () => `<div id="app">${app}</div>`);
  Object.assign(context, { type: 'html', body });
}

export const frameworkRoutes = [
  [/^frameworks\/((?:react|vue)\/(?:mount|hydrate))\.js$/, sendScript],
  [/^(react|vue)-ssr\.html$/, sendRenderedPage],
];
