import { STATUSES, type Status, type Totals } from '../markup/statuses.js';
import type { Examples, Feature, Scenario } from '../suite/feature.js';
import { type Folder, featureFiles } from '../suite/suite.js';
import { scenariosOf } from '../suite/walk.js';
import type { CaseResult, FeatureResults, MatchedResults } from './results.js';
import { worstStatus } from './status.js';

export { worstStatus };

/** One entry per Examples row, written or added, else one for the scenario; `undefined` if not run. */
export function casesOf(
  scenario: Scenario,
  results: FeatureResults | undefined,
): (CaseResult | undefined)[] {
  const rows = scenario.examples.flatMap((examples) => examples.rows.slice(1));
  const added = addedRowsOf(scenario.examples, results).map(([, result]) => result);
  if (rows.length + added.length > 0)
    return [...rows.map((row) => results?.get(row.line)), ...added];
  const own = results?.get(scenario.line);
  return scenario.outline && !own ? [] : [own];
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
    .flatMap(({ feature, block }) => casesOf(block, results.features.get(feature.source)))
    .filter((result) => result !== undefined);
}

/** The feature files that no total counts, as they cannot be read. */
export function unreadableSources(folder: Folder): string[] {
  return featureFiles(folder).flatMap(({ feature, source }) => (feature ? [] : source));
}

export function scenarioStatus(scenario: Scenario, results: FeatureResults | undefined): Status {
  return worstStatus(casesOf(scenario, results).map(statusOf));
}

export function totalsOf(
  scenarios: Iterable<Scenario>,
  results: FeatureResults | undefined,
): Totals {
  const totals = noCases();
  for (const scenario of scenarios) {
    for (const result of casesOf(scenario, results)) totals[statusOf(result)]++;
  }
  return totals;
}

export function sumTotals(totals: Iterable<Totals>): Totals {
  const sum = noCases();
  for (const part of totals) {
    for (const status of STATUSES) sum[status] += part[status];
  }
  return sum;
}

function statusOf(result: CaseResult | undefined): Status {
  return result?.status ?? 'not-run';
}

function noCases(): Record<Status, number> {
  return Object.fromEntries(STATUSES.map((status) => [status, 0])) as Record<Status, number>;
}
