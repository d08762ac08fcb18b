/** Cucumber JSON, which has no specification, so that each writer differs a little. */

import {
  amount,
  type Fields,
  fields,
  list,
  optionalText,
  records,
  text,
} from '../../../support/fields.js';
import { _, translatable } from '../../../support/words.js';
import type {
  RecordedCase,
  RecordedFailure,
  RecordedStep,
  RunContent,
} from '../../recorded-run.js';
import type { ReportFormat, Spelling, WrittenCase } from '../../report-format.js';
import type { HookOutcome, Outcome } from '../../results.js';
import { isProblem, needsAttention } from '../../status.js';
import type { AttachmentStore } from '../attachment-store.js';
import { cucumberVerdict, locationsOf, outcomeFrom, scaled, stepOutcomeFrom } from '../outcomes.js';
import type { ReportReader } from '../reader.js';
import type { ReportFile } from '../report-text.js';
import { spellings } from '../spelling.js';
import { wholeJson } from '../whole-report.js';
import { hookName, lastAttemptIn, scenarioElements, withKeywordsApart } from './json-elements.js';

/** A runner's own use of Cucumber JSON. */
export interface Dialect {
  readonly format: ReportFormat;
  /** The feature's name, where `name` holds something else. */
  readonly nameOf?: (feature: Fields) => string;
  /** Corrects a case that was read the usual way. */
  readonly revise?: (
    recorded: RecordedCase,
    element: Fields,
    store: AttachmentStore,
  ) => RecordedCase;
}

