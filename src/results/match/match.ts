import type { Feature } from '../../suite/feature.js';
import { append, groupBy } from '../../support/collections.js';
import type { Diagnostic, Report } from '../../support/diagnostic.js';
import { count } from '../../support/text.js';
import { _ } from '../../support/words.js';
import type {
  RecordedCase,
  RecordedFailure,
  RecordedFeature,
  RecordedRun,
} from '../recorded-run.js';
import type { Naming, ReportFormat } from '../report-format.js';
import { type FeatureResults, type MatchedResults, WHOLE_FEATURE } from '../results.js';
import { CaseIndex } from './case-index.js';
import { featureOfGroup, ownResults } from './feature-failures.js';
import { resultsOf } from './feature-results.js';
import { joinReports } from './join-reports.js';
import { type Pair, pairCases } from './pair-cases.js';
import { pairFiles } from './pair-files.js';
import { NameIndex } from './pair-names.js';
import { definitionsOf } from './used-definitions.js';

/** A recorded case that matches no scenario. */
export interface Stray {
  readonly recorded: RecordedCase;
  readonly part: RecordedFeature;
  /** Where only the file was found. */
  readonly feature?: Feature;
}

export interface PlacedFailure extends RecordedFailure {
  /** Where the file of its `part` was found. */
  readonly feature?: Feature;
}

export interface Matching extends MatchedResults {
  readonly strays: readonly Stray[];
  readonly runFailures: readonly PlacedFailure[];
}

const NAMED_STRAYS = 3;

/** Gives each recorded result to the scenario or row that it is certain to belong to. */
export function matchResults(
  features: readonly Feature[],
  reports: readonly RecordedRun[],
  report: Report,
): Matching {
  const runs = joinReports(reports);
  const indexes = new Map<Feature, CaseIndex[]>();
  const indexOf = (feature: Feature, format: ReportFormat): CaseIndex => {
    const known = indexes.get(feature)?.find((index) => index.format === format);
    const index = known ?? new CaseIndex(feature, format);
    if (!known) append(indexes, feature, index);
    return index;
  };
  const files = pairFiles(features, runs, indexOf);
  const pairsByFeature = new Map<Feature, Pair[]>();
  const nameIndexes = new Map<ReportFormat, NameIndex>();
  const pairByName = (part: RecordedFeature, naming: Naming): RecordedCase[] => {
    const index = nameIndexes.get(part.format) ?? new NameIndex(features, part.format, naming);
    nameIndexes.set(part.format, index);
    const { pairs, unmatched } = index.pair(part);
    for (const pair of pairs) append(pairsByFeature, pair.expected.written.feature, pair);
    return unmatched;
  };
  const pairInFile = (part: RecordedFeature, feature: Feature): RecordedCase[] => {
    const { pairs, unmatched } = pairCases(part, indexOf(feature, part.format));
    for (const pair of pairs) append(pairsByFeature, feature, pair);
    return unmatched;
  };
  const straysByRun = runs.map((run) => {
    const strays: Stray[] = [];
    for (const [feature, parts] of groupBy(run.features, (part) => files.get(part))) {
      for (const part of parts) {
        const { naming } = part.format;
        const unmatched = naming ? pairByName(part, naming) : feature && pairInFile(part, feature);
        for (const recorded of unmatched ?? part.cases) strays.push({ recorded, part, feature });
      }
    }
    if (strays.length > 0) report(strayWarning(run.path, strays));
    return strays;
  });

  const matched = [...pairsByFeature];
  const results = new Map(
    matched.map(([feature, pairs]) => [feature.source, resultsOf(feature, pairs)]),
  );
  const parts = runs.flatMap((run) => run.features);
  const homes = new Map(
    matched.flatMap(([feature, pairs]) => pairs.map(({ recorded }) => [recorded, feature])),
  );
  const featureOf = (part: RecordedFeature): Feature | undefined =>
    part.format.naming ? featureOfGroup(part, parts, homes, features) : files.get(part);
  const runFailures = runs
    .flatMap((run) => run.failures)
    .map((failure) => ({ ...failure, feature: failure.part && featureOf(failure.part) }));
  for (const [source, own] of ownResults(runFailures))
    results.set(source, new Map(results.get(source)).set(WHOLE_FEATURE, own));
  const starts = runs
    .flatMap((run) => run.startedAt ?? [])
    .sort((a, b) => Date.parse(a) - Date.parse(b));
  return {
    features: results,
    strays: straysByRun.flat(),
    definitions: new Map(matched.map(([{ source }, pairs]) => [source, definitionsOf(pairs)])),
    runFailures,
    blindSpots: blindSpotsOf(parts),
    startedAt: starts[0],
    lastStartedAt: starts.at(-1),
    milliseconds: durationOf(runs, [...results.values()]),
  };
}

function blindSpotsOf(parts: readonly RecordedFeature[]): string[] {
  const sentences = parts
    .filter(({ cases }) => cases.length === 0 || !cases.every(({ joined }) => joined))
    .flatMap(({ format }) => format.blindSpot ?? []);
  return [...new Set(sentences)].map((each) => _(each));
}

/** The runs' own times where all have one, else the time spent in the cases. */
function durationOf(
  runs: readonly RecordedRun[],
  results: readonly FeatureResults[],
): number | undefined {
  const timed = runs.every((run) => run.milliseconds !== undefined)
    ? runs
    : results.flatMap((cases) => [...cases.values()]);
  const times = timed.flatMap(({ milliseconds }) => milliseconds ?? []);
  return times.length > 0 ? times.reduce((a, b) => a + b) : undefined;
}

function strayWarning(path: string, strays: readonly Stray[]): Diagnostic {
  const named = strays
    .slice(0, NAMED_STRAYS)
    .map(
      ({ part: { uri }, recorded: { name, line } }) =>
        `"${name}" (${uri}${line ? `:${line}` : ''})`,
    );
  const rest = strays.length > NAMED_STRAYS ? ` and ${strays.length - NAMED_STRAYS} more` : '';
  const subject = count(strays.length, 'result matches', 'results match');
  return {
    path,
    severity: 'warning',
    message: `${subject} no scenario: ${named.join(', ')}${rest}`,
    hint: 'the scenario was removed or renamed, its file is not in the input, or several fit alike',
  };
}
