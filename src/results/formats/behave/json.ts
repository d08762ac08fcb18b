import { type Fields, fields, list, optionalText, records, text } from '../../../support/fields.js';
import { _, translatable } from '../../../support/words.js';
import type {
  RecordedCase,
  RecordedFailure,
  RecordedStep,
  RunContent,
} from '../../recorded-run.js';
import type { ReportFormat } from '../../report-format.js';
import { isProblem } from '../../status.js';
import type { AttachmentStore } from '../attachment-store.js';
import { locationsOf, outcomeFrom, runFailure, scaled, stepOutcomeFrom } from '../outcomes.js';
import type { ReportReader } from '../reader.js';
import { wholeJson } from '../whole-report.js';
import { BEHAVE_FORMAT, behaveCase } from './case.js';

const format: ReportFormat = {
  ...BEHAVE_FORMAT,
  blindSpot: translatable("behave's JSON cannot show a failure in before_all or after_all."),
};

export const behaveJson: ReportReader = {
  title: "behave's JSON",
  async read(report, { store }) {
    const document = await wholeJson(report);
    const features = records(document);
    return Array.isArray(document) && features.every(isFeature)
      ? [runOf(features, store)]
      : undefined;
  },
};

function isFeature({ location, keyword }: Fields): boolean {
  return typeof keyword === 'string' && /:\d+$/.test(text(location));
}

function runOf(entries: readonly Fields[], store: AttachmentStore): RunContent {
  const failures: RecordedFailure[] = [];
  const features = entries.map(({ name, location, status, elements }) => {
    const { path: uri = '', line } = locationsOf(location)[0] ?? {};
    const cases = casesOf(records(elements), store);
    const part = { format, uri, name: text(name), line, cases };
    const explained = status !== 'hook_error' && cases.some((each) => isProblem(each.status));
    const outcome = outcomeFrom(status);
    if (outcome.unclear) failures.push({ name: uri, ...outcome, part });
    if (isProblem(outcome.status) && !explained) {
      const message = `behave gives the feature the status ${text(status)}, for a reason outside its scenarios.`;
      failures.push({ ...runFailure(_('Hook in {file}', { file: uri }), message), part });
    }
    return part;
  });
  return { features, failures };
}

function casesOf(elements: readonly Fields[], store: AttachmentStore): RecordedCase[] {
  const cases: RecordedCase[] = [];
  for (const [index, element] of elements.entries()) {
    if (element.type === 'background') continue;
    // behave writes a scenario's status into the last element so far, which may be the
    // background of the next rule.
    let holder = index;
    while (!elements[holder]?.status && elements[holder + 1]?.type === 'background') holder++;
    const verdict = text(elements[holder]?.status);
    const steps = records(element.steps).map((step) => stepOf(step, verdict, store));
    const line = locationsOf(element.location)[0]?.line;
    const recorded = behaveCase({ name: text(element.name), verdict, steps });
    // Its automatic retry lists each attempt as a scenario.
    const previous = cases.at(-1);
    const retried =
      line !== undefined && previous?.line === line && wordingOf(previous) === wordingOf(recorded);
    if (retried) cases.pop();
    // No tags are kept, since the report lacks those of rules.
    cases.push({ ...recorded, line, retried });
  }
  return cases;
}

/** Rows that were added during the run may share a line. */
function wordingOf({ name, rowId, steps = [] }: RecordedCase): string {
  return JSON.stringify([name, rowId, steps.map(format.recordedParts)]);
}

function stepOf(step: Fields, verdict: string, store: AttachmentStore): RecordedStep {
  const unreached = outcomeFrom(verdict).status === 'not-run' ? 'untested' : 'skipped';
  const { status = unreached, duration, error_message } = fields(step.result);
  const { headings, rows } = fields(step.table);
  return {
    keyword: text(step.keyword),
    text: text(step.name),
    line: locationsOf(step.location)[0]?.line,
    docString: joined(step.text),
    table: step.table ? [headings, ...list(rows)].map((row) => list(row).map(text)) : undefined,
    definitions: locationsOf(fields(step.match).location),
    outcome: {
      ...stepOutcomeFrom(status, joined(error_message)),
      milliseconds: scaled(duration, 1000),
      attachments: store.fromEmbeddings(step.embeddings),
    },
  };
}

/** behave writes text of several lines as a list. */
function joined(value: unknown): string | undefined {
  return Array.isArray(value) ? value.map(text).join('\n') : optionalText(value);
}
