import { openText as open } from './decode.js';
import type { Report } from './diagnostic.js';

export async function openText(
  file: string,
  path: string,
  _report: Report,
  encoding?: string,
): Promise<() => AsyncGenerator<string>> {
  const chunks = await open(file, path, encoding);
  if (typeof chunks !== 'function') throw new Error(chunks.message);
  return chunks;
}
