/** Reads a sheet of manual results, as a spreadsheet saves it. */

import { type Status, statusWord } from '../../markup/statuses.js';
import { groupBy } from '../../support/collections.js';
import { unguarded } from '../../support/csv/cells.js';
import { headerKey, openCsv } from '../../support/csv/header.js';
import { BadList, type CsvRow, csvRows } from '../../support/csv/rows.js';
import { MAX_FILE_BYTES } from '../../support/limits.js';
import { memoized } from '../../support/memoized.js';
import { _, catalogLanguages, inLanguage } from '../../support/words.js';
import { BadReport } from '../formats/bad-report.js';
import { namedCase, namedFormat } from '../formats/named-case.js';
import { messageOf, unknownOutcome } from '../formats/outcomes.js';
import type { ReadContext, ReportReader } from '../formats/reader.js';
import { wholeText } from '../formats/whole-report.js';
import type { RecordedCase } from '../recorded-run.js';
import type { Outcome } from '../results.js';
import {
  type AddedColumn,
  type Cells,
  COLUMNS,
  type Column,
  keyOf,
  PLACE,
  stampIn,
} from './sheet.js';

const FORMAT = { ...namedFormat({ ofWritten: () => [], ofRecorded: () => [] }), isManual: true };

const STATUS_WORDS: readonly (readonly [Status, string])[] = [
  ['passed', 'pass,ok,✓,✔,✅'],
  ['failed', 'fail,nok,not ok,ko,✗,✘,❌'],
  ['skipped', 'skip,n/a'],
  ['not-run', ',untested,todo,blocked'],
];

/** The words above, and those of the pages in each of their languages. */
const statuses = memoized(() => {
  const entries = STATUS_WORDS.flatMap(([status, words]) =>
    catalogLanguages()
      .map((language) => inLanguage(language, () => statusWord(status)))
      .concat(words.split(','))
      .map((word) => [statusKey(word), status] as const),
  );
  return new Map(entries);
});

function statusKey(word: string): string {
  return headerKey(word.replace(/[\ufe0f\u200b]/g, ''));
}

export const manualSheet: ReportReader = {
  title: 'a sheet of manual results',
  async read(report, context) {
    if (!/fingerprint/i.test(report.start) || !headerIn(report.start).header) return undefined;
    if (report.size > MAX_FILE_BYTES)
      throw new BadReport(`the sheet has ${report.size} bytes; the limit is 16 MiB`);
    try {
      const cases = casesIn(await wholeText(report), context);
      return [{ features: [{ format: FORMAT, uri: context.name, name: '', cases }], failures: [] }];
    } catch (error) {
      throw error instanceof BadList ? new BadReport(error.message, error.problem) : error;
    }
  },
};

function headerIn(whole: string) {
  const { text, topRows } = openCsv(whole.replace(/\r\n?/g, '\n'));
  return { text, header: topRows.find((row) => isHeader(row) && row.cells.length > 1) };
}

function isHeader({ cells }: CsvRow): boolean {
  const keys = cells.map(headerKey);
  const known = COLUMNS.filter((column) => keys.includes(headerKey(column)));
  return known.includes('Fingerprint') && known.length > 1;
}

function casesIn(whole: string, { warn }: ReadContext): RecordedCase[] {
  const { text, header } = headerIn(whole);
  const cases: RecordedCase[] = [];
  let columns: ReadonlyMap<Column, number> | undefined;
  let headings: readonly string[] = [];
  for (const row of csvRows(text, header?.separator ?? ',')) {
    // Sheets that were joined repeat their header.
    if (isHeader(row)) [columns, headings] = [columnsOf(row), row.cells];
    else if (columns) {
      const cells = [...columns].map(([column, at]) => [column, unguarded(row.cells[at] ?? '')]);
      const added = addedCells(row, headings, [...columns.values()]);
      cases.push(...caseOf({ ...Object.fromEntries(cells), added }, row.line, warn));
    }
  }
  const identity = (each: RecordedCase): unknown =>
    each.sheetRow && !each.unproven
      ? keyOf(each.sheetRow, ['Suite', ...PLACE, 'Example', 'Number', 'Id', 'Fingerprint'])
      : each;
  return [...groupBy(cases, identity).values()].map((rows) =>
    rows.reduce((first, again) => {
      warn(again.line ?? 0, `this row repeats line ${first.line}, so neither counts as a pass`);
      return doubled(first, again);
    }),
  );
}

function columnsOf({ cells, line }: CsvRow): Map<Column, number> {
  const keys = cells.map(headerKey);
  if (!keys.includes('status')) throw new BadReport('the sheet has no column "Status"', { line });
  return new Map(
    COLUMNS.flatMap((column) => {
      const at = keys.indexOf(headerKey(column));
      if (at === keys.lastIndexOf(headerKey(column))) return at < 0 ? [] : [[column, at] as const];
      const hint = 'give the column that you added another name';
      throw new BadReport(`the sheet has two columns "${column}"`, { line, hint });
    }),
  );
}

function addedCells(
  { cells }: CsvRow,
  headings: readonly string[],
  known: readonly number[],
): Map<AddedColumn, string> {
  const added = new Map<AddedColumn, string>();
  const counts = new Map<string, number>();
  for (let at = 0; at < Math.max(cells.length, headings.length); at++) {
    if (known.includes(at)) continue;
    const [heading, cell] = [headings[at] ?? '', cells[at] ?? ''];
    const number = (counts.get(heading) ?? 0) + 1;
    counts.set(heading, number);
    if (heading || cell) added.set(`${heading}\0${number}`, unguarded(cell));
  }
  return added;
}

function caseOf(cells: Cells, line: number, warn: ReadContext['warn']): RecordedCase[] {
  const { Status: word = '', Scenario: name = '' } = cells;
  const status = statuses().get(statusKey(word));
  const hasStamp = stampIn(cells.Fingerprint) !== undefined;
  // Such as a heading, or a sum below the rows.
  if (!hasStamp && (!word || (!status && !cells.File && !name && !cells.Fingerprint))) return [];
  // The warning here names the line, so the general one is not asked for.
  const outcome: Outcome = status
    ? { status, attachments: [] }
    : { ...unknownOutcome(word), unknownStatus: undefined };
  if (!status) {
    const shown = word.slice(0, 60);
    warn(line, `the status "${shown}" is not understood; write passed, failed or skipped`);
  }
  const [tester, date, note] = [cells.Tester, cells.Date, cells.Note].map(messageOf);
  return [
    namedCase(name, outcome, {
      line,
      sheetRow: cells,
      manual: word || note ? { tester, date, note } : undefined,
      unproven: hasStamp ? undefined : 'the row has no whole fingerprint in its column',
    }),
  ];
}

/** One result for a case that a sheet has twice. A failure stands, and a pass does not. */
export function doubled(first: RecordedCase, again: RecordedCase): RecordedCase {
  const failure = [first, again].find(({ status }) => status === 'failed');
  const manual = failure?.manual ?? first.manual ?? again.manual;
  return {
    ...first,
    status: failure ? 'failed' : 'not-run',
    unclear: first.unclear || again.unclear,
    message:
      manual && _('The sheet has several rows for this case, so it does not count as a pass.'),
    manual,
    isDoubled: true,
  };
}
