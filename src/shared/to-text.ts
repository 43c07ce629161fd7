import { onDemand } from './on-demand.js';

/** How far a browser looks for an encoding declaration. */
export const PRESCAN_BYTES = 1024;
/** Words that may name an encoding other than UTF-8. */
const DECLARATION = /charset(?!=utf-8)|<\?xml/i;
const utf8 = new TextDecoder();

/** Decodes a response's body. Only one that may not be UTF-8 fetches the code for other encodings. */
export async function toText(
  bytes: Uint8Array,
  contentType: string,
  isMarkup: boolean,
): Promise<string> {
  let text = utf8.decode(bytes);
  const clues = contentType + (isMarkup ? text.slice(0, PRESCAN_BYTES) : '');
  if (text.includes('\ufffd') || DECLARATION.test(clues))
    text = (await onDemand(import('./extras.js'))).decode(bytes, contentType, isMarkup);
  return text.replace(/\r\n?/g, '\n');
}
