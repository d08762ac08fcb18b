/** What a step, a hook or a case left beside its message. */

import { fileSize } from '../../markup/labels.js';
import type { Markup } from '../../markup/markup.js';
import { bulletList, directive, joinBlocks, type Lines } from '../../markup/rst/blocks.js';
import { downloadLink, externalLink } from '../../markup/rst/inline.js';
import { _ } from '../../support/words.js';
import { type Attachment, LOG_TYPE, type StoredAttachment, TRACE_TYPE } from '../attachment.js';
import type { CodeLocation, Outcome } from '../results.js';

/** Puts an attached file into the output, and gives its name there. */
export type AttachmentName = (attachment: StoredAttachment) => string;

const OMISSIONS = {
  'too-large': (name: string) =>
    _('The attachment “{name}” is too large, and is left out.', { name }),
  'outside-report': (name: string) =>
    _('The attachment “{name}” is not in the report, and is left out.', { name }),
  empty: (name: string) => _('The attachment “{name}” is empty.', { name }),
};

const NO_MESSAGE = {
  'none-reported': () => _('The report gives no message for this failure.'),
  'only-logs': () =>
    _('The report gives no message for this failure, only logs that are not published.'),
};

export function evidenceOf(outcome: Outcome, markup: Markup, nameOf: AttachmentName): Lines {
  return joinBlocks([
    outcome.noMessage && note([markup.text(NO_MESSAGE[outcome.noMessage]())]),
    outcome.competing && competitors(outcome.competing, markup),
    ...withLogsJoined(outcome.attachments).map((each) => shown(each, markup, nameOf)),
  ]);
}

export function withheldLogsNote(count: number): Lines {
  return count > 0
    ? note([_('{count} test logs and attachments are not published.', { count })])
    : [];
}

function competitors(definitions: readonly CodeLocation[], markup: Markup): Lines {
  const items = definitions.map(({ pattern, path, line }) => {
    const place = line === undefined ? path : `${path}:${line}`;
    return [markup.text(pattern ? `${pattern} (${place})` : place)];
  });
  return note(joinBlocks([[_('These definitions compete for the step:')], bulletList(items)]));
}

/** A step that logs twenty lines gets one fold. */
function withLogsJoined(attachments: readonly Attachment[]): Attachment[] {
  const joined: Attachment[] = [];
  for (const each of attachments) {
    const last = joined.at(-1);
    if (
      last?.kind === 'text' &&
      each.kind === 'text' &&
      isLog(last) &&
      isLog(each) &&
      !last.whole
    ) {
      joined.splice(-1, 1, { ...each, text: `${last.text}\n${each.text}` });
    } else joined.push(each);
  }
  return joined;
}

function isLog({ mediaType, name }: Attachment): boolean {
  return mediaType === LOG_TYPE && !name;
}

function shown(attachment: Attachment, markup: Markup, nameOf: AttachmentName): Lines {
  const title = titleOf(attachment);
  switch (attachment.kind) {
    case 'image': {
      const alt = attachment.name ?? _('An image that the test attached');
      return directive('image', nameOf(attachment), { alt, class: 'gherkin-attachment' });
    }
    case 'video':
      return markup.video(nameOf(attachment), withSize(title, attachment));
    case 'file':
      return note([downloadLink(withSize(title, attachment), nameOf(attachment))]);
    case 'source':
      return note([
        downloadLink(
          withSize(_('{name} as plain text', { name: title }), attachment),
          nameOf(attachment),
        ),
      ]);
    case 'link':
      return note([externalLink(attachment.name ?? attachment.url, attachment.url)]);
    case 'omitted':
      return note([markup.text(OMISSIONS[attachment.reason](title))]);
    case 'text': {
      const { text, whole } = attachment;
      const download = whole && downloadLink(withSize(_('The whole text'), whole), nameOf(whole));
      return joinBlocks([
        markup.log(whole ? `${text}…` : text, title),
        !!download && note([download]),
      ]);
    }
  }
}

function titleOf({ kind, name, mediaType }: Attachment): string {
  if (name) return name;
  if (mediaType === LOG_TYPE) return _('Log');
  if (mediaType === TRACE_TYPE) return _('The whole error');
  if (kind === 'video') return _('Video');
  if (/^(?:|text\/plain.*|application\/octet-stream)$/.test(mediaType)) {
    return kind === 'text' ? _('Text') : _('File');
  }
  const values = { type: mediaType };
  return kind === 'text' ? _('Text of type {type}', values) : _('File of type {type}', values);
}

function withSize(title: string, { bytes }: StoredAttachment): string {
  return `${title} (${fileSize(bytes)})`;
}

function note(body: Lines): Lines {
  return directive('container', 'gherkin-evidence', {}, body);
}
