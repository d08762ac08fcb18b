/** Copies of files that may hold a person's work, made before a run replaces or removes them. */
import { accessSync, constants } from 'node:fs';
import { basename, dirname, join, posix, relative } from 'node:path';
import { PRIVATE_FOLDER, shortHash } from '../suite/page-names.js';
import type { KeptFile } from '../support/output-file.js';
import { isInside, realPath, shownPath, slashed } from '../support/paths.js';
import { count } from '../support/text.js';
import { prepareDrafts, writeAtomically } from './atomic.js';
import type { Destination } from './destination.js';
import { entryAt, plainContentOf } from './disk.js';

export const KEPT_FOLDER = `${PRIVATE_FOLDER}/kept`;

/** Leaves room for the hash and the ending, in the 255 bytes that file systems allow. */
const MAX_STEM_BYTES = 220;

export interface Copy extends KeptFile {
  readonly content: Buffer;
}

/**
 * The folder that gets `KEPT_FOLDER`. Output is published, and an old page may show what is hidden
 * now. So copies go to the project: the nearest folder around the working folder that also holds
 * the features, which nobody can publish without publishing those. A cache might be wiped.
 */
export function homeOfCopies({ folder, kind, project }: Destination): string {
  const [cwd, input] = [realPath(project.cwd), realPath(project.input)];
  let home = cwd;
  while (!isInside(home, input) && home !== dirname(home)) home = dirname(home);
  if (home === dirname(home) || !isWritable(home)) home = cwd;
  const isPublished = isInside(folder, home) && (kind === 'site' || !isInside(folder, input));
  return isPublished ? dirname(folder) : home;
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Its name is free or holds these very bytes, and ends so that nothing takes it for a page. */
export function copyOf(destination: Destination, name: string, content: Buffer): Copy {
  const stem = join(homeOfCopies(destination), KEPT_FOLDER, stemOf(name, content));
  for (let attempt = 1; ; attempt++) {
    const file = `${stem}${attempt > 1 ? `-${attempt}` : ''}.kept`;
    if (entryAt(file) && !plainContentOf(file)?.equals(content)) continue;
    const copy = slashed(relative(destination.folder, file));
    return { name, copy, path: shownPath(destination.project.cwd, file), content };
  }
}

/** A copy that is only moved keeps its name. */
function stemOf(name: string, content: Buffer): string {
  const hash = `-${shortHash(content, 12)}`;
  if (name.endsWith(`${hash}.kept`)) return posix.basename(name, '.kept');
  const letters = [...name.replace(/^\.gherkindoc\/(?:kept\/)?/, '').replaceAll('/', '.')];
  while (Buffer.byteLength(letters.join('')) > MAX_STEM_BYTES) letters.pop();
  return letters.join('') + hash;
}

export function keep(destination: Destination, { copy, content }: Copy): void {
  const home = homeOfCopies(destination);
  prepareDrafts(home);
  const ignore = `${KEPT_FOLDER}/.gitignore`;
  if (!entryAt(join(home, ignore))) writeAtomically(home, ignore, '*\n');
  writeAtomically(home, `${KEPT_FOLDER}/${basename(copy)}`, content);
}

const MAX_NAMED = 10;

/** What a run says of all its copies. */
export function keptNotice(kept: readonly KeptFile[], dryRun = false): string | undefined {
  const place = dirname(kept[0]?.path ?? '');
  const all = kept.map(({ name }) => name);
  const moved = all.filter((name) => name.startsWith(`${KEPT_FOLDER}/`)).length;
  const names = all.filter((name) => !name.startsWith(`${PRIVATE_FOLDER}/`));
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
  const files = `${count(names.length, 'file')} that may have held edits`;
  const list = names.slice(0, MAX_NAMED).join(', ') + more;
  const sentences = [
    moved > 0 &&
      `${dryRun ? 'Would move' : 'Moved'} ${count(moved, 'kept file')} out of the output folder, to ${place}.`,
    names.length > 0 &&
      `${dryRun ? 'Would keep' : 'Kept'} a copy of ${files} in ${place}: ${list}.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}
