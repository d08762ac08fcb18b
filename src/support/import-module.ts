/** Imports a user's JavaScript file in any encoding. Node alone would read it as UTF-8. */
import { isAscii, isUtf8 } from 'node:buffer';
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { readExactText } from './decode.js';
import { UsageError } from './diagnostic.js';

// A loader keeps the file's own URL, which its relative imports and `import.meta` need.
const LOADER = `
  const sources = new Map();
  export function initialize({ url, source }) { sources.set(url, source); }
  export async function load(url, context, next) {
    const loaded = await next(url, context);
    return sources.has(url) ? { ...loaded, source: sources.get(url) } : loaded;
  }`;

const imported = new Map<string, { bytes: Buffer; url: string; edition: number }>();

export async function importModule(
  file: string,
  path: string,
  encoding?: string,
): Promise<Record<string, unknown>> {
  const bytes = readFileSync(file);
  const real = realpathSync(file);
  const last = imported.get(real);
  if (last?.bytes.equals(bytes)) return import(last.url);
  // Node keeps a module for good, so a changed file needs another URL.
  const edition = last ? last.edition + 1 : 0;
  const url = pathToFileURL(real).href + (last ? `?edition=${edition}` : '');
  if (last) delete createRequire(real).cache[real];
  if (await needsDecoding(bytes, encoding)) {
    const source = readExactText(file, path, { encoding, failure: UsageError });
    register(`data:text/javascript,${encodeURIComponent(LOADER)}`, { data: { url, source } });
  }
  imported.set(real, { bytes, url, edition });
  return import(url);
}

/** Node may garble comments. Code that is UTF-8 only without them yields to a named `encoding`. */
async function needsDecoding(bytes: Buffer, encoding?: string): Promise<boolean> {
  if (isUtf8(bytes)) return false;
  const { parser } = await import('@lezer/javascript');
  const code = Buffer.from(bytes);
  parser.parse(bytes.toString('latin1')).iterate({
    enter({ name, from, to }): void {
      if (name.endsWith('Comment')) code.fill(' ', from, to);
    },
  });
  return !(encoding ? isAscii : isUtf8)(code);
}
