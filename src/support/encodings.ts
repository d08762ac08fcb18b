/** The names of encodings, the ways in which a file states its own, and a decoder for each. */
import { library } from './libraries.js';

/** Python's and Java's names that the web's standard lacks, without `-` and `_`. */
const ALIASES: Readonly<Record<string, string>> = {
  big5hkscs: 'big5',
  cp874: 'windows-874',
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
  cp65001: 'utf-8',
  euccn: 'gbk',
  eucjp: 'euc-jp',
  euckr: 'euc-kr',
  iso2022jp: 'iso-2022-jp',
  latin9: 'iso-8859-15',
  maccyrillic: 'x-mac-cyrillic',
  macroman: 'macintosh',
  uhc: 'euc-kr',
  utf16be: 'utf-16be',
  utf16le: 'utf-16le',
  utf8sig: 'utf-8',
};

/** The bytes from 0x80 in the Western console of Windows, which the standard lacks too. */
const CP850 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
  '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0';

/** The standard label for `name`, which may be spelt as in Python, Java or Emacs. */
export function encodingLabel(name: string): string | undefined {
  const plain = name.replace(/-(?:unix|dos|mac)$/i, '');
  const bare = plain
    .toLowerCase()
    .replace(/[-_]/g, '')
    .replace(/^x?(?:ms|windows|ibm)(?=\d)/, 'cp');
  if (bare === 'utf8') return 'utf-8';
  if (bare === 'cp850') return bare;
  return [plain, plain.replaceAll('_', '-'), ALIASES[bare] ?? bare]
    .map((label) => library('encodings').normalizeEncoding(label) ?? undefined)
    .find((label) => label && label !== 'replacement');
}

interface Decoder {
  decode(bytes?: Buffer, options?: { stream: boolean }): string;
}

/** With `fatal` it throws at bytes that the encoding lacks; without, it gives U+FFFD for them. */
export function decoderFor(label: string, fatal: boolean): Decoder {
  if (label === 'cp850') {
    const letter = (byte: string): string => CP850.charAt(byte.charCodeAt(0) - 0x80);
    return { decode: (bytes) => bytes?.toString('latin1').replace(/[\x80-\xff]/g, letter) ?? '' };
  }
  // Node's own decoder misreads several other encodings, but spares most runs the library.
  return new (label === 'utf-8' ? TextDecoder : library('encodings').TextDecoder)(label, { fatal });
}

const MARKS = [
  ['efbbbf', 'UTF-8'],
  ['fffe0000', 'UTF-32'],
  ['0000feff', 'UTF-32'],
  ['fffe', 'UTF-16LE'],
  ['feff', 'UTF-16BE'],
] as const;
// `# encoding: x` as Cucumber has it, and `# -*- coding: x -*-` as editors do.
const HEADER = /^\s*#\s*(?:-\*-\s*)?(?:en)?coding\s*[:=]\s*([\w.:-]+)\s*(?:$|;|-\*-)/i;
const XML_HEADER = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;
// PEP 263 allows any words around it, in the first two lines.
const PYTHON_HEADER = /^\s*#.*?coding[:=][ \t]*([\w.-]+)/;

const HEADER_BYTES = 1024;

export function isEncodingHeader(line: string): boolean {
  return HEADER.test(line);
}

interface Statement {
  readonly name: string;
  readonly line: number;
}

/** The encoding that a file gives itself, by a byte-order mark or in a header. */
export function statedEncoding(start: Buffer, path: string): Statement | undefined {
  const first = start.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => first.startsWith(mark));
  if (marked) return { name: marked[1], line: 1 };
  // In Markdown, `# Encoding: ASCII` is a heading.
  if (/\.md$/i.test(path)) return undefined;
  const lines = start.toString('latin1', 0, HEADER_BYTES).split(/\r\n?|\n/);
  for (const [index, line] of lines.entries()) {
    const header = index < 2 && path.endsWith('.py') ? PYTHON_HEADER : XML_HEADER;
    const name = (HEADER.exec(line) ?? header.exec(line))?.[1];
    // A header that could be read as single bytes is not in UTF-16, whatever it says.
    if (name) return /^utf[-_]?16/i.test(name) ? undefined : { name, line: index + 1 };
    if (!/^\s*(?:#|$)/.test(line)) break;
  }
  return undefined;
}
