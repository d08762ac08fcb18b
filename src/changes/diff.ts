/** What `diff` answers. */
import { FEATURE_FILE } from '../suite/discover.js';
import { type NotInput, readSuite, type SuiteOptions } from '../suite/load.js';
import type { Diagnostic, Report } from '../support/diagnostic.js';
import { realPath, resolveTyped, shownPath } from '../support/paths.js';
import { count } from '../support/text.js';
import { versionFolders } from './find-version.js';
import { changesSince } from './load-version.js';
import { type ChangeRecord, changeRecords } from './records.js';
import { markdownReport, textReport } from './reports.js';

export interface DiffResult {
  /** What `--format json` prints. */
  readonly changes: readonly ChangeRecord[];
  /** Whether anything changed or may have, counting scenarios that the tag filters came to hide. */
  readonly changed: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** The changes in words, for a terminal or a pull request. */
  report(format: 'text' | 'markdown'): string;
}

export async function diffVersions(
  settings: SuiteOptions & { readonly from: string; readonly to?: string },
  notInput: NotInput,
): Promise<DiffResult> {
  const { cwd, gherkinPath, from, to } = settings;
  const diagnostics: Diagnostic[] = [];
  // A file that cannot be read is a finding of the comparison, and does not make it fail.
  const report: Report = (problem) =>
    void diagnostics.push(
      FEATURE_FILE.test(problem.path) ? { ...problem, severity: 'warning' } : problem,
    );
  const folders = [...notInput.folders, ...versionFolders(from, cwd).map(realPath)];
  const skipped = { ...notInput, folders };
  const newer = to ?? (await readSuite({ ...settings, tagDictionary: undefined }, skipped, report));
  const comparison = await changesSince(from, newer, settings, skipped, report);
  if (comparison.newlyHidden > 0) {
    const message = `the tag filters newly hide all or part of ${count(comparison.newlyHidden, 'scenario')}`;
    report({ path: shownPath(cwd, resolveTyped(cwd, gherkinPath)), severity: 'warning', message });
  }
  const changes = changeRecords(comparison);
  return {
    changes,
    changed: changes.length + comparison.newlyHidden > 0,
    diagnostics,
    report: (format) => (format === 'markdown' ? markdownReport : textReport)(comparison),
  };
}
