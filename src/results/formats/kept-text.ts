import { stripVTControlCharacters } from 'node:util';
import { type Attachment, LOG_TYPE } from '../attachment.js';
import { type AttachmentStore, MAX_SHOWN_TEXT } from './attachment-store.js';
import { cutTo, messageOf } from './outcomes.js';
import { detached } from './report-text.js';
import { MAX_TEXT_LENGTH } from './xml-report.js';

/** Past this many characters of messages in one report, only the start of each is kept. */
const MESSAGE_BUDGET = 8_000_000;
const SHORT_MESSAGE_LENGTH = 200;
const MAX_LOGS = 10_000;

/** What a reader keeps of one report's text. A slice would keep its whole chunk in memory. */
export class KeptText {
  private readonly names = new Map<string, string>();
  private spent = 0;
  private logs = 0;
  private leftOut?: Attachment[];

  constructor(private readonly store: AttachmentStore) {}

  /** `source` is the text of the element that the log was taken from. */
  log(text: string, source = text): Attachment[] {
    if (!/\S/.test(text)) return [];
    this.leftOut ??= this.store.tooLarge(LOG_TYPE, undefined);
    if (++this.logs > MAX_LOGS) return this.leftOut;
    const plain = withoutColours(text).trim();
    if (source.length < MAX_TEXT_LENGTH) return this.store.fromText(plain);
    // Its end is lost, so no download could offer the whole text.
    return [...this.store.fromText(`${plain.slice(0, MAX_SHOWN_TEXT - 1)}…`), ...this.leftOut];
  }

  name(text = ''): string {
    let copy = this.names.get(text);
    if (copy === undefined) {
      copy = detached(text);
      this.names.set(copy, copy);
    }
    return copy;
  }

  /** Of the parts, one that another repeats is left out. */
  message(...parts: (string | undefined)[]): string | undefined {
    const given = [
      ...new Set(parts.flatMap((part) => (part && withoutColours(part).trim()) || [])),
    ];
    // An attribute has spaces for the line ends that the element's text keeps.
    const flat = given.length > 1 ? given.map((part) => part.replace(/\s+/g, ' ')) : given;
    const isRepeated = (own: string, at: number): boolean =>
      flat.some((other, of) => (other === own ? of > at : other.includes(own)));
    const whole = given.filter((_, at) => !isRepeated(flat[at] ?? '', at)).join('\n');
    const message = messageOf(
      this.spent > MESSAGE_BUDGET ? cutTo(whole, SHORT_MESSAGE_LENGTH) : whole,
    );
    this.spent += message?.length ?? 0;
    return message;
  }
}

/** Writers spell the escape character in several ways, as XML has no place for it. */
function withoutColours(text: string): string {
  return stripVTControlCharacters(
    text.replace(/&(?:amp)?#(?:x0*1b|0*27);|#x1B|U\+0027(?=\[[\d;]*[mK])/gi, '\x1b'),
  );
}
