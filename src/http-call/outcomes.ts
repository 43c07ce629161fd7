// What can follow a success. Fetched by the first call that has `download`, `target` or `redirect`.
import { checkOrigin } from '../shared/origin.js';
import { placeFile } from '../shared/place-file.js';
import { emit, failure } from '../shared/report.js';
import { saveFile } from '../shared/save-file.js';
import type { HttpCall } from './http-call.js';

function decoded(text: string) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** https://www.rfc-editor.org/rfc/rfc6266#section-4.3 */
export function serversFileName({ headers, url }: Pick<Response, 'headers' | 'url'>): string {
  const header = headers.get('content-disposition') ?? '';
  const extended = /filename\*\s*=\s*[\w-]+'[\w-]*'([^;\s]+)/i.exec(header)?.[1];
  const [, quoted, bare] = /filename\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^;]+))/i.exec(header) ?? [];
  if (extended) return decoded(extended);
  return (
    quoted?.replace(/\\(.)/g, '$1') ??
    bare?.trim() ??
    decoded(new URL(url).pathname.split('/').at(-1)!)
  );
}

export const download = (host: HttpCall, response: Response, content: Blob): void =>
  saveFile(content, host.download || serversFileName(response));

/** Puts an HTML answer into the host's target, which may hold the host itself. */
export async function insert(
  host: HttpCall,
  response: Response,
  text: string,
  signal: AbortSignal,
): Promise<void> {
  checkOrigin(response.url, host.allowOrigins);
  await placeFile(host, { response, text, type: 'text/html' }, signal, () => true, undefined, true);
}

/** Checks where `redirect` leads, and returns the function that goes there. */
export function planRedirect(host: HttpCall, response: Response): (from: Node) => void {
  const [written, base] = host.redirect
    ? [host.redirect, document.baseURI]
    : [response.headers.get('location') ?? '', response.url];
  const url = URL.canParse(written, base) ? new URL(written, base).href : '';
  if (!/^https?:/.test(url))
    throw failure('request', `refused to go to "${written}". Use an http or https redirect.`);
  return (from) => emit(from, 'http-call:before-redirect', { url }, true) && location.assign(url);
}
