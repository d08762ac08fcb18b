/** What a scenario's earlier results say beside its current one. */
import type { Scenario } from '../../suite/feature.js';
import { groupBy } from '../../support/collections.js';
import { projectOf, runsOf } from '../match/merge.js';
import { wordsOf } from '../match/report-names.js';
import type { CaseResult, FeatureResults, History, PastRun } from '../results.js';
import { isProblem } from '../status.js';
import { addedRowsOf, countedCases } from '../totals.js';

/** How many runs a scenario shows, with the current one. */
export const SHOWN_RUNS = 10;

/** One feature's part of an earlier run. */
export interface PastResults extends Pick<PastRun, 'name' | 'startedAt'> {
  readonly results?: FeatureResults;
}

export type Change = 'newly-failing' | 'still-failing' | 'mended' | 'flaky' | 'possibly-flaky';

export interface Changes {
  readonly kinds: ReadonlySet<Change>;
  /** The first run of a failure that lasts. `orEarlier`: no pass comes before it. */
  readonly since?: { readonly run: PastResults; readonly orEarlier: boolean };
}

/** Of one row, or of a whole scenario, in one run. */
type Cases = readonly (CaseResult | undefined)[];

export function historyOf(source: string, history: History | undefined): PastResults[] | undefined {
  const own = history?.runs.filter(({ suite }) => !suite || source.startsWith(`${suite}/`));
  return own?.map(({ name, startedAt, features }) => ({
    name,
    startedAt,
    results: features.get(source),
  }));
}

export function changesOf(
  scenario: Scenario,
  current: FeatureResults | undefined,
  past: readonly PastResults[],
): Changes {
  const runs = [...past.map(({ results }) => results), current];
  const byRun = runs.map((results) => countedCases(scenario, results));
  const hasAddedRows = runs.some((results) => addedRowsOf(scenario.examples, results).length > 0);
  const kinds = new Set<Change>();
  let began = past.length;
  let orEarlier = false;
  for (const line of hasAddedRows ? [byRun] : timelines(byRun)) {
    const shown = line.slice(-SHOWN_RUNS);
    const flaky = byFlips(shown);
    if (flaky) kinds.add(flaky);
    const verdicts = line.slice(0, -1).map((cases) => verdictOf(cases.map(asItWas)));
    const [last, now] = [verdicts.findLast(Boolean), verdictOf(line.at(-1) ?? [])];
    if (last === 'passed' && now === 'failed') kinds.add('newly-failing');
    // After more than one break and its mend, a pass is only the latest turn.
    const isSteady = !flaky || flipsOf(shown).length <= 2;
    if (last === 'failed' && now === 'passed' && isSteady) kinds.add('mended');
    if (last !== 'failed' || now !== 'failed') continue;
    kinds.add('still-failing');
    const lastPass = verdicts.lastIndexOf('passed');
    const first = verdicts.indexOf('failed', lastPass + 1);
    if (first < began) [began, orEarlier] = [first, lastPass < 0];
  }
  if (byRun.slice(-SHOWN_RUNS).flat().some(variedInOneRun)) kinds.add('flaky');
  if (kinds.has('flaky')) kinds.delete('possibly-flaky');
  const failedToday = (result: CaseResult | undefined): boolean =>
    result !== undefined && (result.retried || isProblem(result.status));
  if (byRun.at(-1)?.some(failedToday)) kinds.delete('mended');
  const run = past[began];
  return { kinds, since: run && { run, orEarlier } };
}

/** An earlier run's result for the wording that the case had then. */
export function asItWas<Result extends CaseResult | undefined>(result: Result): Result {
  return result?.earlierStatus ? { ...result, status: result.earlierStatus } : result;
}

/**
 * Each row through the runs. A result that was placed by its number may be another row's, so
 * where a row's last result is such a one, the outline is compared as a whole.
 */
function timelines(byRun: readonly Cases[]): (readonly Cases[])[] {
  const [past, now = []] = [byRun.slice(0, -1), byRun.at(-1)];
  if (now.length <= 1) return [byRun];
  const isInDoubt = (result: CaseResult | undefined): boolean =>
    result?.status === 'outdated' || result?.valuesUnknown === true;
  const rows = now.flatMap((result, row) => {
    const before = past.map((cases) => cases[row]);
    if (isInDoubt(before.findLast(Boolean))) return [];
    return [[...before.map((each) => (isInDoubt(each) ? [] : [each])), [result]]];
  });
  return rows.length < now.length ? [...rows, byRun] : rows;
}

function verdictOf(cases: Cases): 'passed' | 'failed' | undefined {
  if (cases.some((result) => result && isProblem(result.status))) return 'failed';
  return cases.length > 0 && cases.every(isPass) ? 'passed' : undefined;
}

function isPass(result: CaseResult | undefined): boolean {
  return result?.status === 'passed' && !result.unclear;
}

/** It passed on a retry, or both passed and failed in one project. */
function variedInOneRun(result: CaseResult | undefined): boolean {
  if (!result) return false;
  const runs = runsOf(result);
  if ([result, ...runs].some((run) => run.retried && isPass(run))) return true;
  // With no name for the project, the words in the report's name stand for it. Two formats of one
  // run may disagree because one of them cannot show the failure.
  const placeOf = (run: CaseResult): string =>
    projectOf(run) || wordsOf(run.origin?.report ?? '').join();
  return [...groupBy(runs, ({ origin }) => origin?.format).values()]
    .flatMap((ofFormat) => [...groupBy(ofFormat, placeOf).values()])
    .some((alike) => alike.some(isPass) && alike.some(({ status }) => status === 'failed'));
}

function byFlips(line: readonly Cases[]): Change | undefined {
  const sameSteps = line.filter((cases) => !cases.some((each) => each?.status === 'outdated'));
  if (flipsRepeatedly(sameSteps.filter((cases) => !cases.some((each) => each?.stepsUnknown))))
    return 'flaky';
  return flipsRepeatedly(sameSteps) ? 'possibly-flaky' : undefined;
}

/**
 * One run differs from both its neighbours, or there are three flips. A failure that stays for
 * some runs and then goes is a regression and its mend.
 */
function flipsRepeatedly(line: readonly Cases[]): boolean {
  const flips = flipsOf(line);
  return flips.length > 2 || flips.some((at) => flips.includes(at + 1));
}

/** Where a pass follows a failure, or a failure a pass. A step with no code yet is neither. */
function flipsOf(line: readonly Cases[]): number[] {
  const passes = line.flatMap((cases) => {
    if (cases.some((result) => result?.status === 'failed')) return false;
    return verdictOf(cases) === 'passed' ? true : [];
  });
  return passes.flatMap((pass, at) => (at > 0 && pass !== passes[at - 1] ? at : []));
}
