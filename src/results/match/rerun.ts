/** Lets later reports replace the results of the cases that they ran, where that is certain. */
import type { Feature } from '../../suite/feature.js';
import { scenariosOf } from '../../suite/walk.js';
import { best, groupBy } from '../../support/collections.js';
import { _, translatable } from '../../support/words.js';
import { type CaseResult, type MatchedResults, WHOLE_FEATURE } from '../results.js';
import { needsAttention, worseOf } from '../status.js';
import { casesOf } from '../totals.js';
import type { Matching } from './match.js';
import { mergeCases, projectOf, runsOf } from './merge.js';
import { startedBefore } from './origins.js';
import { folderOf, Variants } from './report-names.js';

const MAY_BE_STALE = translatable(
  'The reports record no times to compare, so a rerun that is left over from an earlier run may hide a failure.',
);

/**
 * `order` names the reports of `later`, oldest first. What went wrong outside the scenarios stands,
 * in either, since no rerun of scenarios can disprove it.
 */
export function withReruns(first: Matching, later: Matching, order: readonly string[]): Matching {
  const isNew = (failure: Matching['runFailures'][number]): boolean =>
    !first.runFailures.some(
      ({ name, feature, message }) =>
        name === failure.name && feature === failure.feature && message === failure.message,
    );
  const features = withRerunResults(first.features, later.features, order);
  const isUntimed = ({ retried, origin }: CaseResult): boolean =>
    retried && !!origin?.isRerun && !(origin.startedAt && first.startedAt);
  const mayBeStale = [...features.values()].some((cases) =>
    [...cases.values()].flatMap(runsOf).some(isUntimed),
  );
  return {
    ...first,
    features,
    definitions: combined(first.definitions, later.definitions, (earlier = new Map(), again) =>
      combined(earlier, again, (before, after) => before ?? after),
    ),
    strays: [...first.strays, ...later.strays],
    runFailures: [...first.runFailures, ...later.runFailures.filter(isNew)],
    blindSpots: [
      ...new Set([
        ...first.blindSpots,
        ...later.blindSpots,
        ...(mayBeStale ? [_(MAY_BE_STALE)] : []),
      ]),
    ],
  };
}

/**
 * With no times, what a rerun holds may show that it followed another run. Runners repeat what failed, or all
 * of an outline or a feature that failed, or all of a report.
 */
export function isLeftOver(
  rerun: MatchedResults,
  first: MatchedResults,
  features: readonly Feature[],
): boolean {
  if (rerun.startedAt && first.startedAt) return false;
  const cases = features.flatMap((feature) => {
    const [earlier, later] = [first, rerun].map((run) => run.features.get(feature.source));
    return [...scenariosOf(feature)].flatMap(({ block }) => {
      const again = casesOf(block, later);
      return casesOf(block, earlier).flatMap((before, at) =>
        before && hasVerdict(before) ? { feature, block, before, after: again[at] } : [],
      );
    });
  });
  if (cases.some(({ before, after }) => !before.stepsUnknown && after?.status === 'outdated'))
    return true;
  type Case = (typeof cases)[number];
  const isRepeated = ({ after }: Case): boolean => after !== undefined && hasVerdict(after);
  const hasFailed = ({ before }: Case): boolean => runsOf(before).some(wentWrong);
  const wholly = (unitOf: (each: Case) => unknown): Case[][] =>
    [...groupBy(cases, unitOf).values()].filter((unit) => unit.every(isRepeated));
  const explained = new Set([
    ...wholly(({ before }) => reportOf(before)).flat(),
    ...[...wholly(({ block }) => block), ...wholly(({ feature }) => feature)]
      .filter((unit) => unit.some(hasFailed))
      .flat(),
  ]);
  const hasFailedHook = ({ feature }: Case): boolean =>
    !!first.features.get(feature.source)?.has(WHOLE_FEATURE);
  return cases.some(
    (each) => isRepeated(each) && !hasFailed(each) && !hasFailedHook(each) && !explained.has(each),
  );
}

function wentWrong(result: CaseResult): boolean {
  return needsAttention(result) || result.retried;
}

export function withRerunResults(
  first: MatchedResults['features'],
  later: MatchedResults['features'],
  order: readonly string[],
): MatchedResults['features'] {
  return combined(first, later, (earlier = new Map(), again) =>
    combined(earlier, again, (before, after) => replaced(before, after, order)),
  );
}

function combined<Key, Value>(
  earlier: ReadonlyMap<Key, Value>,
  later: ReadonlyMap<Key, Value>,
  combine: (before: Value | undefined, after: Value) => Value,
): ReadonlyMap<Key, Value> {
  const all = new Map(earlier);
  for (const [key, value] of later) all.set(key, combine(earlier.get(key), value));
  return all;
}

