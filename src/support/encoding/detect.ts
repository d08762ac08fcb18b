/** What a file's bytes say of their encoding. */
import { isUtf8 } from 'node:buffer';
import { encodingLabel } from './decoders.js';

// `# encoding: x` as Cucumber has it, and `# -*- coding: x -*-` as editors do.
const HEADER = /^\s*#\s*(?:-\*-\s*)?(?:en)?coding\s*[:=]\s*([\w.:-]+)/i;
const XML_HEADER = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;
// PEP 263 allows any words around it, in the first two lines.
const PYTHON_HEADER = /^\s*#.*?coding[:=][ \t]*([\w.-]+)/;

export function isEncodingHeader(line: string): boolean {
  return HEADER.test(line);
}

export interface Statement {
  readonly name: string;
  /** Missing when the name is not known. */
  readonly label?: string;
  readonly line: number;
}

/** The encoding that a file gives itself, by its first bytes or in a header. */
export function statedEncoding(start: Buffer, path: string): Statement | undefined {
  const marked = markedEncoding(start);
  if (marked) return { name: marked, label: encodingLabel(marked), line: 1 };
  const lines = start.toString('latin1', 0, 1024).split(/\r\n?|\n/);
  for (const [index, line] of lines.entries()) {
    const header = index < 2 && path.endsWith('.py') ? PYTHON_HEADER : XML_HEADER;
    const name = (HEADER.exec(line) ?? header.exec(line))?.[1];
    if (name) {
      const label = encodingLabel(name);
      // A header that could be read as single bytes is not in UTF-16, whatever it says.
      return label?.startsWith('utf-16') ? undefined : { name, label, line: index + 1 };
    }
    if (!/^\s*(?:#|$)/.test(line)) break;
  }
  return undefined;
}

/** From a byte-order mark, or from the zero bytes that UTF-16 gives to spaces and line ends. */
function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return 'UTF-32';
  if (start.startsWith('efbbbf')) return 'UTF-8';
  if (start.startsWith('fffe')) return 'UTF-16LE';
  if (start.startsWith('feff')) return 'UTF-16BE';
  const sample = bytes.subarray(0, 400);
  const zeros = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (!sample.includes(0)) return undefined;
  if (zeros(1) > sample.length / 10 && zeros(0) < zeros(1) / 4) return 'UTF-16LE';
  if (zeros(0) > sample.length / 10 && zeros(1) < zeros(0) / 4) return 'UTF-16BE';
  return undefined;
}

/** How many characters beyond ASCII are sound as UTF-8, and how many are not. */
export interface Utf8Count {
  readonly sound: number;
  readonly damaged: number;
}

export function countUtf8(bytes: Buffer): Utf8Count {
  const beyondAscii = bytes.toString('utf8').replace(/[\0-\x7f]+/g, '');
  const sound = (isUtf8(bytes) ? beyondAscii : beyondAscii.replaceAll('\ufffd', '')).length;
  return { sound, damaged: beyondAscii.length - sound };
}

/**
 * The label for a file that states none and is not valid UTF-8; undefined when only a guess is
 * left. UTF-8 with a stray byte stays UTF-8, since any other reading garbles all its accents. Text
 * in a double-byte encoding is partly sound by chance, so it takes more to overrule `given`.
 */
export function unstatedEncoding(
  { sound, damaged }: Utf8Count,
  given?: string,
): string | undefined {
  const label = given ? encodingLabel(given) : undefined;
  return sound > (label ? 4 * damaged + 4 : damaged) ? 'utf-8' : label;
}

/** ISO-2022-JP has only ASCII bytes, so it would pass for UTF-8. */
export function isIso2022(bytes: Buffer): boolean {
  const shifts = bytes.includes(0x1b) && ['$B', '$@'].some((to) => bytes.includes(`\x1b${to}`));
  return shifts && bytes.every((byte) => byte < 0x80);
}
