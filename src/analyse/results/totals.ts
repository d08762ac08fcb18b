import type { Scenario } from '../../model/feature.js';
import {
  type CaseResult,
  type FeatureResults,
  STATUSES,
  type Status,
  type Totals,
} from '../../model/results.js';
import { worstStatus } from '../../model/status.js';

export { worstStatus };

/** One entry per Examples row, else one for the scenario; `undefined` where it was not run. */
export function casesOf(
  scenario: Scenario,
  results: FeatureResults | undefined,
): (CaseResult | undefined)[] {
  const rows = scenario.examples.flatMap((examples) => examples.rows.slice(1));
  if (rows.length > 0) return rows.map((row) => results?.get(row.line));
  const own = results?.get(scenario.line);
  return scenario.outline && !own ? [] : [own];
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
