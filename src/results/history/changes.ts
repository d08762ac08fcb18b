/** What a scenario's earlier results say beside its current one. */
import type { Scenario } from '../../suite/feature.js';
import type { CaseResult, FeatureResults, History, PastRun } from '../results.js';
import { isProblem } from '../status.js';
import { casesOf } from '../totals.js';

/** One feature's part of an earlier run. */
export interface PastResults extends Pick<PastRun, 'name' | 'startedAt'> {
  readonly results?: FeatureResults;
}

export type Change = 'newly-failing' | 'mended' | 'flaky' | 'possibly-flaky';

export function historyOf(source: string, history: History | undefined): PastResults[] | undefined {
  return history?.runs.map(({ name, startedAt, features }) => ({
    name,
    startedAt,
    results: features.get(source),
  }));
}

/** Each row of an outline is compared with itself alone. */
export function changesOf(
  scenario: Scenario,
  current: FeatureResults | undefined,
  past: readonly PastResults[],
): Set<Change> {
  const now = casesOf(scenario, current);
  const earlier = past.map(({ results }) => casesOf(scenario, results));
  const changes = new Set<Change>();
  for (const [row, result] of now.entries()) {
    const before = earlier.flatMap((cases) => cases[row] ?? []);
    const last = before.map(verdictThen).findLast(Boolean);
    if (last === 'passed' && verdictOf(result) === 'failed') changes.add('newly-failing');
    if (last === 'failed' && verdictOf(result) === 'passed') changes.add('mended');
    const flaky = flakiness(result ? [...before, result] : before);
    if (flaky) changes.add(flaky);
  }
  if (now.some((result) => verdictOf(result) === 'failed')) changes.delete('mended');
  if (changes.has('flaky')) changes.delete('possibly-flaky');
  return changes;
}

type PassOrFail = 'passed' | 'failed' | undefined;

function verdictOf(result: CaseResult | undefined): PassOrFail {
  if (result && isProblem(result.status)) return 'failed';
  return result?.status === 'passed' && !result.unclear ? 'passed' : undefined;
}

/** With the wording that it had then. */
function verdictThen(result: CaseResult): PassOrFail {
  return verdictOf({ ...result, status: result.earlierStatus ?? result.status });
}

/** Only `failed` counts: a step that had no code yet is no sign of flakiness. */
function flakiness(results: readonly CaseResult[]): Change | undefined {
  const varies = (some: readonly CaseResult[]): boolean =>
    some.some((result) => verdictOf(result) === 'passed') &&
    some.some(({ status }) => status === 'failed');
  const passedOnRetry = results.some((result) => result.retried && verdictOf(result) === 'passed');
  if (passedOnRetry || varies(results.filter((result) => !result.stepsUnknown))) return 'flaky';
  return varies(results) ? 'possibly-flaky' : undefined;
}