function replaced(
  before: CaseResult | undefined,
  after: CaseResult,
  order: readonly string[],
): CaseResult {
  if (!before) return asOnlyInRerun(after);
  if (before.addedRows && after.addedRows) {
    const addedRows = combined(before.addedRows, after.addedRows, (a, b) => replaced(a, b, order));
    return { ...[...addedRows.values()].reduce(worseOf), addedRows };
  }
  if (!hasVerdict(after)) return before;
  const all = [...runsOf(before), ...runsOf(after).filter(hasVerdict)];
  return [...groupBy(all, projectOf).values()]
    .flatMap((runs) => {
      const earlier = runs.filter(({ origin }) => !origin?.isRerun);
      const again = runs.filter(({ origin }) => origin?.isRerun);
      return resultsThatStand(earlier, again, order);
    })
    .reduce(mergeCases);
}

/** With no time, nothing shows that the pass is of this run, so it is no plain one. */
function asOnlyInRerun(result: CaseResult): CaseResult {
  return result.status === 'passed' && !result.origin?.startedAt
    ? { ...result, retried: true }
    : result;
}

/** A result that is skipped, outdated or not run says nothing against an earlier one. */
function hasVerdict(result: CaseResult): boolean {
  return result.status === 'passed' || needsAttention(result);
}

/** Of one case in one project, or in none that the reports name. */
function resultsThatStand(
  earlier: CaseResult[],
  again: CaseResult[],
  order: readonly string[],
): CaseResult[] {
  const ran = earlier.filter(hasVerdict);
  if (again.length === 0) return earlier;
  if (ran.length === 0) {
    // A bare name cannot show that the rerun had newer steps than the first run.
    const isOutdated = earlier.some(({ status }) => status === 'outdated');
    const known = again.filter(
      (each) => !(isOutdated && each.stepsUnknown && !needsAttention(each)),
    );
    return known.length > 0 ? known.map(asOnlyInRerun) : earlier;
  }
  if (timesRun(ran) === 1) return replacement(ran, latest(again, order));
  // Several runs with no project, such as a report for each browser: only their paths tell which.
  const variants = new Variants(ran.map(reportOf));
  const ways = [
    (result: CaseResult) => folderOf(reportOf(result)),
    (result: CaseResult) => variants.of(reportOf(result)) || undefined,
  ];
  for (const placeOf of ways) {
    const places = groupBy(ran, placeOf);
    const reruns = groupBy(again, placeOf);
    const isPlaced = [...reruns.keys()].every((place) => place !== undefined && places.has(place));
    if (places.size > 1 && isPlaced)
      return [...places].flatMap(([place, own]) =>
        resultsThatStand(own, reruns.get(place) ?? [], order),
      );
  }
  return replacement(ran, again);
}

function replacement(earlier: CaseResult[], again: CaseResult[]): CaseResult[] {
  const isDoubtful = (result: CaseResult): boolean =>
    result.unclear === true ||
    earlier.some(
      (each) => each.joined && !result.joined && each.origin?.format === result.origin?.format,
    ) ||
    earlier.some(({ origin }) => startedBefore(result.origin, origin));
  if (again.some(isDoubtful) || !repeatsAll(again, earlier)) return [...earlier, ...again];
  const retried = earlier.some((result) => needsAttention(result) || result.retried);
  return again.map((result) =>
    retried && result.status === 'passed' ? { ...result, retried } : result,
  );
}

/** Formats that disagree each see failures that the other cannot, so each must be run again. */
function repeatsAll(again: CaseResult[], earlier: CaseResult[]): boolean {
  const agree = new Set(earlier.map(({ status }) => status)).size === 1;
  if (agree) return timesRun(again) >= timesRun(earlier);
  const reruns = byFormat(again);
  return [...byFormat(earlier)].every(
    ([format, results]) => (reruns.get(format)?.length ?? 0) >= results.length,
  );
}

/** Reports in different formats are taken to tell of the same run. */
function timesRun(results: readonly CaseResult[]): number {
  return Math.max(...[...byFormat(results).values()].map(({ length }) => length));
}

/** A case that ran once and is in several reruns was run again and again. */
function latest(again: readonly CaseResult[], order: readonly string[]): CaseResult[] {
  const rank = (result: CaseResult): number => order.indexOf(reportOf(result));
  return [...byFormat(again).values()].flatMap((results) => best(results, rank));
}

function byFormat(results: readonly CaseResult[]): Map<unknown, CaseResult[]> {
  return groupBy(results, ({ origin }) => origin?.format);
}

function reportOf({ origin }: CaseResult): string {
  return origin?.report ?? '';
}
