/** Imports a user's JavaScript file in any encoding. Node alone would read it as UTF-8. */
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { isUtf8Text, requireText } from './decode.js';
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
  if (!isUtf8Text(bytes)) {
    const source = requireText(file, path, UsageError, encoding);
    register(`data:text/javascript,${encodeURIComponent(LOADER)}`, { data: { url, source } });
  }
  imported.set(real, { bytes, url, edition });
  return import(url);
}
