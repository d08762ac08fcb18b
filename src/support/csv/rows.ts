import type { Diagnostic } from '../diagnostic.js';

export type Problem = Omit<Diagnostic, 'path' | 'severity'>;

/** A list or a sheet that cannot be used at all. */
export class BadList extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export interface CsvRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** As many as a spreadsheet has columns. A tracker's export may have thousands. */
export const MAX_CSV_CELLS = 16_384;

export class RowTooWide extends BadList {
  constructor(readonly start: CsvRow) {
    super({ line: start.line, message: `this row passes the limit of ${MAX_CSV_CELLS} cells` });
  }
}

/** The rows that hold anything, with trimmed cells. A quote inside a cell is part of its text. */
export function* csvRows(text: string, separator: string): Generator<CsvRow> {
  let [at, line] = [0, 1];

  const quotedPart = (): string => {
    let opening = at;
    while (text[opening] === ' ') opening++;
    if (text[opening] !== '"') return '';
    let closing = text.indexOf('"', opening + 1);
    while (closing >= 0 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2);
    const content = text.slice(opening + 1, closing);
    const lines = content.split('\n').length;
    at = closing + 1;
    while (text[at] === ' ') at++;
    const endsCell = at === text.length || text[at] === separator || text[at] === '\n';
    // Going on would swallow the rows below.
    if (closing < 0 || (!endsCell && lines > 1)) {
      throw new BadList({ line, message: 'a quoted cell starts here and is not closed' });
    }
    line += lines - 1;
    if (endsCell) return content.replaceAll('""', '"');
    at = opening;
    return '';
  };

  const cell = (): string => {
    const quoted = quotedPart();
    const start = at;
    while (at < text.length && text[at] !== separator && text[at] !== '\n') at++;
    return (quoted + text.slice(start, at)).trim();
  };

  for (; at < text.length; line++) {
    const row = { line, cells: [cell()] };
    while (text[at++] === separator) {
      if (row.cells.push(cell()) > MAX_CSV_CELLS) throw new RowTooWide(row);
    }
    if (row.cells.some(Boolean)) yield row;
  }
}
