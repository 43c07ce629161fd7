import { keepingFocus } from './focus.js';
import { onDemand } from './on-demand.js';
import { parseMarkup } from './parse-html.js';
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

type Tools = [
  extras: typeof import('./extras.js') | undefined,
  sanitizer: typeof import('./sanitize.js') | undefined,
  morpher: typeof import('./morph.js') | undefined,
];

/** The types that a browser acts on. A script of any other type is a data block. */
const SCRIPT_TYPE =
  /^(|module|importmap|speculationrules|(text|application)\/(x-)?(ecma|java|j|live)script[\d.]*)$/i;
/** What may be more than a plain fragment. */
const NOT_PLAIN = /<(!doctype|html|head|body|noscript|link|source)\b|shadowrootmode/i;

const isCode = (script: Element) => SCRIPT_TYPE.test(script.getAttribute('type')?.trim() ?? '');

/** Fetches the code that the host's options, or the file, call for. Most pages need none. */
export const loadTools = (host: Placer, file?: FetchedFile): Promise<Tools> =>
  onDemand(
    Promise.all([
      host.target ||
      host.select ||
      host.rebase ||
      host.allowScripts ||
      location.hash ||
      (file && (file.type === 'image/svg+xml' || NOT_PLAIN.test(file.text)))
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
  file: FetchedFile,
  signal: AbortSignal,
  approve: (fragment: DocumentFragment) => boolean,
  onInserted?: (nodes: Element[], container: Element) => void,
  mayReplaceHost = false,
): Promise<boolean> {
  const [extras, sanitizer, morpher] = await loadTools(host, file);
  signal.throwIfAborted();
  const { text, type, response } = file;
  const { mode, nonce, target } = host;
  const adds = mode === 'append' || mode === 'prepend';
  const container = target ? extras!.findTarget(host, target, adds || mayReplaceHost) : host;
  const runsScripts = host.allowScripts && !sanitizer;
  const markup = type === 'text/plain' ? '' : text;
  const fragment = extras?.toFragment(markup, type, host.select, !sanitizer) ?? parseMarkup(markup);
  if (!markup) fragment.append(text);
  if (host.rebase) extras!.rebase(fragment, response.url);
  sanitizer?.sanitize(fragment);
  for (const element of fragment.querySelectorAll('script,style,link,title,base,meta')) {
    const isUnwanted = element.matches('script')
      ? !runsScripts && isCode(element)
      : element.matches('title,base,meta') && element instanceof HTMLElement;
    if (isUnwanted) element.remove();
    else if (nonce) element.setAttribute('nonce', nonce);
  }
  if (!approve(fragment)) return false;

  // Awaited even when empty, so that an attribute that `approve` changed can abort the load.
  const handOver = await extras?.preloadStylesheets(fragment, host.getRootNode(), signal);
  signal.throwIfAborted();

  const followUps = extras && [handOver!, extras.watchMedia(fragment), extras.watchHash()];
  let nodes = [...fragment.children];
  let scripts = runsScripts ? extras!.deepQuery(fragment, 'script') : [];
  keepingFocus(container, () => {
    if (morpher) {
      scripts = morpher.morph(container, fragment);
      nodes = [...container.children];
    } else {
      container[adds ? mode : 'replaceChildren'](fragment);
    }
  });
  onInserted?.(nodes, container);
  followUps?.forEach((followUp) => followUp());
  if (runsScripts) await extras!.runScripts(scripts.filter(isCode), nonce, signal);
  return true;
}
