import { realpathSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { openText } from '../../support/decode.js';
import { type Diagnostic, type Report, reasonOf } from '../../support/diagnostic.js';
import { outcomesOf, type RecordedRun, type RunContent } from '../recorded-run.js';
import { AttachmentStore } from './attachment-store.js';
import { BadReport } from './bad-report.js';
import { readAnyFormat } from './formats.js';
import { pathsOf } from './report-list.js';
import { startOf } from './report-text.js';

/**
 * Reads the test reports that the paths and globs name, each once, whatever their formats.
 * Attached files go into `attachmentFolder`, which must exist; without it none is kept.
 * A report with an error gives no run.
 */
export async function readReports(
  patterns: readonly string[],
  options: { cwd: string; attachmentFolder?: string; encoding?: string },
  report: Report,
): Promise<RecordedRun[]> {
  const store = new AttachmentStore(options.attachmentFolder);
  const seen = new Set<string>();
  const runs: RecordedRun[] = [];
  for (const pattern of patterns) {
    for (const path of await pathsOf(pattern, options.cwd, report)) {
      try {
        const file = realpathSync(resolve(options.cwd, path));
        if (seen.has(file)) continue;
        seen.add(file);
        const run = {
          path,
          ...joinRuns(await readReport(file, path, store, report, options.encoding)),
        };
        warnOfUnknownStatuses(run, report);
        runs.push(run);
      } catch (error) {
        const bad = error instanceof BadReport;
        const message = bad ? error.message : `cannot be read: ${reasonOf(error)}`;
        report({ path, severity: 'error', message, ...(bad ? error.details : {}) });
      }
    }
  }
  return runs;
}

async function readReport(
  file: string,
  path: string,
  store: AttachmentStore,
  report: Report,
  encoding: string | undefined,
): Promise<RunContent[]> {
  const stats = statSync(file);
  if (stats.isDirectory()) {
    throw new BadReport('cannot be read: it is a folder', {
      hint: `name the reports in it with a glob, such as "${path.replace(/[\\/]$/, '')}/*.xml"`,
    });
  }
  if (!stats.isFile()) throw new BadReport('cannot be read: it is not a regular file');
  if (/\.(?:xlsx?|ods|numbers)$/i.test(path))
    throw new BadReport('a workbook cannot be read', { hint: 'save the sheet as CSV' });
  // Held back, since they would only confuse the refusal of a file that is no report.
  const warnings: Diagnostic[] = [];
  const chunks = openText(file, path, encoding);
  if (typeof chunks !== 'function') throw new BadReport(chunks.message, { line: chunks.line });
  const opened = { size: stats.size, start: await startOf(chunks()), chunks };
  if (opened.start === '') throw new BadReport('the report is empty');
  const warn = (line: number, message: string): void =>
    void warnings.push({ path, line, severity: 'warning', message });
  const runs = await readAnyFormat(opened, { name: basename(path), store, warn });
  for (const warning of warnings) report(warning);
  return runs;
}

/** One for each status word that is not understood. */
function warnOfUnknownStatuses({ path, features, failures }: RecordedRun, report: Report): void {
  const outcomes = [...features.flatMap(({ cases }) => cases.flatMap(outcomesOf)), ...failures];
  for (const word of new Set(outcomes.flatMap(({ unknownStatus }) => unknownStatus ?? []))) {
    const message = `the status "${word}" is not understood, so it does not count as a pass`;
    report({ path, severity: 'warning', message });
  }
}

function joinRuns(runs: readonly RunContent[]): RunContent {
  const times = runs.flatMap((run) => run.milliseconds ?? []);
  return {
    features: runs.flatMap((run) => run.features),
    failures: runs.flatMap((run) => run.failures),
    evidence: runs.flatMap((run) => run.evidence ?? []),
    startedAt: runs.flatMap((run) => run.startedAt ?? []).sort()[0],
    milliseconds: times.length > 0 ? times.reduce((a, b) => a + b) : undefined,
  };
}
