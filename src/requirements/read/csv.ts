/** A tracker's export, or a sheet as a person saved it. */

import { headerKey, openCsv } from '../../support/csv/header.js';
import {
  BadList,
  type CsvRow,
  csvRows,
  MAX_CSV_CELLS,
  type Problem,
  RowTooWide,
} from '../../support/csv/rows.js';
import { type Columns, chooseColumns, entryOf } from './columns.js';
import { firstRow } from './csv-header.js';
import type { ColumnChoice, Entry } from './entries.js';

/** The header that is in force for a row. */
interface Layout {
  readonly keys: readonly string[];
  readonly columns: Columns;
}

export function csvEntries(
  whole: string,
  choice: ColumnChoice,
  warn: (problem: Problem) => void,
): Entry[] {
  const { text, topRows } = openCsv(whole);
  const tooWide = topRows.find(({ cells }) => cells.length > MAX_CSV_CELLS);
  if (tooWide) throw new RowTooWide(tooWide);
  const first = firstRow(topRows, choice);
  const rows = [...csvRows(text, first?.separator ?? ',')];
  if (!first) return [];
  // The values of a first requirement must not be taken for names of columns.
  const headers = first.isHeader ? first.cells : first.cells.map(() => '');
  const isBareList = !first.isHeader && headers.length === 1;
  let layout: Layout = {
    keys: headers.map(headerKey),
    columns: chooseColumns(headers, isBareList ? { id: '1', ...choice } : choice, first),
  };

  const listed = rows.flatMap((row) => {
    if (row.line < first.line + Number(first.isHeader)) return [];
    const repeated = repeatedHeader(row, layout, choice);
    layout = repeated ?? layout;
    if (repeated) return [];
    checkWidth(row, layout, warn);
    const isAlone = row.cells.filter(Boolean).length === 1;
    return { entry: entryOf(row.cells, layout.columns, row.line), isAlone };
  });
  const fullIds = listed.flatMap(({ entry, isAlone }) => (isAlone ? [] : entry.id || []));
  const areNumbered = fullIds.length > 0 && fullIds.every((id) => /\d/.test(id) || isSum(id));
  return listed.map(({ entry, isAlone }): Entry => {
    const { id = '', line } = entry;
    const isWords = /\p{L}\s+\p{L}/u.test(id) || (areNumbered && /^\p{L}+:?$/u.test(id));
    if (!isSum(id) && !(isAlone && isWords)) return entry;
    warn({ line, message: 'this row is taken for a note, not for a requirement' });
    return { leftOut: { reason: 'note', text: id, line } };
  });
}

/** Joined exports repeat their header, and each may have columns of its own. */
function repeatedHeader(
  { cells }: CsvRow,
  before: Layout,
  choice: ColumnChoice,
): Layout | undefined {
  const idKey = before.keys[before.columns.id];
  if (!idKey) return undefined;
  const keys = cells.map(headerKey);
  const isInPlace = keys[before.columns.id] === idKey;
  const id = isInPlace ? before.columns.id : keys.indexOf(idKey);
  if (id < 0) return undefined;
  // One word alone, such as "Requirement", may be a value in another column.
  const known = new Set(before.keys);
  const isAlike = keys.some((key) => key && key !== idKey && known.has(key));
  if (!isInPlace && !isAlike) return undefined;
  return { keys, columns: chooseColumns(cells, { ...choice, id: String(id + 1) }) };
}

function checkWidth(
  { line, cells }: CsvRow,
  { keys, columns }: Layout,
  warn: (problem: Problem) => void,
): void {
  if (!cells.slice(keys.length).some(Boolean)) return;
  const message = 'this row has more cells than the header';
  const problem = { line, message, hint: 'put quotes around a cell that holds the separator' };
  // The id may then be a piece of another cell.
  if (columns.id > 0) throw new BadList(problem);
  warn(problem);
}

/** A total, or the ruled line above it. */
function isSum(id: string): boolean {
  return /^(?:(?:grand |sub)?totals?:?|sum:?|[^\p{L}\p{N}]+)$/iu.test(id);
}
