/** From the matched reports of a history to its runs, which hold only statuses. */

import type { Status } from '../../markup/statuses.js';
import { best, groupBy, only } from '../../support/collections.js';
import { mergeCases } from '../match/merge.js';
import { inTimeOrder, startedBefore, withSharedTimes } from '../match/origins.js';
import { folderOf, stemOf, Variants, wordsOf } from '../match/report-names.js';
import { withRerunResults } from '../match/rerun.js';
import { withRowsInDoubt } from '../match/rows-in-doubt.js';
import type { CaseResult, FeatureResults, PastRun } from '../results.js';
import { isProblem, worseOf, worstStatus } from '../status.js';

export interface PastReport extends PastRun {
  /** Only compared. */
  readonly format: object | undefined;
}

/** The names of the current run's reports, which show how those of earlier runs belong together. */
export interface CurrentNames {
  readonly firstNames: readonly string[];
  readonly rerunNames: readonly string[];
}

interface Group {
  readonly first: PastReport[];
  readonly reruns: PastReport[];
}

const RERUN_WORD = /re-?(?:runs?|try|tries|tried)(?!\p{Ll})/giu;
/** Shards that start further apart than this are separate runs. */
const MAX_SHARD_GAP_MS = 60 * 60 * 1000;
const NO_STEPS: CaseResult['steps'] = new Map();

/** Drops steps, messages and evidence, so that many runs fit in memory. */
export function statusesOnly(features: PastRun['features']): PastRun['features'] {
  return mapValues(features, (results) => mapValues(results, statusOnly));
}

function statusOnly(result: CaseResult): CaseResult {
  const { retried, unclear, stepsUnknown, valuesUnknown, origin, joined, renamed, alike } = result;
  const { status, earlierStatus, addedRows, runs } = result;
  return {
    // Under another name it was still this test.
    ...(renamed && earlierStatus ? { status: earlierStatus } : { status, earlierStatus }),
    ...{ retried, unclear, stepsUnknown, valuesUnknown, origin, joined, alike },
    addedRows: addedRows && mapValues(addedRows, statusOnly),
    runs: runs?.map(statusOnly),
    steps: NO_STEPS,
    hooks: [],
    attachments: [],
  };
}

function asRerun(result: CaseResult): CaseResult {
  const { origin, addedRows, runs } = result;
  return {
    ...result,
    origin: origin && { ...origin, isRerun: true },
    addedRows: addedRows && mapValues(addedRows, asRerun),
    runs: runs?.map(asRerun),
  };
}

export function mapValues<Key, From, To>(
  map: ReadonlyMap<Key, From>,
  change: (value: From) => To,
): Map<Key, To> {
  return new Map([...map].map(([key, value]) => [key, change(value)]));
}

/** Oldest first. `reports` are in the order of their names. */
export function pastRuns(reports: readonly PastReport[], current: CurrentNames): PastRun[] {
  const variants = new Variants(current.firstNames);
  const ordered = inTimeOrder(withSharedTimes(reports, ({ name }) => name));
  const grouped = (some: readonly PastReport[]): Group[] => groupsOf(some, variants);
  const rests = new Map(ordered.map((each) => [each, withoutRerunWords(each.name, current)]));
  const named = ordered.filter((each) => rests.get(each) !== each.name);
  const ownerOf = (rerun: PastReport, groups: readonly Group[]): Group | undefined =>
    runRepeatedBy(rerun, rests.get(rerun) ?? '', groups);
  // A rerun whose run was not kept stands for that run.
  const firsts = grouped(ordered.filter((each) => !named.includes(each)));
  const owners = new Map(named.map((rerun) => [rerun, ownerOf(rerun, firsts)?.first[0]]));
  const groups = grouped(ordered.filter((each) => !owners.get(each)));
  for (const [rerun, owner] of owners)
    groups.find(({ first }) => owner && first.includes(owner))?.reruns.push(rerun);
  return groups.map(joined);
}

function groupsOf(reports: readonly PastReport[], variants: Variants): Group[] {
  const groups: Group[] = [];
  const byRun = new Map<string | undefined, Group>();
  for (const report of reports) {
    const run = variants.runOf(report.name);
    const last = groups.findLast(({ first }) => folderOf(first[0]?.name) === folderOf(report.name));
    const continued = last?.first.every((other) => isSameRun(other, report)) ? last : undefined;
    const group = byRun.get(run) ?? continued;
    if (!group && last && repeatsFailures(report, last.first)) {
      last.reruns.push(report);
      continue;
    }
    const own = group ?? { first: [], reruns: [] };
    if (!group) groups.push(own);
    own.first.push(report);
    if (run !== undefined) byRun.set(run, own);
  }
  return groups;
}

