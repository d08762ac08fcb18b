import type { Feature } from '../../suite/feature.js';
import type { Report } from '../../support/diagnostic.js';
import { _, translatable } from '../../support/words.js';
import type { Fingerprinter } from '../manual/sheet.js';
import {
  type RecordedFailure,
  type RecordedFeature,
  type RecordedRun,
  sizeOf,
} from '../recorded-run.js';
import { type FeatureResults, type MatchedResults, WHOLE_FEATURE } from '../results.js';
import { featureOfGroup, ownResults } from './feature-failures.js';
import { resultsOf } from './feature-results.js';
import { joinReports } from './join-reports.js';
import type { Pair } from './pair.js';
import { RunPairing, type Stray, strayWarning } from './pair-runs.js';
import { definitionsOf } from './used-definitions.js';

export interface PlacedFailure extends RecordedFailure {
  /** Where the file of its `part` was found. */
  readonly feature?: Feature;
}

export interface Matching extends MatchedResults {
  readonly strays: readonly Stray[];
  /** The reports of which no result is for a scenario as it is written today. */
  readonly misfits: readonly RecordedRun[];
  readonly runFailures: readonly PlacedFailure[];
}

const MAY_BE_NAMESAKES = translatable(
  "pytest's JUnit XML cannot tell a scenario from an ordinary test of the same name.",
);

const MAY_HAVE_CHANGED = translatable(
  'The report lacks some values or the ends of long steps, so a change to those after the run goes unnoticed.',
);

/** The `excluded` features take no results, but keep theirs from going to a namesake. */
export function matchResults(
  features: readonly Feature[],
  reports: readonly RecordedRun[],
  report: Report,
  fingerprintsOf: Fingerprinter,
  excluded: readonly Feature[] = [],
): Matching {
  const runs = joinReports(reports);
  const pairing = new RunPairing(features, excluded, runs, fingerprintsOf);
  const { files } = pairing;
  const misfits: RecordedRun[] = [];
  const straysByRun = runs.map((run, at) => {
    const { strays, fits } = pairing.add(run);
    if (strays.length > 0) report(strayWarning(run.path, strays));
    // A report whose cases joined those of another was understood.
    const size = sizeOf(run);
    if (!fits && size > 0 && size === sizeOf(reports[at] ?? run)) misfits.push(run);
    return strays;
  });

  const matched = [...pairing.byFeature];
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
    misfits,
    definitions: new Map(matched.map(([{ source }, pairs]) => [source, definitionsOf(pairs)])),
    runFailures,
    blindSpots: blindSpotsOf(
      parts,
      matched.flatMap(([, pairs]) => pairs),
    ),
    startedAt: starts[0],
    lastStartedAt: starts.at(-1),
    milliseconds: durationOf(runs, [...results.values()]),
  };
}

function blindSpotsOf(parts: readonly RecordedFeature[], pairs: readonly Pair[]): string[] {
  const sentences = parts
    .filter(({ cases }) => cases.some(({ joined }) => !joined))
    .flatMap(({ format, blindSpot = format.blindSpot }) => blindSpot ?? []);
  if (pairs.some(({ recorded }) => recorded.needsSteps)) sentences.push(MAY_BE_NAMESAKES);
  const formats = new Map(
    parts.flatMap(({ cases, format }) =>
      format.lacksPartOf ? cases.map((each) => [each, format] as const) : [],
    ),
  );
  const isPartial = ({ alike, recorded, expected: { written } }: Pair): unknown =>
    alike ?? (written && formats.get(recorded)?.lacksPartOf?.(written));
  if (pairs.some(isPartial)) sentences.push(MAY_HAVE_CHANGED);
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
