/** The XML of xUnit 1, 2 and 3. */
import type { Attachment } from '../../attachment.js';
import type { AttachmentStore } from '../attachment-store.js';
import { KeptText } from '../kept-text.js';
import { outcomeFrom, scaled } from '../outcomes.js';
import type { ReportReader } from '../reader.js';
import { countsFailure, RunBuilder } from '../run-builder.js';
import {
  childAt,
  childrenOf,
  MAX_TEXT_LENGTH,
  type ReportElement,
  rootName,
  streamXml,
  textAt,
} from '../xml-report.js';
import { specflowCase } from './specflow.js';
import { traceIn } from './specflow-trace.js';

const ROOTS = ['assemblies', 'assembly'];
const GROUPS = ['assembly', 'collection', 'class'];
const STATUS_WORDS = new Map([
  ['Pass', 'passed'],
  ['Fail', 'failed'],
  ['Skip', 'skipped'],
  ['NotRun', 'untested'],
]);

export const xunitXml: ReportReader = {
  title: "xUnit's XML",
  async read(report, { store }) {
    if (!ROOTS.includes(rootName(report) ?? '')) return undefined;
    const run = new RunBuilder(new KeptText(store));
    const { kept } = run;
    await streamXml(report, (element) => {
      const { name, type = '', method, result = '', time, ...rest } = element.attributes;
      if (element.name === 'test') {
        const outcome = {
          ...outcomeFrom(STATUS_WORDS.get(result) ?? result, reasonOf(element, kept)),
          attachments: [
            ...kept.log(textAt(element, 'output')),
            ...childrenOf(childAt(element, 'attachments'), 'attachment').flatMap((each) =>
              attached(each, store),
            ),
          ],
          milliseconds: scaled(time, 1000),
        };
        const names = { className: type, displayName: kept.name(name), method: kept.name(method) };
        // A report of xUnit 1, which groups by class, may have a log under another test.
        const isOwnLog = element.parent?.name !== 'class';
        const trace = isOwnLog ? traceIn(textAt(element, 'output'), kept) : undefined;
        run.add(specflowCase({ ...names, outcome, trace }), element);
      } else if (element.name === 'error') run.fail(element, name ?? type, reasonOf(element, kept));
      else if (GROUPS.includes(element.name)) {
        // xUnit 1 files a failure of a class's fixture under the class.
        const reason = reasonOf(element, kept);
        if (reason) run.fail(element, name ?? '', reason);
        if (countsFailure(element, 'failed', 'errors')) run.failUnlessExplained(element, '');
        run.noteStart(rest['start-rtf'] ?? `${rest['run-date']}T${rest['run-time']}`);
      } else return false;
      return true;
    });
    return [run.content()];
  },
};

/** xUnit 3 gives bytes a media type and writes them in Base64, and writes a text as it is. */
function attached({ attributes, text }: ReportElement, store: AttachmentStore): Attachment[] {
  const { name, 'media-type': mediaType } = attributes;
  if (text.length >= MAX_TEXT_LENGTH) return store.tooLarge(mediaType, name);
  return mediaType
    ? store.fromBytes(Buffer.from(text, 'base64'), mediaType, name)
    : store.fromText(text, 'text/plain', name);
}

function reasonOf(element: ReportElement, kept: KeptText): string | undefined {
  const message = textAt(element, 'failure', 'message');
  return kept.message(
    textAt(element, 'reason') || textAt(element, 'reason', 'message'),
    // xUnit 2 writes a message on one line, with escapes.
    message.includes('\n') ? message : message.replace(/\\(?:r\\n|[n\\"])/g, unescaped),
    textAt(element, 'failure', 'stack-trace'),
  );
}

function unescaped(sequence: string): string {
  return sequence.endsWith('n') ? '\n' : sequence.slice(1);
}
