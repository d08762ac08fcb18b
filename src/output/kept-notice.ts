import { PRIVATE_FOLDER } from '../suite/page-names.js';
import type { KeptFile } from '../support/output-file.js';
import { count } from '../support/text.js';
import { shownName } from './destination.js';
import { KEPT_FOLDER } from './kept.js';

const MAX_NAMED = 10;

/** One sentence for all the copies of a run. `path` is the output folder's name in messages. */
export function keptNotice(
  kept: readonly KeptFile[],
  path: string,
  dryRun = false,
): string | undefined {
  const names = kept.map(({ name }) => name).filter((name) => !name.startsWith(PRIVATE_FOLDER));
  if (names.length === 0) return undefined;
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
  const files = `${count(names.length, 'file')} that may have held edits`;
  const list = names.slice(0, MAX_NAMED).join(', ') + more;
  return `${dryRun ? 'Would keep' : 'Kept'} a copy of ${files} in ${shownName({ path }, KEPT_FOLDER)}: ${list}.`;
}
