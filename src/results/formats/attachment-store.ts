import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { shortHash } from '../../suite/page-names.js';
import { fields, list, records, text } from '../../support/fields.js';
import { type Attachment, LOG_TYPE, type StoredAttachment } from '../attachment.js';
import { binaryKind, type FileKind, signedKind, TEXT_FILE, textIn } from './file-kinds.js';
import { detached } from './report-text.js';

const MAX_ATTACHMENT_BYTES = 32 * 1024 * 1024;
export const MAX_SHOWN_TEXT = 20_000;
/** Once the texts of all reports pass this, each shows only `SHORT_TEXT` characters. */
const MAX_ALL_SHOWN_TEXT = 8_000_000;
const SHORT_TEXT = 200;
const MAX_LABEL_LENGTH = 200;
const MAX_URL_LENGTH = 2000;

/** Whole documents, whose source would tell a reader little. */
const DOCUMENT_TYPE = /html|svg/i;
const TEXT_TYPE = /^text\//i;

type Label = Pick<Attachment, 'mediaType' | 'name'>;

/** Sorts evidence into its kinds, and keeps files on disk. With no folder, it keeps nothing. */
export class AttachmentStore {
  private shownText = 0;

  constructor(private readonly folder?: string) {}

  fromBytes(bytes: Buffer, mediaType?: unknown, name?: unknown): Attachment[] {
    if (!this.folder) return [];
    const label = labelOf(mediaType, name);
    if (bytes.length > MAX_ATTACHMENT_BYTES) return this.tooLarge(mediaType, name);
    if (bytes.length === 0) {
      return label.mediaType === LOG_TYPE ? [] : [{ ...label, kind: 'omitted', reason: 'empty' }];
    }
    const signed = signedKind(bytes, label.name);
    if (signed) return [this.stored(bytes, signed, label)];
    const content = textIn(bytes, TEXT_TYPE.test(label.mediaType));
    if (content === undefined) return [this.stored(bytes, binaryKind(bytes, label.name), label)];

    // A file that was attached as Base64 text is encoded a second time by the JSON formatters.
    const inner = /^(?:image|video|application)\//i.test(label.mediaType) && decodedFile(content);
    const innerKind = inner && signedKind(inner, label.name);
    if (inner && innerKind) return [this.stored(inner, innerKind, label)];
    if (DOCUMENT_TYPE.test(label.mediaType)) return [this.stored(bytes, TEXT_FILE, label)];
    const links = /^text\/uri-list/i.test(label.mediaType) ? linksIn(content, label) : undefined;
    return links ?? [this.shown(content, bytes, label)];
  }

  fromText(content: unknown, mediaType: unknown = LOG_TYPE, name?: unknown): Attachment[] {
    return this.folder ? this.fromBytes(Buffer.from(text(content)), mediaType, name) : [];
  }

  /** Older formatters write text as it is in the same field, so what is no Base64 is text. */
  fromBase64(mediaType: unknown, data: unknown, name?: unknown): Attachment[] {
    if (!this.folder) return [];
    const given = text(data);
    const bytes = Buffer.from(given, 'base64');
    const isEncoded = signedKind(bytes) !== undefined || isBase64Of(bytes, given, text(mediaType));
    return this.fromBytes(isEncoded ? bytes : Buffer.from(given), mediaType ?? '', name);
  }

  /** From the `embeddings` of Cucumber's and behave's JSON. */
  fromEmbeddings(embeddings: unknown): Attachment[] {
    return records(embeddings).flatMap(({ mime_type, media, data, name, fileName }) =>
      this.fromBase64(mime_type ?? fields(media).type, data, name ?? fileName),
    );
  }

  /** From a list of logged texts. */
  fromOutput(output: unknown): Attachment[] {
    return list(output).flatMap((logged) => this.fromText(logged));
  }

  /** For a file that the report only points at. It is never opened: a report could name any file. */
  fromReference(place: unknown, mediaType?: unknown, name?: unknown): Attachment[] {
    if (!this.folder) return [];
    const url = text(place).trim();
    if (isWebAddress(url)) return [{ ...labelOf(mediaType, name), kind: 'link', url }];
    const label = labelOf(mediaType, name || url.split(/[\\/]/).at(-1));
    return [{ ...label, kind: 'omitted', reason: 'outside-report' }];
  }

  tooLarge(mediaType: unknown, name: unknown): Attachment[] {
    return [{ ...labelOf(mediaType, name), kind: 'omitted', reason: 'too-large' }];
  }

  private shown(content: string, bytes: Buffer, label: Label): Attachment {
    const limit = this.shownText < MAX_ALL_SHOWN_TEXT ? MAX_SHOWN_TEXT : SHORT_TEXT;
    const plain = stripVTControlCharacters(content.slice(0, limit)).replace(/\r\n?/g, '\n');
    this.shownText += plain.length;
    const whole = content.length > limit ? this.stored(bytes, TEXT_FILE, label) : undefined;
    return { ...label, kind: 'text', text: detached(plain.trimEnd()), whole };
  }

  private stored(bytes: Buffer, kind: FileKind, label: Label): StoredAttachment {
    const name = `${shortHash(bytes, 20)}.${kind.extension}`;
    const storedAt = join(this.folder ?? '', name);
    if (!existsSync(storedAt)) writeFileSync(storedAt, bytes);
    return {
      name: label.name,
      mediaType: kind.mediaType ?? label.mediaType,
      kind: kind.kind,
      // Sphinx reads no page from a `_sources` folder, even in a project that takes `.txt` for rST.
      fileName: kind === TEXT_FILE ? `_sources/${name}` : name,
      storedAt,
      bytes: bytes.length,
    };
  }
}

function labelOf(mediaType: unknown, name: unknown): Label {
  const tidy = (value: unknown): string =>
    detached(
      text(value)
        .slice(0, MAX_LABEL_LENGTH)
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .trim(),
    );
  return { mediaType: tidy(mediaType).replace(/^base64:/i, ''), name: tidy(name) || undefined };
}

function decodedFile(content: string): Buffer {
  return Buffer.from(content.replace(/^data:[^,]{0,100};base64,/, ''), 'base64');
}

function isBase64Of(bytes: Buffer, given: string, mediaType: string): boolean {
  if (bytes.toString('base64') !== given.replace(/[\r\n]/g, '')) return false;
  // A word such as "done" is valid Base64 too, but of bytes that are no text.
  return !TEXT_TYPE.test(mediaType) || /^.{64}|=$/s.test(given) || textIn(bytes) !== undefined;
}

/** Undefined unless every entry of the list may become a link. */
function linksIn(uriList: string, label: Label): Attachment[] | undefined {
  if (uriList.length > MAX_SHOWN_TEXT) return undefined;
  const urls = uriList
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith('#'));
  const allLinks = urls.length > 0 && urls.every(isWebAddress);
  return allLinks ? urls.map((url) => ({ ...label, kind: 'link', url })) : undefined;
}

function isWebAddress(url: string): boolean {
  return url.length <= MAX_URL_LENGTH && /^https?:\/\/[^\s/]/i.test(url) && !/\p{Cc}/u.test(url);
}
