import { failure } from './report.js';
import { toText } from './to-text.js';

/** A fetched and decoded file. */
export interface FetchedFile {
  /** Its body has been read. */
  response: Response;
  /** The media type in lower case, or nothing if the response has none. */
  type: string;
  text: string;
}

interface SharedFetch {
  file: Promise<FetchedFile>;
  controller: AbortController;
  users: number;
  done?: boolean;
}

const MAX_BYTES = 20e6;
const FRAGMENT_TYPES =
  /^(text\/(html|plain)|image\/svg\+xml|application\/(xhtml\+xml|octet-stream)|)$/;

/** The fetches that have neither ended nor been given up. */
export const inFlight = new Map<string, SharedFetch>();

/** Reads a body, giving up as soon as it is past the limit. */
async function readBody({ body, url }: Response): Promise<Uint8Array> {
  const reader = body?.getReader();
  const chunks: [chunk: Uint8Array, offset: number][] = [];
  let length = 0;
  for (let chunk; (chunk = (await reader?.read())?.value);) {
    chunks.push([chunk, length]);
    length += chunk.length;
    if (length > MAX_BYTES) throw failure('size', `refused ${url}: it is over 20 MB. Split it.`);
  }
  if (chunks.length === 1) return chunks[0]![0];
  const bytes = new Uint8Array(length);
  for (const chunk of chunks) bytes.set(...chunk);
  return bytes;
}

/** Checks that a response is a fragment, and decodes it. */
async function readFile(response: Response): Promise<FetchedFile> {
  const { headers, status, url } = response;
  const contentType = headers.get('content-type') ?? '';
  const type = contentType.split(/[;,]/)[0]!.trim().toLowerCase();
  const isAttachment = /^attachment/i.test(headers.get('content-disposition') ?? '');
  if (!response.ok) throw failure('http', `got HTTP ${status} for ${url}. Check src.`, { status });
  if (status !== 204 && (isAttachment || !FRAGMENT_TYPES.test(type))) {
    const what = isAttachment ? `an attachment (${type})` : type;
    throw failure('type', `got ${what} for ${url}. Serve it as HTML, SVG or plain text.`);
  }
  const text = await toText(await readBody(response), contentType, type !== 'text/plain');
  return { response, type, text };
}

/**
 * Fetches a fragment. Identical requests that overlap share one fetch, which is aborted when its
 * last user's signal is. One that names a `cache` mode wants a new answer, and never joins.
 */
export function fetchFile(
  url: string,
  init: RequestInit & { headers?: Headers },
  signal: AbortSignal,
): Promise<FetchedFile> {
  const key = JSON.stringify([url, init.credentials, ...(init.headers ?? [])]);
  let joined = !init.cache && inFlight.get(key);
  const forget = () => inFlight.get(key) === joined && inFlight.delete(key);
  if (!joined) {
    const controller = new AbortController();
    const file = fetch(url, { ...init, signal: controller.signal })
      .then(readFile)
      .catch((error: Error) => {
        // Stops the download of a body that was refused.
        controller.abort();
        if (!(error instanceof TypeError)) throw error;
        const fix = /^file:/.test(url) ? 'Use a local server' : 'Check the connection and CORS';
        throw failure('network', `could not fetch ${url}. ${fix}.`);
      })
      .finally(() => {
        shared.done = true;
        forget();
      });
    inFlight.set(key, (joined = { file, controller, users: 0 }));
  }
  const shared: SharedFetch = joined;
  shared.users++;
  signal.addEventListener('abort', () => {
    if (--shared.users || shared.done) return;
    forget();
    shared.controller.abort();
  });
  return shared.file;
}
