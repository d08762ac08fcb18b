import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { type Report, reasonOf } from '../model/diagnostic.js';
import { MAX_FILE_BYTES } from './limits.js';

// `# encoding: x` as Cucumber has it, and `# -*- coding: x -*-` as editors do.
const HEADER = /^\s*#\s*(?:-\*-\s*)?(?:en)?coding\s*[:=]\s*([\w.:-]+)/i;
const XML_HEADER = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;

export function isEncodingHeader(line: string): boolean {
  return HEADER.test(line);
}

/** The standard label for `name`, which may be spelt as in Python or Java. */
export function encodingLabel(name: string): string | undefined {
  const aliases: Record<string, string> = {
    cp932: 'shift_jis',
    cp936: 'gbk',
    cp949: 'euc-kr',
    cp950: 'big5',
    macroman: 'macintosh',
    utf8sig: 'utf-8',
  };
  const bare = name.toLowerCase().replace(/[-_]/g, '');
  for (const label of [name, name.replaceAll('_', '-'), aliases[bare] ?? bare]) {
    try {
      return new TextDecoder(label).encoding;
    } catch {
      // Try the next spelling.
    }
  }
  return undefined;
}

/**
 * Reads a text file however it was saved, and returns it with `\n` line ends.
 * `path` names the file in messages; `encoding` is for files that are not UTF-8 and do not say.
 */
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

export function decode(
  bytes: Buffer,
  path: string,
  report: Report,
  fallback?: string,
): string | undefined {
  const refuse = (line: number, message: string): undefined =>
    void report({ path, line, column: 1, severity: 'error', message });

  const marked = markedEncoding(bytes);
  if (marked === 'utf-32') return refuse(1, 'the file is saved as UTF-32; save it as UTF-8');
  const declared = marked ? undefined : declaredEncoding(bytes);
  const declaredLabel = declared && encodingLabel(declared.name);
  if (declared && !declaredLabel) {
    return refuse(declared.line, `the encoding "${declared.name}" is not known`);
  }
  // A header that could be read as single bytes is not in UTF-16, whatever it says.
  const stated = marked ?? (declaredLabel?.startsWith('utf-16') ? undefined : declaredLabel);
  const given = fallback && encodingLabel(fallback);
  const looksUtf8 = isUtf8(bytes) ? given !== 'iso-2022-jp' : !given && isDamagedUtf8(bytes);
  const encoding = stated ?? (looksUtf8 ? 'utf-8' : given);

  const text = toText(bytes, encoding ?? 'windows-1252', true);
  if (text === undefined) {
    const line = lineOf(toText(bytes, encoding ?? 'utf-8', false) ?? '', '\ufffd');
    return refuse(line, `this line is not valid ${encoding}; save the file as UTF-8`);
  }
  if (text.includes('\0')) {
    return refuse(lineOf(text, '\0'), 'this line holds a zero byte, so the file is not text');
  }
  if (!encoding) {
    report({
      path,
      line: lineOf(toText(bytes, 'utf-8', false) ?? '', '\ufffd'),
      column: 1,
      severity: 'warning',
      message: 'the file is not UTF-8, and was read as Windows-1252',
      hint: 'save it as UTF-8, add an "# encoding:" line, or pass --encoding',
    });
  }
  return text;
}

function toText(bytes: Buffer, encoding: string, fatal: boolean): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal });
    // Streaming avoids a shortcut in some Node versions that reads Windows-1252 as Latin-1.
    const text = decoder.decode(bytes, { stream: encoding !== 'utf-8' }) + decoder.decode();
    const endOfFileMark = text.endsWith('\x1a');
    const whole = endOfFileMark ? text.slice(0, -1) : text;
    return whole.includes('\r') ? whole.replace(/\r\n?/g, '\n') : whole;
  } catch {
    return undefined;
  }
}

/** Read as Windows-1252, UTF-8 with one stray byte would have all its other accents garbled. */
function isDamagedUtf8(bytes: Buffer): boolean {
  const text = bytes.toString('utf8');
  const damaged = text.split('\ufffd').length - 1;
  return text.replace(/[\0-\x7f\ufffd]+/g, '').length > damaged;
}

function lineOf(text: string, character: string): number {
  return text.slice(0, Math.max(0, text.indexOf(character))).split('\n').length;
}

/** From a byte-order mark, or from the zero bytes that UTF-16 gives to spaces and line ends. */
function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  const sample = bytes.subarray(0, 400);
  const zeros = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (!sample.includes(0)) return undefined;
  if (zeros(1) > sample.length / 10 && zeros(0) < zeros(1) / 4) return 'utf-16le';
  if (zeros(0) > sample.length / 10 && zeros(1) < zeros(0) / 4) return 'utf-16be';
  return undefined;
}

function declaredEncoding(bytes: Buffer): { name: string; line: number } | undefined {
  const lines = bytes.toString('latin1', 0, 1024).split(/\r\n?|\n/);
  for (const [index, line] of lines.entries()) {
    const name = (HEADER.exec(line) ?? XML_HEADER.exec(line))?.[1];
    if (name) return { name, line: index + 1 };
    if (!/^\s*(?:#|$)/.test(line)) break;
  }
  return undefined;
}
