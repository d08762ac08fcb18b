/** The file in which a folder states the order of its pages, one name a line. */
import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { groupBy } from '../support/collections.js';
import type { Report } from '../support/diagnostic.js';
import { nearest } from '../support/text.js';
import { foldedName } from './page-names.js';
import { THE_REST, withoutEnding } from './reading-order.js';
import type { TextFile } from './suite.js';

const MAX_LINES = 10_000;
/** Each hint searches the whole folder. */
const MAX_HINTS = 20;

/** The names as the disk spells them. A line that is wrong is reported and passed over. */
export function readFolderOrder({ file, path, text }: TextFile, report: Report): string[] {
  const warn = (line: number, message: string, hint?: string): void =>
    report({ path, line, column: 1, severity: 'warning', rule: 'order-entry', message, hint });
  const lines = text.trimEnd().split('\n');
  if (lines.length > MAX_LINES) {
    warn(MAX_LINES + 1, `the file has more than ${MAX_LINES} lines, so the rest is not read`);
  }
  // Not the suite's listing: to name a file that this run excludes is no mistake.
  const present = readdirSync(dirname(file), { withFileTypes: true })
    .filter((entry) => !entry.isFile() || withoutEnding(entry.name) !== entry.name)
    .map(({ name }) => name)
    .sort();
  const find = finderOf([THE_REST, ...present]);
  const listedAt = new Map<string, number>();
  let hints = 0;
  for (const [index, line] of lines.slice(0, MAX_LINES).entries()) {
    const written = line.trim();
    const names = find(written.replace(/^\.[\\/]|[\\/]$/g, ''));
    const fresh = names.filter((name) => !listedAt.has(name));
    for (const name of fresh) listedAt.set(name, index + 1);
    if (fresh.length > 0 || !written || written.startsWith('#')) continue;
    const shown = written.length > 80 ? `${written.slice(0, 80)}…` : written;
    if (names[0]) {
      warn(index + 1, `"${shown}" is already listed on line ${listedAt.get(names[0])}`);
    } else {
      const hint = hints++ < MAX_HINTS ? hintFor(written, present) : undefined;
      warn(index + 1, `this folder has no feature, Markdown file or subfolder "${shown}"`, hint);
    }
  }
  return [...listedAt.keys()];
}

/** A name may leave out its ending, and differ in case, where no name fits better. */
function finderOf(names: readonly string[]): (written: string) => string[] {
  const exact = (name: string): string => name.normalize('NFC');
  const tables = [exact, foldedName].flatMap((spell) =>
    [(name: string): string => name, withoutEnding].map((cut) => {
      const table = groupBy(names, (name) => spell(cut(name)));
      return (written: string): string[] | undefined => table.get(spell(written));
    }),
  );
  return (written) => tables.map((lookUp) => lookUp(written)).find(Boolean) ?? [];
}

function hintFor(written: string, present: readonly string[]): string | undefined {
  if (/[\\/]./.test(written))
    return 'a subfolder states its order in a display_order.txt of its own';
  const meant = nearest(withoutEnding(written), present.map(withoutEnding));
  return meant && `did you mean "${meant}"?`;
}
