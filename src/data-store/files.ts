import { decode } from '../shared/decode.js';
import { parseJson } from '../shared/json.js';
import { failure } from '../shared/report.js';
import { saveFile } from '../shared/save-file.js';

const MAX_BYTES = 20e6;

export const saveJson = (json: string, name: string): void =>
  saveFile(new Blob([json], { type: 'application/json' }), name);

/** Asks the reader for a file. Gives nothing if they cancel. */
export const pickFile = (): Promise<File | undefined> =>
  new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), {
      type: 'file',
      accept: '.json,application/json',
    });
    input.onchange = input.oncancel = () => resolve(input.files?.[0]);
    input.click();
  });

export async function readJson(file: Blob): Promise<unknown> {
  const { name = 'the file' } = file as File;
  if (file.size > MAX_BYTES) throw failure('size', `refused ${name}: it is over 20 MB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  // JSON starts with an ASCII character, so a zero beside it gives away UTF-16 that has no mark.
  const label = bytes[0] === 0 ? 'utf-16be' : bytes[1] === 0 ? 'utf-16le' : '';
  const value = parseJson(decode(bytes, `;charset=${label}`), name);
  if (value === undefined) throw failure('json', `found nothing in ${name}. Pick another file.`);
  return value;
}
