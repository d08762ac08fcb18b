/** Cucumber JSON, as cucumber-js, cucumber-jvm and cucumber-ruby write it. */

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
import type { ReportFormat } from '../../report-format.js';
import type { HookOutcome, Outcome } from '../../results.js';
import { needsAttention } from '../../status.js';
import type { AttachmentStore } from '../attachment-store.js';
import { cucumberVerdict, locationsOf, outcomeFrom, scaled } from '../outcomes.js';
import type { ReportReader } from '../reader.js';
import type { ReportFile } from '../report-text.js';
import { spellings } from '../spelling.js';
import { wholeJson } from '../whole-report.js';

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

const format: ReportFormat = {
  spell: spellings,
  recordedParts: ({ text, docString = '', table = [] }) => [text.trim(), docString, table],
  blindSpot: translatable('Cucumber JSON may leave out a failure in a hook around the whole run.'),
};

const formatWithoutPaths: ReportFormat = { ...format, featureLabel: (_, { name }) => name };

function usualDialect({ uri }: Fields): Dialect {
  return { format: uri ? format : formatWithoutPaths };
}

export const cucumberJson: ReportReader = {
  title: 'Cucumber JSON',
  async read(report, { store }) {
    const features = await cucumberFeatures(report);
    return features && [cucumberRun(features, store, usualDialect)];
  },
};

/** Takes a report that has a feature of the dialect. If it was merged, the rest are read as usual. */
export function dialectReader(
  title: string,
  isOwn: (feature: Fields) => boolean,
  dialect: Dialect,
): ReportReader {
  const dialectOf = (feature: Fields): Dialect =>
    isOwn(feature) ? dialect : usualDialect(feature);
  return {
    title,
    async read(report, { store }) {
      const features = await cucumberFeatures(report);
      return features?.some(isOwn) ? [cucumberRun(features, store, dialectOf)] : undefined;
    },
  };
}

/** Undefined when the report is not Cucumber JSON. */
async function cucumberFeatures(report: ReportFile): Promise<Fields[] | undefined> {
  const document = await wholeJson(report);
  const features = records(document);
  return Array.isArray(document) && features.every(isFeature) ? features : undefined;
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
      const each: RecordedCase = {
        ...verdictOf([...backgrounds, scenario], store),
        name: text(scenario.name),
        line: amount(scenario.line),
        // No tags are kept, since some writers, such as godog, leave out those of rules.
        retried: false,
      };
      return revise(each, scenario, store);
    });
    const name = nameOf?.(feature) ?? text(feature.name);
    const uri = text(feature.uri) || name;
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

/**
 * Backgrounds are repeated before each scenario, with that scenario's results. The `others` are
 * outlines as written, and backgrounds whose scenario is missing, as Ruby leaves out an empty one.
 */
function scenarioElements(elements: readonly Fields[]): {
  scenarios: { scenario: Fields; backgrounds: Fields[] }[];
  others: Fields[];
} {
  const scenarios = [];
  const others: Fields[] = [];
  const waiting: Fields[] = [];
  for (const element of elements) {
    if (element.type === 'background') {
      const repeated = waiting.some(({ line }) => line === element.line);
      if (repeated) others.push(...waiting.splice(0));
      waiting.push(element);
    } else if (element.type === 'scenario_outline') others.push(...waiting.splice(0), element);
    else {
      const backgrounds = waiting.splice(0).filter((each) => !isRepeatedIn(element, each));
      scenarios.push({ scenario: element, backgrounds });
    }
  }
  return { scenarios, others: [...others, ...waiting] };
}

/** cucumber-js 1 lists a background as written, and its results among each scenario's steps. */
function isRepeatedIn(scenario: Fields, background: Fields): boolean {
  const lines = new Set(records(scenario.steps).map(({ line }) => line));
  const steps = records(background.steps);
  return steps.length > 0 && steps.every(({ line, result }) => !result && line && lines.has(line));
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
      if (!step.hidden) steps.push(stepOf(step, store));
      else
        hooks.push({ name: `${text(step.keyword).trim()} hook`.trim(), ...outcomeOf(step, store) });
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
    fields(step.doc_string).value ?? given.find((argument) => 'content' in argument)?.content;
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
    ...outcomeFrom(status, error_message),
    milliseconds: scaled(duration, 1e-6),
    attachments: [...store.fromOutput(output), ...store.fromEmbeddings(embeddings)],
  };
}
