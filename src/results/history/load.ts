/** Reads the reports of `--history` one at a time, and keeps only their statuses. */

import type { Report } from '../../support/diagnostic.js';
import { readReports } from '../formats/index.js';
import { isCopy, type ListedReport, listReports } from '../formats/report-list.js';
import { lastTestedOn } from '../manual/dates.js';
import { matchResults } from '../match/match.js';
import {
  compareNames,
  inTimeOrder,
  shortNames,
  startedBefore,
  withOrigins,
} from '../match/origins.js';
import type { OwnPart } from '../match/own-part.js';
import { stemOf } from '../match/report-names.js';
import { beyondThePages, outsideFailures, type Selection } from '../match/scope.js';
import type { History } from '../results.js';
import { type CurrentNames, type PastReport, pastRuns, statusesOnly } from './past-runs.js';

export interface HistoryOptions {
  readonly history?: readonly string[];
  readonly cwd: string;
  readonly encoding?: string;
}

export interface CurrentRun extends CurrentNames {
  readonly reports: readonly ListedReport[];
  /** Of its latest report. */
  readonly startedAt?: string;
  readonly selection: Selection;
  readonly ownPart: OwnPart;
}

/** No fault of an earlier report is an error, as none changes today's results. */
export async function loadHistory(
  { history: patterns = [], cwd, encoding }: HistoryOptions,
  current: CurrentRun,
  report: Report,
): Promise<History> {
  const warn: Report = (diagnostic) => report({ ...diagnostic, severity: 'warning' });
  const files = current.reports.map(({ file }) => file);
  // The same name with another extension is the current run in another format.
  const stems = new Set(files.map(stemOf));
  const listed = (await listReports(patterns, cwd, warn))
    .filter(({ file }) => !stems.has(stemOf(file)))
    .sort((a, b) => compareNames(a.path, b.path));
  const names = shortNames(listed.map(({ path }) => path));

  const unusableReports: { path: string; reason: string }[] = [];
  // A sheet's date only places it among the sheets, since it was not filled in in one go.
  const dated: { past: PastReport; startedAt?: string }[] = [];
  for (const [position, { path, file }] of listed.entries()) {
    const name = names.get(path) ?? path;
    const leaveOut = (reason: string): void => void unusableReports.push({ path: name, reason });
    const refuse = (message: string): void => {
      leaveOut(message);
      report({ path, severity: 'warning', message: `left out of the history: ${message}` });
    };
    const [run] = await readReports([path], { cwd, encoding }, (diagnostic) => {
      if (diagnostic.severity === 'error') leaveOut(diagnostic.message);
      warn(diagnostic);
    });
    if (!run) continue;
    // Two runs with no times can give equal bytes, so such a copy counts only among the newest.
    const mayBeCopy = run.startedAt !== undefined || position >= listed.length - files.length;
    if (mayBeCopy && (await isCopy(file, files))) continue;
    if (startedBefore(current, run)) {
      refuse('it started after the current run');
      continue;
    }
    // An old report is expected to hold scenarios that are gone, so that is worth no warning.
    const { strays, ...matched } = matchResults(
      current.selection.all,
      [withOrigins(current.ownPart(run), name, false)],
      () => {},
      current.selection.fingerprintsOf,
      current.selection.excluded,
    );
    const { features } = matched;
    const otherFailures = outsideFailures(beyondThePages(matched, strays, current.selection));
    if (features.size + otherFailures === 0) refuse('it holds no result for these features');
    else {
      const facts = { name, startedAt: run.startedAt, format: run.features[0]?.format };
      const past = { ...facts, features: statusesOnly(features), otherFailures };
      dated.push({ past, startedAt: lastTestedOn(run) });
    }
  }
  const reports = inTimeOrder(dated).map(({ past }) => past);
  return { runs: pastRuns(reports, current), unusableReports };
}
