/**
 * The one way from a file's bytes to its text. A file is in the encoding that it states, else in
 * UTF-8, else in the one that `--encoding` names. Anything else is refused, and nothing is guessed.
 */
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: they are what is looked for
import { isAscii, isUtf8 } from 'node:buffer';
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { type Diagnostic, formatDiagnostic, type Report, reasonOf } from './diagnostic.js';
import { decoderFor, encodingLabel, statedEncoding } from './encodings.js';
import { MAX_FILE_BYTES } from './limits.js';

/** Unmarked UTF-16 and ISO-2022-JP are valid UTF-8, and show only by these codes. */
const FOREIGN_CODES = /\0|\x1b\$[B@]/;
/** A test may print a zero byte. Those of UTF-16 show at once. */
const FOREIGN_IN_REPORT = /^\0?[<[{]\0|\x1b\$[B@]/;
const PIECE_BYTES = 65_536;

/** A whole file, or the name of a report, which may be of any size. */
type Source = Buffer | string;

interface Refusal {
  readonly line?: number;
  readonly message: string;
}

/** Reads a text file, with `\n` line ends. `path` names it in messages. */
export function readText(
  file: string,
  path: string,
  report: Report,
  encoding?: string,
  limit: number = MAX_FILE_BYTES,
): string | undefined {
  const refuse = (message: string): undefined => void report({ path, severity: 'error', message });
  try {
    const stats = statSync(file);
    if (!stats.isFile()) return refuse('cannot be read: it is not a regular file');
    if (stats.size > limit) {
      return refuse(
        `the file has ${stats.size} bytes; the limit is ${limit} (${limit / 2 ** 20} MiB)`,
      );
    }
    return decode(readFileSync(file), path, report, encoding);
  } catch (error) {
    return refuse(`cannot be read: ${reasonOf(error)}`);
  }
}

/** For a file that steers the run, which cannot go on without it. Throws a `failure`. */
export function requireText(
  file: string,
  path: string,
  failure: new (message: string) => Error,
  encoding?: string,
): string {
  const problems: Diagnostic[] = [];
  const text = readText(file, path, (problem) => problems.push(problem), encoding);
  const [problem] = problems;
  if (problem) throw new failure(formatDiagnostic({ ...problem, severity: 'error' }));
  return text ?? '';
}

export function decode(
  bytes: Buffer,
  path: string,
  report: Report,
  encoding?: string,
): string | undefined {
  const label = labelOf(bytes, path, encoding);
  if (typeof label !== 'string') {
    return void report({ path, column: 1, severity: 'error', ...label });
  }
  const stated = !label.startsWith('utf-') && statedEncoding(bytes, path);
  if (stated && !isAscii(bytes) && isUtf8(bytes)) {
    const { name, line } = stated;
    const message = `the file is read in the encoding "${name}", but looks like UTF-8`;
    const hint = 'if its text is garbled, remove this line';
    report({ path, line, column: 1, severity: 'warning', rule: 'encoding', message, hint });
  }
  const text = decoderFor(label, true).decode(bytes);
  // DOS ends a file with 0x1a.
  return text.replace(/\x1a$/, '').replace(/\r\n?/g, '\n');
}

/** For a report. Each call of the result reads it anew, piece by piece, with its own line ends. */
export function openText(
  file: string,
  path: string,
  encoding?: string,
): Refusal | (() => AsyncGenerator<string>) {
  const label = labelOf(file, path, encoding);
  if (typeof label !== 'string') return label;
  return async function* () {
    yield* textsOf(file, label, true);
  };
}

export function isUtf8Text(source: Source): boolean {
  return fits(source, 'utf-8');
}

function labelOf(source: Source, path: string, encoding?: string): string | Refusal {
  const [start] = piecesOf(source);
  const stated = start && statedEncoding(start, path);
  const name = stated?.name ?? (encoding && !isUtf8Text(source) ? encoding : 'UTF-8');
  const label = encodingLabel(name);
  if (!label) {
    const message = `the encoding "${name}" is not known; save the file as UTF-8`;
    return { line: stated?.line, message };
  }
  if (fits(source, label)) return label;
  const { line, letter } = firstFault(source, label);
  const cause = letter === '\0' ? 'holds a zero byte, as UTF-16 does' : `is not ${name} text`;
  const advice = stated
    ? ', though the file states its encoding, which outweighs --encoding; save the file as UTF-8, or correct what it states'
    : '; save the file as UTF-8, or name its encoding with --encoding';
  return { line, message: `this line ${cause}${advice}` };
}

function foreignCodes(source: Source): RegExp {
  return typeof source === 'string' ? FOREIGN_IN_REPORT : FOREIGN_CODES;
}

function fits(source: Source, label: string): boolean {
  try {
    for (const text of textsOf(source, label, true)) {
      if (foreignCodes(source).test(text)) return false;
    }
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

function firstFault(source: Source, label: string): { line: number; letter?: string } {
  let line = 1;
  for (const text of textsOf(source, label, false)) {
    const fault = new RegExp(`\ufffd|${foreignCodes(source).source}`).exec(text);
    line += text.slice(0, fault ? fault.index + 1 : undefined).split(/\n|\r(?=[^\n])/).length - 1;
    if (fault) return { line, letter: fault[0].at(-1) };
  }
  return { line };
}

/** A report's last letter is left out if it is cut in two, so its reader calls it truncated. */
function* textsOf(source: Source, label: string, fatal: boolean): Generator<string> {
  const decoder = decoderFor(label, fatal);
  const stream = typeof source === 'string';
  for (const bytes of piecesOf(source)) yield decoder.decode(bytes, { stream });
}

function* piecesOf(source: Source): Generator<Buffer> {
  if (typeof source !== 'string') return yield source;
  const descriptor = openSync(source, 'r');
  try {
    for (;;) {
      const piece = Buffer.allocUnsafe(PIECE_BYTES);
      const size = readSync(descriptor, piece);
      if (size === 0) return;
      yield piece.subarray(0, size);
    }
  } finally {
    closeSync(descriptor);
  }
}