/** Without what marks it as a rerun: a usual word for that, or the words that mark today's. */
function withoutRerunWords(name: string, { firstNames, rerunNames }: CurrentNames): string {
  const ordinary = new Set(firstNames.flatMap(wordsOf));
  const own = wordsOf(name);
  const marks = rerunNames
    .map((each) => wordsOf(each).filter((word) => !ordinary.has(word)))
    .find((words) => words.length > 0 && words.every((word) => own.includes(word)));
  const rest = (marks ?? []).reduce((text, word) => text.replace(word, ''), name);
  return firstNames.some((each) => each.match(RERUN_WORD)) ? rest : rest.replace(RERUN_WORD, '');
}

/** The last run that started before it. With no times, the one whose name has the `rest` of its own. */
function runRepeatedBy(
  rerun: PastReport,
  rest: string,
  groups: readonly Group[],
): Group | undefined {
  const partsOf = (name: string): string =>
    `/${
      stemOf(name)
        .match(/\p{L}+|\d+/gu)
        ?.join('/') ?? ''
    }/`;
  const likeness = ({ name }: PastReport): number =>
    (partsOf(name).includes(partsOf(rest)) ? 2 : 0) +
    (folderOf(name) === folderOf(rerun.name) ? 1 : 0);
  const possible = groups.filter(({ first }) => !first.every((each) => startedBefore(rerun, each)));
  const rank = ({ first }: Group): number => Math.max(...first.map(likeness));
  const alike = best(possible, rank);
  const byName = only(alike.filter((group) => rank(group) > 0));
  return byName ?? alike.findLast(({ first }) => first.some((each) => startedBefore(each, rerun)));
}

/** Whatever its name, a report that soon ran again only what had failed is a rerun. */
function repeatsFailures(report: PastReport, first: readonly PastReport[]): boolean {
  if (first.every((other) => isLongApart(report, other))) return false;
  const [again, before] = [casesRun([report]), casesRun(first)];
  const hadFailed = (key: string): boolean => isProblem(before.get(key) ?? 'passed');
  return again.size > 0 && again.size < before.size && [...again.keys()].every(hadFailed);
}

function casesRun(reports: readonly PastRun[]): Map<string, Status> {
  const cases = new Map<string, Status>();
  for (const [source, results] of reports.flatMap(({ features }) => [...features])) {
    for (const [line, { status, earlierStatus = status }] of results) {
      if (status === 'skipped' || status === 'not-run') continue;
      const key = `${source}:${line}`;
      cases.set(key, worstStatus([earlierStatus, cases.get(key) ?? 'passed']));
    }
  }
  return cases;
}

function isLongApart(a: PastRun, b: PastRun): boolean {
  return Math.abs(Date.parse(a.startedAt ?? '') - Date.parse(b.startedAt ?? '')) > MAX_SHARD_GAP_MS;
}

/** One run may write several reports: one for each shard or feature, or one in each format. */
function isSameRun(a: PastReport, b: PastReport): boolean {
  if (isLongApart(a, b)) return false;
  if (a.format !== b.format && stemOf(a.name) === stemOf(b.name)) return true;
  return a.features.size > 0 && b.features.size > 0 && !shareCase(a, b);
}

function shareCase(a: PastRun, b: PastRun): boolean {
  const ran = (result: CaseResult | undefined): boolean =>
    result !== undefined && result.status !== 'skipped' && result.status !== 'not-run';
  return [...a.features].some(([source, results]) =>
    [...results].some(([line, result]) => ran(result) && ran(b.features.get(source)?.get(line))),
  );
}

function merged(reports: readonly PastReport[]): PastRun['features'] {
  const features = new Map<string, FeatureResults>();
  for (const [source, results] of reports.flatMap((report) => [...report.features])) {
    const all = new Map(features.get(source));
    for (const [line, result] of results) {
      const known = all.get(line);
      const merge = result.addedRows ? worseOf : mergeCases;
      all.set(line, known ? merge(known, result) : result);
    }
    features.set(source, all);
  }
  return features;
}

function joined({ first: reports, reruns }: Group): PastRun {
  const again = mapValues(merged(reruns), (results) => mapValues(results, asRerun));
  const order = reruns.map((each) => each.name);
  const name = reports[0]?.name ?? '';
  let folder = folderOf(name);
  while (folder && !reports.every((each) => each.name.startsWith(`${folder}/`)))
    folder = folderOf(folder);
  return {
    name: (reports.length > 1 && folder) || name,
    startedAt: reports.find(({ startedAt }) => startedAt)?.startedAt,
    features: withRowsInDoubt(withRerunResults(merged(reports), again, order)),
    otherFailures: Math.max(...[reports, reruns].flatMap(failuresByFormat)),
  };
}

/** A rerun, or a report in another format, tells of the same failures again. */
function failuresByFormat(reports: readonly PastReport[]): number[] {
  return [...groupBy(reports, ({ format }) => format).values()].map((alike) =>
    alike.reduce((sum, { otherFailures }) => sum + otherFailures, 0),
  );
}
