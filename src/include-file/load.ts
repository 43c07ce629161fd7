import { refuseIfFenced } from '../shared/fence.js';
import { allowedUrl, checkOrigin } from '../shared/origin.js';
import { isParsing, whenParsed } from '../shared/parsing.js';
import { loadTools, placeFile } from '../shared/place-file.js';
import { emit } from '../shared/report.js';
import { fetchFile } from '../shared/request.js';
import { joinBatch } from './batch.js';
import type { IncludeFile } from './include-file.js';
import { chains, chainTo } from './nesting.js';

/**
 * One load, from request to inserted content. Resolves to the file's text, to null if the server
 * had nothing new, or to undefined if a listener cancelled. `known` is the text already showing,
 * when that need not be inserted again.
 */
export async function load(
  host: IncludeFile,
  signal: AbortSignal,
  revalidate: boolean,
  known?: string,
): Promise<string | null | undefined> {
  const { src, select, target, allowOrigins, credentials } = host;
  refuseIfFenced(host);
  const url = allowedUrl(src, host.baseURI, allowOrigins);
  chainTo(host, [url, select]);

  const headers = new Headers();
  if (!emit(host, 'include-file:before-request', { src, headers }, true)) return;
  signal.throwIfAborted();
  const [file] = await Promise.all([
    fetchFile(url, { headers, credentials, cache: revalidate ? 'no-cache' : undefined }, signal),
    loadTools(host),
  ]);
  await joinBatch();
  const { response, text } = file;
  // A redirect can have led elsewhere. A service worker's own response has no URL.
  checkOrigin(response.url || url, allowOrigins);
  if (response.status === 204 || text === known) return null;
  // The parser may have more of the fallback to add, or not have reached the target.
  if (isParsing() && (target || !host.nextSibling)) await whenParsed();
  const chain = chainTo(host, [url, select, text]);

  const placed = await placeFile(
    host,
    file,
    signal,
    (fragment) => emit(host, 'include-file:before-insert', { src, fragment, response }, true),
    (nodes, container) => {
      for (const node of nodes) chains.set(node, chain);
      if (!host.contains(container)) host.replaceChildren();
    },
  );
  return placed ? text : undefined;
}
