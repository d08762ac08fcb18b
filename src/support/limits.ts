import type { Diagnostic } from './diagnostic.js';

export const MAX_FILE_BYTES = 16 * 1024 * 1024;
export const MAX_LINE_LENGTH = 100_000;
const MAX_ROW_CELLS = 1_000;
const MAX_FILE_CELLS = 1_000_000;

/** The first limit that the lines go beyond, found before any parsing. */
export function exceededLimit(lines: readonly string[], path: string): Diagnostic | undefined {
  // No limit is within reach of a file of usual size.
  if (
    lines.length < MAX_FILE_CELLS / MAX_ROW_CELLS &&
    lines.every((line) => line.length < MAX_ROW_CELLS)
  ) {
    return undefined;
  }
  let fileCells = 0;
  for (const [index, line] of lines.entries()) {
    const cells = /^\s*\|/.test(line) ? line.replace(/\\./g, '').split('|').length - 2 : 0;
    fileCells += cells;
    let message: string | undefined;
    if (line.length > MAX_LINE_LENGTH) {
      message = `this line has ${line.length} characters; the limit is ${MAX_LINE_LENGTH}`;
    } else if (cells > MAX_ROW_CELLS) {
      message = `this row has ${cells} cells; the limit is ${MAX_ROW_CELLS}`;
    } else if (fileCells > MAX_FILE_CELLS) {
      message = `the file's tables pass the limit of ${MAX_FILE_CELLS} cells at this row`;
    }
    if (message) return { path, line: index + 1, column: 1, severity: 'error', message };
  }
  return undefined;
}