/** A writer may go on after the name of the file, or give words that are no path at all. */
const FEATURE_PATH = /^.*\.feature(?:\.md)?(?=$|[.:])/is;
/** Cypress numbers the rows of an outline. */
const ROW_NUMBER = / \(example #\d+\)$/;

const format: ReportFormat = {
  spell,
  recordedParts: ({ text, docString = '', table = [] }) => [text.trim(), docString, table],
  stopsAtFailure: true,
  listsAttempts: true,
  blindSpot: translatable('Cucumber JSON may leave out a failure in a hook around the whole run.'),
};

const textsOnly: ReportFormat = { ...format, recordedParts: ({ text }) => [text.trim()] };

const featureLabel: ReportFormat['featureLabel'] = (_, { name }) => name;
const FULL = { byPath: format, byTitle: { ...format, featureLabel } };
const TEXTS_ONLY = { byPath: textsOnly, byTitle: { ...textsOnly, featureLabel } };

/** cucumber-rs puts the name of a rule before that of its scenario. */
function spell(written: WrittenCase): [Spelling, ...Spelling[]] {
  const usual = spellings(written);
  const { rule } = written;
  return rule ? [...usual, { ...usual[0], name: `${rule.name} ${usual[0].name}` }] : usual;
}

/** Every writer that records tables and doc strings has one of these fields in its steps. */
function recordsArguments(features: readonly Fields[]): boolean {
  const isFull = ({ match, arguments: given, rows, doc_string }: Fields): boolean =>
    Boolean(match ?? given ?? rows ?? doc_string);
  return features.some(({ elements }) =>
    records(elements).some(({ steps }) => records(steps).some(isFull)),
  );
}

function usualDialects(features: readonly Fields[]): (feature: Fields) => Dialect {
  const { byPath, byTitle } = recordsArguments(features) ? FULL : TEXTS_ONLY;
  return ({ uri }) => ({
    format: FEATURE_PATH.test(text(uri)) ? byPath : byTitle,
    revise: (recorded) => ({
      ...recorded,
      name: recorded.name.replace(ROW_NUMBER, ''),
      steps: recorded.steps && withKeywordsApart(recorded.steps),
    }),
  });
}

export const cucumberJson: ReportReader = {
  title: 'Cucumber JSON',
  async read(report, { store }) {
    const features = await cucumberFeatures(report);
    return features && [cucumberRun(features, store, usualDialects(features))];
  },
};

/** Takes a report that has a feature of the dialect. If it was merged, the rest are read as usual. */
export function dialectReader(
  title: string,
  isOwn: (feature: Fields) => boolean,
  dialect: Dialect,
): ReportReader {
  return {
    title,
    async read(report, { store }) {
      const features = await cucumberFeatures(report);
      if (!features?.some(isOwn)) return undefined;
      const usual = usualDialects(features);
      return [cucumberRun(features, store, (each) => (isOwn(each) ? dialect : usual(each)))];
    },
  };
}

/** Undefined when the report is not Cucumber JSON. */
async function cucumberFeatures(report: ReportFile): Promise<Fields[] | undefined> {
  const document = await wholeJson(report);
  // A file for each feature may hold just that feature.
  const features = records([document].flat());
  return features.every(isFeature) ? features : undefined;
}

function isFeature({ uri, name, location, elements, keyword }: Fields): boolean {
  if (typeof uri === 'string') return Array.isArray(elements) || typeof keyword === 'string';
  // behave's JSON has no `uri` either, but a `location`.
  return typeof name === 'string' && location === undefined && Array.isArray(elements);
}

function cucumberRun(
  features: readonly Fields[],
  store: AttachmentStore,
  dialectOf: (feature: Fields) => Dialect,
): RunContent {
  const starts = features
    .flatMap((feature) => records(feature.elements))
    .map((element) => text(element.start_timestamp))
    .filter((time) => !Number.isNaN(Date.parse(time)));
  const failures: RecordedFailure[] = [];
  const recorded = features.map((feature) => {
    const { format, nameOf, revise = (each: RecordedCase) => each } = dialectOf(feature);
    const { scenarios, others } = scenarioElements(records(feature.elements));
    const cases = scenarios.map(({ scenario, backgrounds }) => {
      const parts = [...backgrounds, scenario];
      const attempts = parts.map((part) =>
        format.listsAttempts ? lastAttemptIn(part) : undefined,
      );
      const each: RecordedCase = {
        ...verdictOf(
          parts.map((part, at) => attempts[at] ?? part),
          store,
        ),
        name: text(scenario.name),
        line: amount(scenario.line),
        // No tags are kept, since some writers, such as godog, leave out those of rules.
        retried: attempts.some(Boolean),
      };
      return withOwnVerdict(revise(each, scenario, store), scenario);
    });
    const name = nameOf?.(feature) ?? text(feature.name);
    const uri = format.featureLabel
      ? name
      : (FEATURE_PATH.exec(text(feature.uri))?.[0] ?? text(feature.uri)) || name;
    // playwright-bdd gives a feature the id `firefox-›-basket`.
    const project = /^(.+?)-›-/.exec(text(feature.id))?.[1];
    const part = { format, uri, name, line: amount(feature.line), project, cases };
    const { steps = [], hooks } = verdictOf([feature, ...others], store);
    const outside = [...hooks, ...steps.map(({ outcome }) => ({ name: _('Step'), ...outcome }))];
    for (const each of outside.filter(needsAttention)) {
      failures.push({
        ...each,
        name: _('{kind} in {holder}', { kind: each.name, holder: uri }),
        part,
      });
    }
    return part;
  });
  return { features: recorded, failures, startedAt: starts.sort()[0] };
}

/** Some writers give a scenario a status of its own, which alone may show that a hook failed. */
function withOwnVerdict(recorded: RecordedCase, { status, result }: Fields): RecordedCase {
  const own = outcomeFrom(fields(result).status ?? status, fields(result).error_message);
  return isProblem(own.status) && !isProblem(recorded.status)
    ? { ...recorded, status: own.status, message: own.message }
    : recorded;
}

function verdictOf(
  parts: readonly Fields[],
  store: AttachmentStore,
): ReturnType<typeof cucumberVerdict> {
  const steps: RecordedStep[] = [];
  const hooks: HookOutcome[] = [];
  // Any list of results but the steps holds hooks: `before`, `after`, Ruby's `around`, or another.
  const addHooks = (holder: Fields, scope: string): void => {
    for (const [key, entries] of Object.entries(holder).sort(beforeFirst)) {
      if (key === 'steps' || key === 'elements') continue;
      const name = `${key.charAt(0).toUpperCase()}${key.slice(1)}${scope} hook`;
      for (const entry of records(entries)) {
        if (entry.result) hooks.push({ name, ...outcomeOf(entry, store) });
      }
    }
  };
  for (const part of parts) {
    addHooks(part, '');
    for (const step of records(part.steps)) {
      addHooks(step, 'Step');
      const name = hookName(step);
      if (name) hooks.push({ name, ...outcomeOf(step, store) });
      else steps.push(stepOf(step, store));
    }
  }
  return cucumberVerdict(steps, hooks);
}

function beforeFirst([a]: [string, unknown], [b]: [string, unknown]): number {
  return Number(b === 'before') - Number(a === 'before');
}

function stepOf(step: Fields, store: AttachmentStore): RecordedStep {
  const given = records(step.arguments);
  const rows = step.rows ?? given.find((argument) => argument.rows)?.rows;
  const docString =
    fields(step.doc_string).value ??
    given.find((argument) => 'content' in argument)?.content ??
    list(step.arguments)[0];
  const outcome = outcomeOf(step, store);
  return {
    keyword: text(step.keyword),
    text: text(step.name),
    line: amount(step.line),
    docString: optionalText(docString),
    table: rows ? records(rows).map((row) => list(row.cells).map(text)) : undefined,
    outcome,
    // For an undefined step, some runners give the step's own place.
    definitions: outcome.status === 'undefined' ? [] : locationsOf(fields(step.match).location),
  };
}

function outcomeOf({ result, embeddings, output }: Fields, store: AttachmentStore): Outcome {
  const { status, duration, error_message } = fields(result);
  return {
    ...stepOutcomeFrom(status, error_message),
    milliseconds: scaled(duration, 1e-6),
    attachments: [...store.fromOutput(output), ...store.fromEmbeddings(embeddings)],
  };
}
