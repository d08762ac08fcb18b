/**
 * The one way from a file's bytes to its text. A file is in the encoding that it states, else in
 * UTF-8, else in the one that `--encoding` names. Anything else is refused, and nothing is guessed.
 */
import { isAscii, isUtf8 } from 'node:buffer';
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { type Diagnostic, formatDiagnostic, type Report, reasonOf } from './diagnostic.js';
import {
  decoderFor,
  encodingLabel,
  HEADER_BYTES,
  type Statement,
  statedEncoding,
} from './encodings.js';
import { MAX_FILE_BYTES } from './limits.js';

/** Unmarked UTF-16 and ISO-2022-JP are valid UTF-8, and show only by these codes. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const FOREIGN_CODES = /\0|\x1b\$[B@]/;
const FAULT = new RegExp(`\ufffd|${FOREIGN_CODES.source}`);

/** Reads a text file, with `\n` line ends. `path` names it in messages. */
export function readText(
  file: string,
  path: string,
  report: Report,
  encoding?: string,
): string | undefined {
  const refuse = (message: string): undefined => void report({ path, severity: 'error', message });
  try {
    const stats = statSync(file);
    if (!stats.isFile()) return refuse('cannot be read: it is not a regular file');
    if (stats.size > MAX_FILE_BYTES) {
      return refuse(`the file has ${stats.size} bytes; the limit is ${MAX_FILE_BYTES} (16 MiB)`);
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
  const stated = statedEncoding(bytes, path);
  const name = stated?.name ?? (encoding && !isUtf8Text(bytes) ? encoding : 'UTF-8');
  const label = encodingLabel(name);
  if (!label) return void report({ path, column: 1, severity: 'error', ...unknown(name, stated) });
  const text = strictly(bytes, label);
  if (text === undefined) {
    const lenient = decoderFor(label, false).decode(bytes);
    const line = lenient.slice(0, lenient.search(FAULT)).split(/\r\n?|\n/).length;
    const message = notValid(name, stated);
    return void report({ path, line, column: 1, severity: 'error', message });
  }
  if (stated && !label.startsWith('utf-') && !isAscii(bytes) && isUtf8(bytes)) {
    const message = `the file is read in the encoding "${name}", but looks like UTF-8`;
    const hint = 'if its text is garbled, remove this line';
    const { line } = stated;
    report({ path, line, column: 1, severity: 'warning', rule: 'encoding', message, hint });
  }
  // DOS ends a file with this mark.
  const whole = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return whole.includes('\r') ? whole.replace(/\r\n?/g, '\n') : whole;
}

export function isUtf8Text(bytes: Buffer): boolean {
  return strictly(bytes, 'utf-8') !== undefined;
}

function strictly(bytes: Buffer, label: string): string | undefined {
  const decoder = decoderFor(label, true);
  try {
    const text = decoder.decode(bytes);
    return FOREIGN_CODES.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}

interface Refusal {
  readonly line?: number;
  readonly message: string;
}

/**
 * Decodes a file of any size, such as a test report, by the same rule. Each call of the result
 * reads it anew, piece by piece, with its own line ends.
 */
export async function openText(
  file: string,
  path: string,
  encoding?: string,
): Promise<Refusal | (() => AsyncGenerator<string>)> {
  let stated: Statement | undefined;
  for await (const start of createReadStream(file, { end: HEADER_BYTES - 1 })) {
    stated ??= statedEncoding(start, path);
  }
  const name = stated?.name ?? (encoding && !(await fits(file, 'utf-8')) ? encoding : 'UTF-8');
  const label = encodingLabel(name);
  if (!label) return unknown(name, stated);
  if (await fits(file, label)) return () => pieces(file, label, true);
  let line = 1;
  for await (const text of pieces(file, label, false)) {
    const at = text.search(FAULT);
    line += (at < 0 ? text : text.slice(0, at)).split('\n').length - 1;
    if (at >= 0) break;
  }
  return { line, message: notValid(name, stated) };
}

async function* pieces(file: string, label: string, fatal: boolean): AsyncGenerator<string> {
  const decoder = decoderFor(label, fatal);
  for await (const bytes of createReadStream(file)) yield decoder.decode(bytes, { stream: true });
  yield decoder.decode();
}

async function fits(file: string, label: string): Promise<boolean> {
  try {
    let start: string | undefined;
    for await (const text of pieces(file, label, true)) {
      // A test may print a zero byte. Those of UTF-16 show at once.
      start ??= text.slice(0, 4);
      if (FOREIGN_CODES.test(start + text.replaceAll('\0', ''))) return false;
    }
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

function unknown(name: string, stated?: Statement): Refusal {
  const message = `the encoding "${name}" is not known; save the file as UTF-8`;
  return { line: stated?.line, message };
}

function notValid(name: string, stated?: Statement): string {
  return stated
    ? `this line is not ${name} text, though the file states that encoding, which outweighs --encoding; save the file as UTF-8, or correct what it states`
    : `this line is not ${name} text; save the file as UTF-8, or name its encoding with --encoding`;
}
