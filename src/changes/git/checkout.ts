/** Where a checkout differs from what git stores, as is usual on Windows and macOS. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../support/collections.js';
import { memoized } from '../../support/memoized.js';
import type { Repository, TreeEntry } from './repository.js';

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
