/** The one way from a file's bytes to its text: read right, or with a message that says why not. */
import { isAscii, isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { type Diagnostic, formatDiagnostic, type Report, reasonOf } from './diagnostic.js';
import { decodeAs } from './encoding/decoders.js';
import { countUtf8, isIso2022, statedEncoding, unstatedEncoding } from './encoding/detect.js';
import {
  GUESS,
  GUESSED,
  guessed,
  HINT,
  invalidBytes,
  lineOf,
  unknownEncoding,
} from './encoding/problems.js';
import { hasWesternWord, looksWestern } from './encoding/western.js';
import { MAX_FILE_BYTES } from './limits.js';

export { encodingLabel } from './encoding/decoders.js';

/** `encoding` is for files that are not UTF-8 and do not say what they are. */
type Decode = (
  bytes: Buffer,
  path: string,
  report: Report,
  encoding?: string,
) => string | undefined;

/** Reads a text file however it was saved, with `\n` line ends. `path` names it in messages. */
export function readText(
  file: string,
  path: string,
  report: Report,
  encoding?: string,
  toText: Decode = decode,
): string | undefined {
  const refuse = (message: string): undefined => void report({ path, severity: 'error', message });
  try {
    const stats = statSync(file);
    if (!stats.isFile()) return refuse('cannot be read: it is not a regular file');
    if (stats.size > MAX_FILE_BYTES) {
      return refuse(`the file has ${stats.size} bytes; the limit is ${MAX_FILE_BYTES} (16 MiB)`);
    }
    return toText(readFileSync(file), path, report, encoding);
  } catch (error) {
    return refuse(`cannot be read: ${reasonOf(error)}`);
  }
}

export const decode: Decode = (bytes, path, report, encoding) => {
  const stated = statedEncoding(bytes, path);
  if (stated && !stated.label) return void report(unknownEncoding(path, stated));
  const validUtf8 = isUtf8(bytes);
  const label =
    stated?.label ??
    (isIso2022(bytes) ? 'iso-2022-jp' : undefined) ??
    (validUtf8 ? 'utf-8' : unstatedEncoding(countUtf8(bytes), encoding));

  const text = withPlainLineEnds(decodeAs(bytes, label ?? GUESS));
  if (text.includes('\ufffd') && !isValidUnicode(bytes, label)) {
    return void report(invalidBytes(path, lineOf(text, /\ufffd/), label));
  }
  if (text.includes('\0')) {
    const message = 'this line holds a zero byte, so the file is not text';
    return void report({ path, line: lineOf(text, /\0/), column: 1, severity: 'error', message });
  }
  if (!label) report(guessed(path, lineOf(text, /[^\0-\x7f]/)));
  if (stated && !stated.label?.startsWith('utf-') && validUtf8 && !isAscii(bytes)) {
    const message = `the file is read in the encoding "${stated.name}", but looks like UTF-8`;
    const hint = 'if its text is garbled, remove this line';
    report({
      path,
      line: stated.line,
      column: 1,
      severity: 'warning',
      rule: 'encoding',
      message,
      hint,
    });
  }
  return text;
};

/**
 * For files of settings, where Latin-1 is at home: it is Java's encoding for properties. Western
 * text needs no warning, and its words outweigh an `encoding` that would mix two scripts in them.
 */
export const decodeSettings: Decode = (bytes, path, report, encoding) => {
  const western = isUtf8(bytes) || statedEncoding(bytes, path) ? '' : decodeAs(bytes, GUESS);
  if (!western || !looksWestern(western)) {
    return decode(bytes, path, report, encoding);
  }
  const given = decodeAs(bytes, unstatedEncoding(countUtf8(bytes), encoding) ?? GUESS);
  const isMixed = hasWesternWord(western) && /(?![\p{Script=Latin}µ])\p{L}/u.test(given);
  const fits = !isMixed && !given.includes('\ufffd');
  return decode(bytes, path, report, (fits && encoding) || GUESS);
};

export interface ExactReading {
  readonly encoding?: string;
  /** Tells whether the text that a guess gives can be trusted. */
  readonly confirms?: (guess: string) => boolean;
  readonly failure: new (message: string) => Error;
}

/**
 * The text of a file that steers the run, so that a guess at its encoding will not do by itself.
 * Throws a `failure` with the reason.
 */
export function readExactText(
  file: string,
  path: string,
  { encoding, confirms, failure }: ExactReading,
): string {
  const stop = (problem: Diagnostic): never => {
    throw new failure([formatDiagnostic(problem), problem.hint].filter(Boolean).join('; '));
  };
  const problems: Diagnostic[] = [];
  const text = readText(file, path, (each) => problems.push(each), encoding, decodeSettings);
  const [problem] = problems;
  if (!problem) return text ?? '';
  if (text === undefined || problem.message !== GUESSED)
    return stop({ ...problem, severity: 'error' });
  if (confirms?.(text)) return text;
  const message = 'the file is not UTF-8, and its encoding cannot be told';
  return stop({ ...problem, severity: 'error', message, hint: HINT });
}

/** Only a Unicode encoding can hold U+FFFD as a character of its own. */
function isValidUnicode(bytes: Buffer, label = GUESS): boolean {
  if (!/^utf-|^gb18030$/.test(label)) return false;
  try {
    new TextDecoder(label, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function withPlainLineEnds(text: string): string {
  const endOfFileMark = text.endsWith('\x1a');
  const whole = endOfFileMark ? text.slice(0, -1) : text;
  return whole.includes('\r') ? whole.replace(/\r\n?/g, '\n') : whole;
}
