/** Cucumber Messages: one JSON object a line, read as a stream. */

import { type Fields, fields, isFields } from '../../../support/fields.js';
import type { RunContent } from '../../recorded-run.js';
import { BadReport, brokenReport } from '../bad-report.js';
import type { ReadContext, ReportReader } from '../reader.js';
import { linesOf, type ReportFile } from '../report-text.js';
import { MessagesRun } from './run.js';

export const MAX_MESSAGE_LINE = 32 * 1024 * 1024;

const FIRST_MESSAGE =
  /^\{\s*"(?:meta|source|gherkinDocument|pickle|parseError|parameterType|stepDefinition|hook|testRunStarted)"\s*:\s*\{/;
/** Cypress may write one before all else. But one after the end of a run opens no other. */
const ATTACHMENT = /^\s*\{\s*"attachment"\s*:\s*\{/;

export const cucumberMessages: ReportReader = {
  title: 'Cucumber Messages',
  async read(report, context) {
    // A first line that only opens an object belongs to some other JSON file.
    const indented = /^[^\n]*\{\s*\n/.test(report.start);
    const opens = isMessages(report.start) || ATTACHMENT.test(report.start);
    return opens && !indented ? readMessages(report, context) : undefined;
  },
};

function isMessages(start: string): boolean {
  return FIRST_MESSAGE.test(start);
}

/** One entry for each run in the file, which may be several reports joined together. */
async function readMessages(
  report: ReportFile,
  { store, warn }: ReadContext,
): Promise<RunContent[]> {
  const runs: RunContent[] = [];
  let run: MessagesRun | undefined;
  let lastLine = 1;
  for await (const { number, text, tooLong } of linesOf(report, MAX_MESSAGE_LINE)) {
    if (tooLong) {
      const excess = 'is longer than the limit of 32 MiB for a line';
      if (!ATTACHMENT.test(text)) {
        throw new BadReport(`this message ${excess}`, { line: number });
      }
      warn(number, `this attachment ${excess}, and is left out`);
      run?.attachTooLarge(labelsIn(text));
    } else if (/\S/.test(text)) {
      for (const [kind, message] of Object.entries(envelopeOf(text, number))) {
        if (run?.has('testRunFinished') && isMessages(text.trimStart())) {
          runs.push(run.content());
          run = undefined;
        }
        // Each comes once in a run, in either order, so a second one opens another run.
        if ((kind === 'meta' || kind === 'testRunStarted') && run?.has(kind))
          throw unfinished(number);
        run ??= new MessagesRun(store);
        run.add(kind, fields(message), number);
      }
      lastLine = number;
    }
  }
  if (!run?.isWhole()) throw unfinished(lastLine);
  return [...runs, run.content()];
}

/** The short fields of a message of which only both ends were kept. */
function labelsIn(ends: string): Fields {
  const found = ends.matchAll(/"(\w{1,40}Id|mediaType|fileName)"\s*:\s*"([^"\\]{0,200})"/g);
  return Object.fromEntries([...found].map(([, key, value]) => [key, value]));
}

function unfinished(line: number): BadReport {
  return brokenReport('the run has no testRunFinished message', line);
}

function envelopeOf(text: string, line: number): object {
  try {
    const envelope: unknown = JSON.parse(text.trimStart());
    if (isFields(envelope)) return envelope;
  } catch {
    // Reported below, like a line that holds no object.
  }
  throw brokenReport('this line is not a whole JSON message', line);
}
