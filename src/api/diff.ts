import { versionFolders } from '../changes/find-version.js';
import { changesSince, loadVersion, versionOf } from '../changes/load-version.js';
import { type ChangeRecord, changeRecords } from '../changes/records.js';
import { markdownReport, textReport } from '../changes/reports.js';
import type { DiffOptions } from '../config/options.js';
import { type Settings, settle } from '../config/settings.js';
import { FEATURE_FILE } from '../suite/discover.js';
import { featureFiles } from '../suite/suite.js';
import { type Diagnostic, type Report, UsageError } from '../support/diagnostic.js';
import { realPath, resolveTyped } from '../support/paths.js';
import { count } from '../support/text.js';
import { loadSuite, notInput } from './load-suite.js';

export interface DiffResult {
  /** What `--format json` prints. */
  readonly changes: readonly ChangeRecord[];
  /** Whether anything changed or may have, counting scenarios that the tag filters came to hide. */
  readonly changed: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** The changes in words, for a terminal or a pull request. */
  report(format: 'text' | 'markdown'): string;
}

/**
 * Compares two versions of a suite, each a git revision or a folder, and writes nothing.
 * It throws `UsageError` for wrong options, and for a version that cannot be found.
 */
export async function diff(options: DiffOptions): Promise<DiffResult> {
  const settings = {
    ...settleSides(options),
    stepDefinitions: undefined,
    tagDictionary: undefined,
  };
  const { from, to } = settings;
  const problems: Diagnostic[] = [];
  // A file that cannot be read is a finding of the comparison, and does not make it fail.
  const report: Report = (problem) =>
    void problems.push(
      FEATURE_FILE.test(problem.path) ? { ...problem, severity: 'warning' } : problem,
    );
  const skipped = versionFolders(from, settings.cwd);
  const current =
    to === undefined
      ? versionOf(await loadSuite(settings, report, skipped))
      : await loadVersion(to, settings, await notInput(settings, skipped), report);
  const { old, ...comparison } = await changesSince(
    from,
    current,
    settings,
    await notInput(settings),
    report,
  );
  if ([old, current].every(({ unfiltered }) => featureFiles(unfiltered).length === 0)) {
    throw new UsageError(`neither version has features in ${current.root.path}`);
  }
  if (comparison.newlyHidden > 0) {
    const message = `the tag filters newly hide all or part of ${count(comparison.newlyHidden, 'scenario')}`;
    report({ path: current.root.path, severity: 'warning', message });
  }
  const changes = changeRecords(comparison);
  return {
    changes,
    changed: changes.length + comparison.newlyHidden > 0,
    diagnostics: problems,
    report: (format) => (format === 'markdown' ? markdownReport : textReport)(comparison),
  };
}

/** With both sides named, the working tree need not have the input. */
function settleSides(options: DiffOptions): Settings<DiffOptions> {
  if (options.from === undefined) {
    throw new UsageError('name the old version with --from: a git revision or a folder');
  }
  if (options.to === undefined || !options.gherkinPath) return settle(options);
  const settings = settle({ ...options, gherkinPath: '.' });
  const { gherkinPath } = options;
  return { ...settings, gherkinPath, input: realPath(resolveTyped(settings.cwd, gherkinPath)) };
}
