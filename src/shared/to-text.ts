import { onDemand } from './on-demand.js';

/** Bytes that are not UTF-8, or words that may name another encoding. */
const DOUBT = /\ufffd|charset(?!=utf-8)|<\?xml/i;
const utf8 = new TextDecoder();

/** Decodes a response's body. Only one that may not be UTF-8 fetches the code for other encodings. */
export async function toText(
  bytes: Uint8Array,
  contentType: string,
  isMarkup: boolean,
): Promise<string> {
  let text = utf8.decode(bytes);
  if (DOUBT.test(contentType + text))
    text = (await onDemand(import('./extras.js'))).decode(bytes, contentType, isMarkup);
  return text.replace(/\r\n?/g, '\n');
}
