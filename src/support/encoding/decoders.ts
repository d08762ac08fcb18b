/** The names of encodings, and a decoder for each. */
import { createRequire } from 'node:module';
import { packageFile } from '../paths.js';

/** Gives U+FFFD for bytes that the encoding lacks. */
export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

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

/** Node reads only a part of these: EUC-KR without cp949's syllables, Big5 without Hong Kong's. */
const PARTLY_IN_NODE = ['euc-kr', 'big5'];
const DOS_CODE_PAGE = /^(?:cp|ibm)(437|720|737|775|85[0-8]|86[0-59])$/;

/** The standard label for `name`, which may be spelt as in Python, Java or Emacs. */
export function encodingLabel(name: string): string | undefined {
  const plain = name.replace(/-(?:unix|dos|mac)$/i, '');
  const bare = plain
    .toLowerCase()
    .replace(/[-_]/g, '')
    .replace(/^x?(?:ms|windows)(?=\d)/, 'cp');
  for (const label of [plain, plain.replaceAll('_', '-'), ALIASES[bare] ?? bare]) {
    try {
      return new TextDecoder(label).encoding;
    } catch {
      // Try the next spelling.
    }
  }
  const page = DOS_CODE_PAGE.exec(bare)?.[1];
  return page && iconv().encodingExists(`cp${page}`) ? `cp${page}` : undefined;
}

export function decoderFor(label: string): Decoder {
  if (PARTLY_IN_NODE.includes(label) || DOS_CODE_PAGE.test(label)) {
    return iconv().getDecoder(label as 'big5');
  }
  const decoder = new TextDecoder(label);
  return {
    // Streaming also avoids a shortcut in some Node versions that reads Windows-1252 as Latin-1.
    write: (bytes) => decoder.decode(bytes, { stream: true }),
    end: () => decoder.decode(),
  };
}

export function decodeAs(bytes: Buffer, label: string): string {
  if (label === 'utf-8') return new TextDecoder().decode(bytes);
  const decoder = decoderFor(label);
  return decoder.write(bytes) + (decoder.end() ?? '');
}

/** Loaded on first use, since few runs need it. */
function iconv(): typeof import('iconv-lite') {
  return createRequire(import.meta.url)(packageFile('dist', 'iconv-lite.cjs'));
}
