import { keepingFocus } from './focus.js';
import { isCode, parseFragment } from './fragment.js';
import { onDemand } from './on-demand.js';
import type { FetchedFile } from './request.js';

export type InsertMode = 'replace' | 'append' | 'prepend' | 'morph';

/** An element whose attributes say where and how a fetched file goes into the page. */
export interface Placer extends HTMLElement {
  mode: InsertMode;
  target: string;
  select?: string;
  rebase?: boolean;
  sanitize: boolean;
  allowScripts: boolean;
}

/** The code for the options that are in use, which most pages never fetch. */
export type Tools = [
  extras: typeof import('./extras.js') | undefined,
  sanitizer: typeof import('./sanitize.js') | undefined,
  morpher: typeof import('./morph.js') | undefined,
];

export const loadTools = (host: Placer): Promise<Tools> =>
  onDemand(
    Promise.all([
      host.target || host.select || host.rebase || host.allowScripts || location.hash
        ? import('./extras.js')
        : undefined,
      host.sanitize ? import('./sanitize.js') : undefined,
      host.mode === 'morph' ? import('./morph.js') : undefined,
    ]),
  );

/**
 * Parses a file and puts it into the host or its target. Resolves to whether it went in, which it
 * does not if `approve` says no. `onInserted` comes before any script has run.
 */
export async function placeFile(
  host: Placer,
  { text, type, response }: FetchedFile,
  [extras, sanitizer, morpher]: Tools,
  signal: AbortSignal,
  approve: (fragment: DocumentFragment) => boolean,
  onInserted: (nodes: Element[], container: Element) => void,
): Promise<boolean> {
  const { mode, nonce, select, target } = host;
  const root = host.getRootNode() as Document;
  const container = target ? extras!.findAll(root, 'target', target)[0]! : host;
  const runsScripts = host.allowScripts && !sanitizer;
  const pick = select ? (page: ParentNode) => extras!.findAll(page, 'select', select) : undefined;
  const fragment = parseFragment(text, type, pick, !sanitizer);
  if (host.rebase) extras!.rebase(fragment, response.url);
  sanitizer?.sanitize(fragment);
  for (const element of fragment.querySelectorAll('script,style,link')) {
    if (element.localName === 'script' && !runsScripts && isCode(element)) element.remove();
    else if (nonce) element.setAttribute('nonce', nonce);
  }
  if (!approve(fragment)) return false;

  const preloader = fragment.querySelector('link') && (await onDemand(import('./extras.js')));
  signal.throwIfAborted();
  // Awaited even when empty, so that an attribute that `approve` changed can abort the load.
  await Promise.all(preloader?.preloadStylesheets(fragment, root, signal) ?? []);
  signal.throwIfAborted();

  const scrollToLateTarget = extras?.watchHash();
  let nodes = [...fragment.children];
  let scripts = runsScripts ? extras!.deepQuery(fragment, 'script') : [];
  const media = fragment.querySelectorAll<HTMLMediaElement>('video,audio');
  keepingFocus(container, () => {
    if (morpher) {
      scripts = morpher.morph(container, fragment);
      nodes = [...container.children];
    } else {
      container[mode === 'append' || mode === 'prepend' ? mode : 'replaceChildren'](fragment);
    }
  });
  // WebKit ignores a <source> that was parsed in an inert document.
  for (const player of media) if (player.networkState === 0) player.load();
  onInserted(nodes, container);
  scrollToLateTarget?.();
  if (runsScripts) await extras!.runScripts(scripts.filter(isCode), nonce, signal);
  return true;
}
