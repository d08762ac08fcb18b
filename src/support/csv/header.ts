/** The rows among which a sheet's header is looked for, whatever its separator. */
import { BadList, type CsvRow, csvRows, RowTooWide } from './rows.js';

const SEPARATORS = [',', ';', '\t', '|'];
/** Excel's way to name the separator. Joined exports repeat it, like their byte-order mark. */
const STATED_SEPARATOR = /^"?sep=(.)"?$/gim;
/** How far down the header may stand. */
const HEADER_ROWS = 20;

export interface SeparatedRow extends CsvRow {
  readonly separator: string;
}

/** The text without its marks, and its first rows as each possible separator gives them. */
export function openCsv(whole: string): { text: string; topRows: SeparatedRow[] } {
  const unmarked = whole.replaceAll('\ufeff', '');
  const [stated] = unmarked.matchAll(STATED_SEPARATOR);
  const text = unmarked.replace(STATED_SEPARATOR, '');
  const separators = stated?.index === 0 ? stated.slice(1) : SEPARATORS;
  return { text, topRows: separators.flatMap((separator) => topRows(text, separator)) };
}

function topRows(text: string, separator: string): SeparatedRow[] {
  const rows: SeparatedRow[] = [];
  try {
    for (const row of csvRows(text, separator)) {
      if (rows.push({ ...row, separator }) === HEADER_ROWS) break;
    }
  } catch (error) {
    // It still shows the separator. Reading the rows then refuses it.
    if (error instanceof RowTooWide) rows.push({ ...error.start, separator });
    // With a wrong separator, quotes seem to be out of place.
    if (!(error instanceof BadList)) throw error;
  }
  return rows;
}

export function headerKey(header: string): string {
  return header
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.:-]/g, '');
}
