/** Reads the reports of the current run: those of `--results`, and those of `--rerun`. */
import type { Report } from '../support/diagnostic.js';
import { readReports } from './formats/index.js';
import { type ListedReport, listReports } from './formats/report-list.js';
import {
  compareNames,
  inTimeOrder,
  shortNames,
  startedBefore,
  withOrigins,
  withSharedTimes,
} from './match/origins.js';
import { type RecordedRun, sizeOf } from './recorded-run.js';
import type { RunScope, UnusableReport } from './results.js';

export interface ReportOptions {
  readonly results?: readonly string[];
  readonly rerun?: readonly string[];
  readonly cwd: string;
  readonly encoding?: string;
}

export interface CurrentReports {
  readonly listed: readonly ListedReport[];
  readonly first: readonly RecordedRun[];
  /** Oldest first. */
  readonly reruns: readonly RecordedRun[];
  /** The names of `first` and of `reruns` in their results' origins. */
  readonly firstNames: readonly string[];
  readonly rerunNames: readonly string[];
  readonly unusableReports: RunScope['unusableReports'];
}

export async function loadReports(
  { results = [], rerun = [], cwd, encoding }: ReportOptions,
  attachmentFolder: string,
  report: Report,
): Promise<CurrentReports> {
  const unusableReports: UnusableReport[] = [];
  const noteUnusable = (path: string, reason: string): void =>
    void unusableReports.push({ path, reason });
  const noting: Report = (diagnostic) => {
    if (diagnostic.severity === 'error') noteUnusable(diagnostic.path, diagnostic.message);
    report(diagnostic);
  };
  // A run with no failures has no rerun.
  const warn: Report = (diagnostic) => report({ ...diagnostic, severity: 'warning' });
  const [ofFirst, ofReruns] = apart(
    await listReports(results, cwd, noting),
    await listReports(rerun, cwd, warn, compareNames),
  );
  const listed = [...ofFirst, ...ofReruns];
  const names = shortNames(listed.map(({ path }) => path));
  const nameOf = ({ path }: RecordedRun): string => names.get(path) ?? path;
  const read = async (
    reports: readonly ListedReport[],
    isRerun: boolean,
  ): Promise<RecordedRun[]> => {
    const paths = reports.map(({ path }) => path);
    const runs = await readReports(paths, { cwd, attachmentFolder, encoding }, noting);
    return withSharedTimes(runs, nameOf).map((run) => withOrigins(run, nameOf(run), isRerun));
  };

  const first = await read(ofFirst, false);
  for (const { path } of first.filter((run) => sizeOf(run) + run.failures.length === 0)) {
    const message = 'the report is empty: it holds no result';
    unusableReports.push({ path, reason: message, kind: 'empty' });
    report({ path, severity: 'warning', message });
  }
  const reruns = inTimeOrder(await read(ofReruns, true)).filter((run) => {
    const isStale = first.length > 0 && first.every((other) => startedBefore(run, other));
    const message = 'this rerun started before the run that it would repeat';
    if (isStale) {
      noteUnusable(run.path, message);
      report({ path: run.path, severity: 'warning', message });
    }
    return !isStale;
  });
  return {
    listed,
    first,
    reruns,
    firstNames: first.map(nameOf),
    rerunNames: reruns.map(nameOf),
    unusableReports,
  };
}

/** A file that both options name is a rerun, unless that would leave no first run. */
function apart(first: ListedReport[], reruns: ListedReport[]): [ListedReport[], ListedReport[]] {
  const without = (reports: ListedReport[], others: ListedReport[]): ListedReport[] => {
    const files = new Set(others.map(({ file }) => file));
    return reports.filter(({ file }) => !files.has(file));
  };
  const own = without(first, reruns);
  return own.length > 0 ? [own, reruns] : [first, without(reruns, first)];
}
