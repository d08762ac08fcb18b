/** Finds a run's old pages where no list names them, as after a checkout without the lists. */
import { join } from 'node:path';
import { unescape as unescaped } from 'node:querystring';
import { PRIVATE_FOLDER } from '../suite/page-names.js';
import type { WrittenSuite } from './destination.js';
import { filesBelow, namesIn, plainContentOf } from './disk.js';
import { isCoinedName, isMarked } from './marks.js';
import type { Ownership } from './ownership.js';
import { reachedFrom } from './toctrees.js';

const INDEX_PAGE = /^gherkin-(?:\w+index|id)\.html$/;
const FOLDER_OF_COPIES = /-assets$|^gherkin-attachments$/;

export interface Unlisted {
  /** What sphinx-gherkindoc wrote for this input, and what only this run's old top page leads to. */
  readonly stale: readonly string[];
  /** Pages of this input that no page leads to, so that nothing tells whose they are. */
  readonly orphans: readonly string[];
}

export function findUnlisted(
  folder: string,
  { run, rootName }: WrittenSuite,
  wanted: ReadonlySet<string>,
  ownership: Ownership,
): Unlisted {
  const isOfInput = (name: string): boolean => name.startsWith(`${rootName}.`);
  const inherited: string[] = [];
  const marked: string[] = [];
  for (const name of namesIn(folder)) {
    if (!/\.(?:rst|md)$/i.test(name) || wanted.has(name) || ownership.isListed(name)) continue;
    const content = plainContentOf(join(folder, name));
    if (!content) continue;
    if (isMarked(name, content) || ownership.isNamedCopy(name)) marked.push(name);
    else if (isOfInput(name) && ownership.isInherited(name, content)) inherited.push(name);
  }
  if (marked.length === 0) return { stale: inherited, orphans: [] };

  const ours = reachedFrom([run.top], folder);
  const otherTops = marked.filter((name) => !ours.has(name) && !isOfInput(name));
  const theirs = reachedFrom(otherTops, folder);
  const left = marked.filter((name) => !theirs.has(name));
  return {
    stale: [...inherited, ...left.filter((name) => ours.has(name))],
    orphans: left.filter((name) => !ours.has(name)),
  };
}

/** Listings and copies that no list names and no page uses, once the `stale` pages are gone. */
export function unusedFiles(
  folder: string,
  wanted: ReadonlySet<string>,
  stale: ReadonlySet<string>,
  ownership: Ownership,
): string[] {
  const names = namesIn(folder);
  const isUnlisted = (name: string): boolean =>
    !wanted.has(name) && !ownership.isListed(name) && isCoinedName(name);
  const listings = namesIn(join(folder, PRIVATE_FOLDER))
    .map((name) => `${PRIVATE_FOLDER}/${name}`)
    .filter(isUnlisted);
  const copies = names
    .filter((name) => FOLDER_OF_COPIES.test(name))
    .flatMap((name) => filesBelow(folder, name))
    .filter(isUnlisted);
  if (listings.length + copies.length === 0) return [];
  const usedBy = (isOfRun: boolean): ((file: string) => boolean) => {
    const pages = names
      .filter((name) => name.endsWith('.rst') && (wanted.has(name) || stale.has(name)) === isOfRun)
      .map((name) => plainContentOf(join(folder, name)));
    // Sphinx's `logo.*` names no extension.
    return (file) => pages.some((page) => page?.includes(file.replace(/\.\w+$/, '.')));
  };
  const isUsedByOthers = usedBy(false);
  // A user's image may have such a name, so a copy is one that an old page of this run shows.
  return [...listings, ...copies.filter(usedBy(true))].filter((file) => !isUsedByOthers(file));
}

/** What an earlier site left: the pages in its search index, its source pages and its copies. */
export function unlistedOfSite(
  folder: string,
  wanted: ReadonlySet<string>,
  ownership: Ownership,
): string[] {
  if (!ownership.isOurSite()) return [];
  const index = String(plainContentOf(join(folder, 'searchindex.js')));
  const addresses = [...index.matchAll(/^\[\["([^"]+)"/gm)].map(([, address = '']) => address);
  const indexed = new Set(addresses.map((address) => unescaped(address)));
  const pages = namesIn(folder).filter((name) => indexed.has(name) || INDEX_PAGE.test(name));
  const copies = ['_images', '_downloads']
    .flatMap((subfolder) => filesBelow(folder, subfolder))
    .filter((name) => isCoinedName(name) || ownership.isSiteImage(name));
  return [...pages, ...filesBelow(folder, '_gherkin'), ...copies].filter(
    (name) => !wanted.has(name) && !ownership.isListed(name),
  );
}
