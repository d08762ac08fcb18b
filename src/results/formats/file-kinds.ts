/** What a file is, by its bytes: runners pass on whatever type and name the test's author typed. */
import { isUtf8 } from 'node:buffer';
import type { StoredAttachment } from '../attachment.js';

export interface FileKind {
  readonly kind: StoredAttachment['kind'];
  readonly extension: string;
  readonly mediaType?: string;
}

/** Each pattern is for the first bytes in hexadecimal. */
const SIGNATURES: readonly (FileKind & { readonly start: RegExp })[] = [
  { kind: 'image', mediaType: 'image/png', extension: 'png', start: /^89504e470d0a1a0a/ },
  { kind: 'image', mediaType: 'image/jpeg', extension: 'jpg', start: /^ffd8ff/ },
  { kind: 'image', mediaType: 'image/gif', extension: 'gif', start: /^474946383[79]61/ },
  { kind: 'image', mediaType: 'image/webp', extension: 'webp', start: /^52494646.{8}57454250/ },
  { kind: 'video', mediaType: 'video/webm', extension: 'webm', start: /^1a45dfa3/ },
  // `ftyp`, but not with the brands of still images: avif, avis, heic, heix and mif1.
  {
    kind: 'video',
    mediaType: 'video/mp4',
    extension: 'mp4',
    start: /^0000.{4}66747970(?!617669|686569|6d6966)/,
  },
  { kind: 'video', mediaType: 'video/ogg', extension: 'ogv', start: /^4f67675300/ },
  { kind: 'file', extension: 'pdf', start: /^255044462d/ },
  { kind: 'file', extension: 'zip', start: /^504b0[35]0[46]/ },
  { kind: 'file', extension: 'gz', start: /^1f8b08/ },
];

const ZIPPED_DOCUMENT = /\.(docx|xlsx|pptx|odt|ods|odp)$/i;
const INERT_BINARY = /\.(avi|avif|bmp|heic|mp3|tar|tiff?|wav)$/i;

export const TEXT_FILE: FileKind = { kind: 'source', extension: 'txt' };

export function signedKind(bytes: Buffer, name = ''): FileKind | undefined {
  const first = bytes.toString('hex', 0, 12);
  const found = SIGNATURES.find(({ start }) => start.test(first));
  const document = found?.extension === 'zip' && ZIPPED_DOCUMENT.exec(name)?.[1];
  return document ? { kind: 'file', extension: document.toLowerCase() } : found;
}

/** For bytes that have no signature and are no text. */
export function binaryKind(bytes: Buffer, name = ''): FileKind {
  // Where a server names no type, a browser takes a file that opens with a tag for a page.
  if (/^[\s\0\xef\xbb\xbf\xfe\xff]*(?:<|$)/.test(bytes.toString('latin1', 0, 2048)))
    return TEXT_FILE;
  return { kind: 'file', extension: INERT_BINARY.exec(name)?.[1]?.toLowerCase() ?? 'bin' };
}

/** Undefined when the bytes are no text. A stray byte does not spoil what was declared to be one. */
export function textIn(bytes: Buffer, isDeclared = false): string | undefined {
  // Windows writes logs in UTF-16, with a mark.
  const isUtf16 = bytes.toString('hex', 0, 2) === 'fffe';
  if (!isUtf16 && !isDeclared && !isUtf8(bytes)) return undefined;
  const content = isUtf16 ? bytes.toString('utf16le', 2) : bytes.toString();
  return content.includes('\0') ? undefined : content;
}
