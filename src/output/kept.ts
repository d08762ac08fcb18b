/** Copies of files that may hold a person's work, made before a run replaces or removes them. */
import { join } from 'node:path';
import { PRIVATE_FOLDER, shortHash } from '../suite/page-names.js';
import type { KeptFile } from '../support/output-file.js';
import { writeAtomically } from './atomic.js';
import { entryAt, plainContentOf } from './disk.js';

export const KEPT_FOLDER = `${PRIVATE_FOLDER}/kept`;

/** Leaves room for the hash and the ending, in the 255 bytes that file systems allow. */
const MAX_STEM_BYTES = 220;

export interface Copy extends KeptFile {
  readonly content: Buffer;
}

/** Its name is free or holds these very bytes, and ends so that nothing takes it for a page. */
export function copyOf(folder: string, name: string, content: Buffer): Copy {
  const letters = [...name.replace(`${PRIVATE_FOLDER}/`, '').replaceAll('/', '.')];
  while (Buffer.byteLength(letters.join('')) > MAX_STEM_BYTES) letters.pop();
  const stem = `${KEPT_FOLDER}/${letters.join('')}-${shortHash(content, 12)}`;
  for (let attempt = 1; ; attempt++) {
    const copy = `${stem}${attempt > 1 ? `-${attempt}` : ''}.kept`;
    const file = join(folder, copy);
    if (!entryAt(file) || plainContentOf(file)?.equals(content)) return { name, copy, content };
  }
}

export function keep(folder: string, { copy, content }: Copy): void {
  // A site is often published by committing its folder, and old pages are no part of it.
  const ignore = `${KEPT_FOLDER}/.gitignore`;
  if (!entryAt(join(folder, ignore))) writeAtomically(folder, ignore, '*\n');
  writeAtomically(folder, copy, content);
}
