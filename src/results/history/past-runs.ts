/** From the matched reports of a history to its runs, which hold only statuses. */

import { mergeCases } from '../match/merge.js';
import { inTimeOrder, withSharedTimes } from '../match/origins.js';
import { folderOf, stemOf, type Variants } from '../match/report-names.js';
import type { CaseResult, FeatureResults, PastRun } from '../results.js';
import { worseOf } from '../status.js';

export interface PastReport extends PastRun {
  /** Only compared. */
  readonly format: object | undefined;
}

/** Shards that start further apart than this are separate runs. */
const MAX_SHARD_GAP_MS = 60 * 60 * 1000;
const NO_STEPS: CaseResult['steps'] = new Map();

/** Drops steps, messages and evidence, so that many runs fit in memory. */
export function statusesOnly(features: PastRun['features']): PastRun['features'] {
  return mapValues(features, (results) => mapValues(results, statusOnly));
}

function statusOnly({
  status,
  earlierStatus,
  retried,
  unclear,
  stepsUnknown,
  addedRows,
}: CaseResult): CaseResult {
  const empty = { steps: NO_STEPS, hooks: [], attachments: [] };
  const rows = addedRows && mapValues(addedRows, statusOnly);
  return { status, earlierStatus, retried, unclear, stepsUnknown, addedRows: rows, ...empty };
}

function mapValues<Key, From, To>(
  map: ReadonlyMap<Key, From>,
  change: (value: From) => To,
): Map<Key, To> {
  return new Map([...map].map(([key, value]) => [key, change(value)]));
}

/** Oldest first. `reports` are in the order of their names; `variants` are the current run's. */
export function pastRuns(reports: readonly PastReport[], variants: Variants): PastRun[] {
  const groups: PastReport[][] = [];
  const byRun = new Map<string | undefined, PastReport[]>();
  for (const report of inTimeOrder(withSharedTimes(reports, ({ name }) => name))) {
    const run = variants.runOf(report.name);
    const last = groups.findLast(([first]) => folderOf(first?.name) === folderOf(report.name));
    const continued = last?.every((other) => isSameRun(other, report)) ? last : undefined;
    const group = byRun.get(run) ?? continued ?? [];
    if (group.length === 0) groups.push(group);
    group.push(report);
    if (run !== undefined) byRun.set(run, group);
  }
  return groups.map(joined);
}

/** One run may write several reports: one for each shard or feature, or one in each format. */
function isSameRun(a: PastReport, b: PastReport): boolean {
  const gap = Math.abs(Date.parse(a.startedAt ?? '') - Date.parse(b.startedAt ?? ''));
  if (gap > MAX_SHARD_GAP_MS) return false;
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

function joined(reports: readonly PastReport[]): PastRun {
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
  const name = reports[0]?.name ?? '';
  let folder = folderOf(name);
  while (folder && !reports.every((each) => each.name.startsWith(`${folder}/`)))
    folder = folderOf(folder);
  return {
    name: (reports.length > 1 && folder) || name,
    startedAt: reports.find(({ startedAt }) => startedAt)?.startedAt,
    features,
    otherFailures: reports.reduce((sum, { otherFailures }) => sum + otherFailures, 0),
  };
}
