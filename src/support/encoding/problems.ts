/** What the user is told when a file's encoding is in doubt. */
import type { Diagnostic } from '../diagnostic.js';
import type { Statement } from './detect.js';

export const GUESS = 'windows-1252';
export const GUESSED = 'the file is not UTF-8, and its encoding was guessed to be Windows-1252';
export const HINT = 'save it as UTF-8, or name its encoding with --encoding';

export function lineOf(text: string, pattern: RegExp): number {
  return text.slice(0, Math.max(0, text.search(pattern))).split('\n').length;
}

export function unknownEncoding(path: string, { name, line }: Statement): Diagnostic {
  const message =
    name === 'UTF-32'
      ? 'the file is saved as UTF-32; save it as UTF-8'
      : `the encoding "${name}" is not known`;
  return { path, line, column: 1, severity: 'error', message };
}

export function invalidBytes(path: string, line: number, label = GUESS): Diagnostic {
  const message = `this line is not valid ${label}, so the file has another encoding or is damaged`;
  return { path, line, column: 1, severity: 'error', message, hint: HINT };
}

export function guessed(path: string, line: number): Diagnostic {
  return {
    path,
    line,
    column: 1,
    severity: 'warning',
    rule: 'encoding',
    message: GUESSED,
    hint: HINT,
  };
}
