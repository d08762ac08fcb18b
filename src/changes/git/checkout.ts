/** Where a checkout differs from what git stores, as on Windows and macOS or when sparse. */
import { existsSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { groupBy } from '../../support/collections.js';
import { memoized } from '../../support/memoized.js';
import { isFolder, isInside, slashed } from '../../support/paths.js';
import { Repository, type TreeEntry } from './repository.js';

/** The entries of a commit, with the types and spellings that they have in the working tree. */
export function checkedOut(repository: Repository, commit: string): TreeEntry[] {
  // Without links, git writes a plain file that holds the link's target.
  const hasLinks = repository.setting('core.symlinks') ?? true;
  const spelt = spellingsIn(repository);
  return repository.entries(commit).map(({ type, id, path }) => ({
    type: type === 'link' && !hasLinks ? 'file' : type,
    id,
    path: spelt(path),
  }));
}

/**
 * The files below `folder` that a sparse checkout leaves out, by their path from it, and whether
 * each may differ from `commit`.
 */
export function notCheckedOut(folder: string, commit: string | undefined): Map<string, boolean> {
  const repository = isFolder(folder) && Repository.holding(folder);
  if (!(repository instanceof Repository)) return new Map();
  const absent = repository
    .skippedPaths()
    .map((path) => [path, join(repository.top, path)] as const)
    .filter(([, file]) => isInside(folder, file) && !existsSync(file));
  const changed = commit && absent.length > 0 ? repository.pathsChangedSince(commit) : undefined;
  const differing = new Set(changed ?? absent.map(([path]) => path));
  return new Map(
    absent.map(([path, file]) => [slashed(relative(folder, file)), differing.has(path)]),
  );
}

/** Git may take another case, or another encoding of accents, for the same name. */
function spellingsIn(repository: Repository): (path: string) => string {
  const ignoresCase = repository.setting('core.ignorecase');
  if (!ignoresCase && !repository.setting('core.precomposeunicode')) return (path) => path;
  const keyOf = (name: string): string => (ignoresCase ? name.toLowerCase() : name).normalize();
  const namesByKey = memoized((folder: string) => {
    try {
      return groupBy(readdirSync(join(repository.top, folder)), keyOf);
    } catch {
      return undefined;
    }
  });
  return (path) =>
    path.split('/').reduce((folder, step) => {
      const names = namesByKey(folder)?.get(keyOf(step)) ?? [];
      const name = names.includes(step) ? step : (names[0] ?? step);
      return folder ? `${folder}/${name}` : name;
    }, '');
}
