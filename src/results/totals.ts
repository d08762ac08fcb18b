/** The status of anything. Pages, lists, embedded parts, coverage and exports all ask here. */

import { STATUSES, type Status, type Totals } from '../markup/statuses.js';
import type { Examples, Feature, Rule, Scenario } from '../suite/feature.js';
import { withOtherSites } from '../suite/members.js';
import { type Folder, featureFiles } from '../suite/suite.js';
import { scenariosOf } from '../suite/walk.js';
import {
  type CaseResult,
  type FeatureResults,
  type HookOutcome,
  type MatchedResults,
  type RunResults,
  WHOLE_FEATURE,
} from './results.js';
import { worstStatus } from './status.js';

/** How a part of the suite fared. */
export interface Standing {
  readonly status: Status;
  /** Whether any of its cases was run again. */
  readonly retried: boolean;
  /** Whether a person gave the result of any. */
  readonly manual: boolean;
  readonly totals: Totals;
  /** How many of the passes in `totals` needed a retry or a rerun. */
  readonly retriedPasses: number;
  /** What failed in its features outside their scenarios, which `totals` do not count. */
  readonly failures: readonly HookOutcome[];
}

/** A whole is as bad as its worst part, and a feature also as bad as its own hooks. */
export function standingOf(
  part: Feature | Rule | Scenario | Examples,
  results: FeatureResults | undefined,
): Standing {
  if (part.kind === 'scenario') return ofCases(countedCases(part, results));
  if (part.kind === 'examples') return ofCases(rowResults([part], results));
  if (part.kind === 'rule')
    return combined(part.scenarios.map((each) => standingOf(each, results)));
  const own = ownStanding(results);
  const parts = [...scenariosOf(part)].map(({ block }) => standingOf(block, results));
  return combined(own ? [...parts, own] : parts);
}

/** A feature that cannot be read keeps its folder from passing. */
export function folderStanding(
  folder: Folder,
  results: Pick<RunResults, 'features' | 'suites'>,
): Standing {
  const ofFiles = featureFiles(withOtherSites(folder)).map(({ feature, source }) =>
    feature ? standingOf(feature, results.features.get(source)) : combined([]),
  );
  const ofRuns = (results.suites ?? [])
    .filter(
      ({ name, atBest }) => atBest !== 'passed' && (folder.holdsSuites || name === folder.source),
    )
    .map(({ atBest }) => ({ ...combined([]), status: atBest }));
  return combined([...ofFiles, ...ofRuns]);
}

/** Of what a feature ran outside its scenarios. Undefined unless that went wrong. */
export function ownStanding(results: FeatureResults | undefined): Standing | undefined {
  const own = results?.get(WHOLE_FEATURE);
  return own && { ...combined([]), status: own.status, failures: own.hooks };
}

export function combined(parts: readonly Standing[]): Standing {
  const totals = noCases();
  for (const part of parts) for (const status of STATUSES) totals[status] += part.totals[status];
  return {
    status: worstStatus(parts.map(({ status }) => status)),
    retried: parts.some(({ retried }) => retried),
    manual: parts.some(({ manual }) => manual),
    totals,
    retriedPasses: parts.reduce((sum, { retriedPasses }) => sum + retriedPasses, 0),
    failures: parts.flatMap(({ failures }) => failures),
  };
}

function ofCases(cases: readonly (CaseResult | undefined)[]): Standing {
  const statuses = cases.map((result) => result?.status ?? 'not-run');
  const totals = noCases();
  for (const status of statuses) totals[status]++;
  const retried = cases.filter((result) => result?.retried);
  return {
    status: worstStatus(statuses),
    retried: retried.length > 0,
    manual: cases.some((result) => result?.manual && result.status !== 'not-run'),
    totals,
    retriedPasses: retried.filter((result) => result?.status === 'passed').length,
    failures: [],
  };
}

const NO_CASES = Object.fromEntries(STATUSES.map((status) => [status, 0])) as Totals;

function noCases(): Record<Status, number> {
  return { ...NO_CASES };
}

/** One entry per Examples row, written or added, else one for the scenario; `undefined` if not run. */
export function casesOf(
  scenario: Scenario,
  results: FeatureResults | undefined,
): (CaseResult | undefined)[] {
  const rows = rowResults(scenario.examples, results);
  if (rows.length > 0) return rows;
  const own = results?.get(scenario.line);
  return scenario.outline && !own ? [] : [own];
}

/** A failure of an outline whose row the report does not tell. */
export function outlineFailure(
  scenario: Scenario,
  results: FeatureResults | undefined,
): CaseResult | undefined {
  return scenario.examples.some(({ rows }) => rows.length > 1)
    ? results?.get(scenario.line)
    : undefined;
}

/** Like `casesOf`, but a failure of the outline counts in place of one row with no result. */
export function countedCases(
  scenario: Scenario,
  results: FeatureResults | undefined,
): (CaseResult | undefined)[] {
  const cases = casesOf(scenario, results);
  const failure = outlineFailure(scenario, results);
  if (!failure) return cases;
  const unknown = cases.findIndex((result) => !result || result.status === 'not-run');
  if (unknown >= 0) return cases.with(unknown, failure);
  // Another report has every row, and may have this failure too.
  return cases.some((result) => result?.status === failure.status) ? cases : [...cases, failure];
}

function rowResults(
  tables: readonly Examples[],
  results: FeatureResults | undefined,
): (CaseResult | undefined)[] {
  return [
    ...tables.flatMap(({ rows }) => rows.slice(1)).map(({ line }) => results?.get(line)),
    ...addedRowsOf(tables, results).map(([, result]) => result),
  ];
}

/** The rows that the run had beyond the written ones, with their ids. */
export function addedRowsOf(
  tables: readonly Examples[],
  results: FeatureResults | undefined,
): [string, CaseResult][] {
  return tables.flatMap(({ line }) => [...(results?.get(line)?.addedRows ?? [])]);
}

/** The cases of all the features that have a result. */
export function resultsIn(features: readonly Feature[], results: MatchedResults): CaseResult[] {
  return features
    .flatMap((feature) => [...scenariosOf(feature)])
    .flatMap(({ feature, block }) => countedCases(block, results.features.get(feature.source)))
    .filter((result) => result !== undefined);
}

/** The feature files that no total counts, as they cannot be read. */
export function unreadableSources(folder: Folder): string[] {
  return featureFiles(folder).flatMap(({ feature, source }) => (feature ? [] : source));
}
