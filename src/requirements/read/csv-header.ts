/** Finds a sheet's separator and its header, which may stand below a title or be missing. */
import { best } from '../../support/collections.js';
import { headerKey, type SeparatedRow } from '../../support/csv/header.js';
import type { CsvRow } from '../../support/csv/rows.js';
import { candidates } from './columns.js';
import { type ColumnChoice, FIELDS } from './entries.js';

export interface FirstRow extends SeparatedRow {
  /** False when the list starts with a requirement. */
  readonly isHeader: boolean;
}

/** The row with the most known headers; with none, the first of the widest. */
export function firstRow(
  rows: readonly SeparatedRow[],
  choice: ColumnChoice,
): FirstRow | undefined {
  // A column's number tells nothing of which row is the header.
  const names = Object.fromEntries(Object.entries(choice).filter(([, name]) => /\D/.test(name)));
  const known = rows.filter((row) => headerScore(row, names) > 0);
  const [header] = best(
    best(known, (row) => headerScore(row, names)),
    ({ cells }) => cells.length,
  );
  if (header) {
    // Of joined exports, a later one may have more columns than the first.
    const idHeader = ({ cells }: CsvRow): string =>
      headerKey(cells[candidates(cells, 'id', names)[0] ?? -1] ?? '');
    const earliest = known.find(
      (row) =>
        row.separator === header.separator &&
        idHeader(row) === idHeader(header) &&
        (row === header || !row.cells.some(isNumbered)),
    );
    return { ...(earliest ?? header), isHeader: true };
  }
  const widest = best(rows, ({ cells }) => cells.filter(Boolean).length);
  const isTitle = ({ cells }: CsvRow): boolean => cells.length === 1 && /\s/.test(cells.join());
  const first = widest.find((row) => !isTitle(row)) ?? widest[0];
  return first && { ...first, isHeader: !first.cells.some(looksLikeId) };
}

/** 0 for a row that is no header. */
function headerScore({ cells }: CsvRow, names: ColumnChoice): number {
  const columns = FIELDS.map((field) => candidates(cells, field, names)[0]);
  const known = new Set(columns.filter((column) => column !== undefined)).size;
  const idHeader = cells[columns[0] ?? -1];
  const score = known + Number(idHeader !== undefined);
  if (!cells.some(isNumbered)) return score;
  // Beside PAY-2, a word such as "Requirement" is more likely a value than a header.
  const isSure = known > 1 || (idHeader && (names.id || /(?:id|key)$/i.test(idHeader)));
  return isSure ? score - 0.5 : 0;
}

function isNumbered(cell: string): boolean {
  return /^(?:\p{L}[\p{L}\d_-]*[-_])?\d+$/u.test(cell);
}

function looksLikeId(cell: string): boolean {
  return /^\S+$/.test(cell) && /[\d_]|^\p{Lu}+-\p{Lu}{3}/u.test(cell);
}
