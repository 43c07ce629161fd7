import { toMilliseconds } from '../shared/duration.js';
import { parseJson } from '../shared/json.js';
import { onDemand } from '../shared/on-demand.js';
import { emit, failure } from '../shared/report.js';
import { toText } from '../shared/to-text.js';
import type { Call } from './describe-call.js';
import type { HttpCall } from './http-call.js';
import { transfer } from './transfer.js';

/** Filled in as a call goes on, so that a failure has whatever had arrived. */
export interface Result {
  status?: number;
  data: unknown;
  redirect?(from: Node): void;
}

/** One call, from request to the last thing that its attributes ask for. */
export async function perform(
  host: HttpCall,
  call: Call,
  result: Result,
  signal: AbortSignal,
): Promise<void> {
  const { url } = call;
  const { timeout } = host;
  const isDownload = host.download !== null;
  const hasOutcome = isDownload || host.target || host.redirect !== null;
  let timer: number | undefined;
  let expire: () => void;
  const stalled = new Promise<never>((_, reject) => {
    expire = () => reject(failure('timeout', `waited ${timeout} for ${url}. Raise timeout.`));
  });

  function onProgress(sent?: ProgressEvent) {
    clearTimeout(timer);
    if (toMilliseconds(timeout)) timer = setTimeout(expire, toMilliseconds(timeout));
    if (!sent) return;
    const { loaded, total } = sent;
    const bar = host.querySelector('progress');
    if (bar) bar.value = (loaded / total) * bar.max || 0;
    emit(host, 'http-call:progress', { url, loaded, total });
  }

  async function run() {
    onProgress();
    // First, so that a write is not made when what should follow it cannot be.
    const outcomes = hasOutcome ? await onDemand(import('./outcomes.js')) : undefined;
    const [response, content] = await transfer(call, isDownload, signal, onProgress);
    const { ok, status } = response;
    const { type } = content;
    const isFile = ok && isDownload;
    const text = isFile
      ? ''
      : await toText(new Uint8Array(await content.arrayBuffer()), type, /html/.test(type));
    signal.throwIfAborted();
    Object.assign(result, { status, data: text || null });
    try {
      if (/^[^;]*json/.test(type)) result.data = parseJson(text, url) ?? null;
    } catch (error) {
      if (ok) throw error;
    }
    if (!ok) throw failure('http', `got HTTP ${status} for ${url}.`, { status });
    if (isFile) outcomes!.download(host, response, content);
    else if (host.target && status !== 204 && /^[^;]*html/.test(type))
      await outcomes!.insert(host, response, text, signal);
    if (host.redirect !== null) result.redirect = outcomes!.planRedirect(host, response);
  }

  await Promise.race([run(), stalled]).finally(() => clearTimeout(timer));
}
