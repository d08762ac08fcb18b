/** Finds the planted words in all that a run left behind. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { constants, inflateSync } from 'node:zlib';
import { readPdf } from '../book/read-pdf.js';
import { WORD } from './secret-suite.js';

/** Each word, with a file whose name or content has it. */
export function wordsIn(folder) {
  const found = new Map();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    const name = relative(folder, file);
    const text = [name, ...(entry.isFile() ? readings(file) : [])].join('\n');
    for (const word of text.toLowerCase().match(WORD) ?? []) found.set(word, name);
  }
  return found;
}

function readings(file) {
  const bytes = readFileSync(file);
  const text = bytes.toString('latin1');
  const decoded = Array.from(text.matchAll(/;base64,([\w+/=]+)/g), ([, data]) =>
    Buffer.from(data, 'base64').toString('latin1'),
  );
  const inflated = (start) =>
    inflateSync(bytes.subarray(start), { finishFlush: constants.Z_SYNC_FLUSH }).toString('latin1');
  if (file.endsWith('objects.inv')) return [text, inflated(text.indexOf('zlib.\n') + 6)];
  if (!file.endsWith('.pdf')) return [text, ...decoded];
  const { pages, bookmarks } = readPdf(file);
  // The streams hold links, labels and tags. The text of a page may break inside a word.
  const streams = Array.from(text.matchAll(/\/FlateDecode[^>]*>>\s*stream\r?\n/g), (match) =>
    inflated(match.index + match[0].length),
  );
  const titles = bookmarks.map(({ title }) => title);
  return [text, ...streams, ...titles, pages.join('').replace(/[^a-z]/gi, '')];
}
