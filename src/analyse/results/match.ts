import { append, groupBy } from '../../model/collections.js';
import type { Diagnostic, Report } from '../../model/diagnostic.js';
import type { Feature } from '../../model/feature.js';
import type { RecordedCase, RecordedRun, ReportFormat } from '../../model/recorded-run.js';
import type { CaseResult, CodeLocation, FeatureResults, RunResults } from '../../model/results.js';
import { count } from '../../model/text.js';
import { CaseIndex } from './case-index.js';
import { caseResult } from './case-result.js';
import { mergeCases, worseOf } from './merge.js';
import { type Pair, pairCases } from './pair-cases.js';
import { pairFiles } from './pair-files.js';

interface Stray {
  readonly uri: string;
  readonly recorded: RecordedCase;
}

const NAMED_STRAYS = 3;

/** Gives each recorded result to the scenario or row that it is certain to belong to. */
export function matchResults(
  features: readonly Feature[],
  runs: readonly RecordedRun[],
  report: Report,
): RunResults {
  const indexes = new Map<string, CaseIndex>();
  const indexOf = (feature: Feature, format: ReportFormat): CaseIndex => {
    const key = `${format} ${feature.source}`;
    const index = indexes.get(key) ?? new CaseIndex(feature, format);
    indexes.set(key, index);
    return index;
  };
  const files = pairFiles(features, runs, indexOf);
  const pairsByFeature = new Map<Feature, Pair[]>();
  for (const run of runs) {
    const strays: Stray[] = [];
    for (const [feature, parts] of groupBy(run.features, (recorded) => files.get(recorded))) {
      for (const part of parts) {
        const { uri, format, cases } = part;
        const paired = feature && pairCases(part, indexOf(feature, format));
        for (const recorded of paired?.unmatched ?? cases) strays.push({ uri, recorded });
        if (feature) for (const pair of paired?.pairs ?? []) append(pairsByFeature, feature, pair);
      }
    }
    if (strays.length > 0) report(strayWarning(run.path, strays));
  }

  const matched = [...pairsByFeature];
  const results = new Map(
    matched.map(([feature, pairs]) => [feature.source, resultsOf(feature, pairs)]),
  );
  return {
    features: results,
    definitions: new Map(matched.map(([{ source }, pairs]) => [source, definitionsOf(pairs)])),
    runFailures: runs.flatMap((run) => run.failures),
    startedAt: runs
      .flatMap((run) => run.startedAt ?? [])
      .sort((a, b) => Date.parse(a) - Date.parse(b))[0],
    milliseconds: durationOf(runs, [...results.values()]),
  };
}

function resultsOf(feature: Feature, pairs: readonly Pair[]): FeatureResults {
  const sharedRows = feature.examples.flatMap(({ rows }) => rows.slice(1)).length;
  const results = new Map<number, CaseResult>();
  for (const [line, atLine] of groupBy(pairs, ({ expected }) => expected.line)) {
    // A line has several rows only where an outline takes them from the feature's own Examples.
    const rows = [...groupBy(atLine, ({ expected }) => expected.rowId).values()];
    const result = rows.map((row) => row.map(caseResult).reduce(mergeCases)).reduce(worseOf);
    const { scenario } = (atLine[0] as Pair).expected;
    const incomplete = scenario.outline && scenario.line === line && rows.length < sharedRows;
    results.set(line, incomplete ? worseOf(result, { ...result, status: 'not-run' }) : result);
  }
  return results;
}

function definitionsOf(pairs: readonly Pair[]): Map<number, CodeLocation[]> {
  const byLine = new Map<number, Map<string, CodeLocation>>();
  for (const { recorded, expected } of pairs.filter((pair) => pair.current)) {
    for (const [position, { line }] of expected.steps.entries()) {
      for (const location of recorded.steps?.[position]?.definitions ?? []) {
        const known = byLine.get(line) ?? new Map<string, CodeLocation>();
        const key = `${location.path}:${location.line}`;
        if (!known.get(key)?.pattern) known.set(key, location);
        byLine.set(line, known);
      }
    }
  }
  return new Map([...byLine].map(([line, known]) => [line, [...known.values()]]));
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
    .map(({ uri, recorded: { name, line } }) => `"${name}" (${uri}${line ? `:${line}` : ''})`);
  const rest = strays.length > NAMED_STRAYS ? ` and ${strays.length - NAMED_STRAYS} more` : '';
  const subject = count(strays.length, 'result matches', 'results match');
  return {
    path,
    severity: 'warning',
    message: `${subject} no scenario: ${named.join(', ')}${rest}`,
    hint: 'the scenario was removed or renamed, its file is not in the input, or several fit alike',
  };
}
