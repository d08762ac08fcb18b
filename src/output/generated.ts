/** Tells the output of runs from the input, where one folder holds both. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { slashed } from '../support/paths.js';
import { namesIn, plainContentOf } from './disk.js';
import { merged, readLists } from './lists.js';
import { isCoinedName, isMarked } from './marks.js';
import { isMarkdownCopy } from './ownership.js';
import { predecessorTest } from './predecessor.js';

/** The test takes the absolute path of a file at or below `folder`. */
export function generatedTest(folder: string, rootName: string): (file: string) => boolean {
  const listed = merged(readLists(folder).map(({ files }) => files));
  const isPredecessorPage = predecessorTest(folder);
  const isPage = (name: string): boolean => {
    const content = name.endsWith('.rst') ? plainContentOf(join(folder, name)) : undefined;
    if (!content) return false;
    return isMarked(name, content) || isPredecessorPage(name, content, listed.has(name));
  };
  return (file) => {
    if (dirname(file) !== folder) {
      const name = listed.size > 0 ? slashed(relative(folder, file)) : '';
      return listed.has(name) && isCoinedName(name);
    }
    const name = basename(file);
    if (!isMarkdownCopy(name, rootName)) return isPage(name);
    const parts = name.slice(rootName.length + 1).split('.');
    return listed.has(name) || (hasOriginal(folder, parts) && namesIn(folder).some(isPage));
  };
}

/** A copy's name is its original's path with dots for slashes, and a name may hold dots too. */
function hasOriginal(folder: string, parts: readonly string[]): boolean {
  return parts.some((_, at) => {
    const step = parts.slice(0, at + 1).join('.');
    const rest = parts.slice(at + 1);
    const path = join(folder, step);
    return /^[^.]/.test(step) && existsSync(path) && (rest.length === 0 || hasOriginal(path, rest));
  });
}
