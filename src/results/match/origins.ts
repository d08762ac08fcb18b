/** Which report and project each result comes from, and in what order the reports ran. */

import { compareText } from '../../support/text.js';
import type { RecordedRun } from '../recorded-run.js';
import { stemOf } from './report-names.js';

/** Each path without the folders that all of them share, which may be private to the machine. */
export function shortNames(paths: readonly string[]): Map<string, string> {
  const split = paths.map((path) => path.split(/[\\/]/));
  const [first = []] = split;
  let shared = 0;
  while (
    first[shared] !== undefined &&
    split.every((steps) => shared < steps.length - 1 && steps[shared] === first[shared])
  ) {
    shared++;
  }
  return new Map(paths.map((path, at) => [path, split[at]?.slice(shared).join('/') ?? path]));
}

export function withOrigins(run: RecordedRun, report: string, isRerun: boolean): RecordedRun {
  const { startedAt } = run;
  const features = run.features.map((part) => {
    const { format, project } = part;
    const origin = { report, format, project, startedAt, isRerun };
    return { ...part, cases: part.cases.map((recorded) => ({ ...recorded, origin })) };
  });
  const copies = new Map(run.features.map((part, at) => [part, features[at]]));
  const failures = run.failures.map((each) => ({
    ...each,
    part: each.part && (copies.get(each.part) ?? each.part),
  }));
  return { ...run, features, failures };
}

/** Puts `run-9` before `run-10`. */
export function compareNames(a: string, b: string): number {
  const padded = (name: string): string => name.replace(/\d+/g, (run) => run.padStart(20, '0'));
  return compareText(padded(a), padded(b));
}

interface Timed {
  readonly startedAt?: string;
}

/** False where either has no time. */
export function startedBefore(a: Timed | undefined, b: Timed | undefined): boolean {
  return Date.parse(a?.startedAt ?? '') < Date.parse(b?.startedAt ?? '');
}

/** A report with no time takes that of its run in another format, which has the same name. */
export function withSharedTimes<Run extends Timed>(
  runs: readonly Run[],
  nameOf: (run: Run) => string,
): Run[] {
  const times = new Map(
    runs.filter((run) => run.startedAt).map((run) => [stemOf(nameOf(run)), run.startedAt]),
  );
  return runs.map((run) =>
    run.startedAt ? run : { ...run, startedAt: times.get(stemOf(nameOf(run))) },
  );
}

/** Those that have a time are sorted by it; the others keep their places. */
export function inTimeOrder<Run extends Timed>(runs: readonly Run[]): Run[] {
  const timed = runs
    .filter((run) => run.startedAt)
    .sort((a, b) => Number(startedBefore(b, a)) - Number(startedBefore(a, b)));
  return runs.map((run) => (run.startedAt && timed.shift()) || run);
}
