import type { SheetOptions } from '../config/options.js';
import { type Settings, settle } from '../config/settings.js';
import { hasFeatures } from '../pages/known.js';
import { sheetRows } from '../pages/sheet.js';
import { readReports } from '../results/formats/index.js';
import { COLUMNS } from '../results/manual/sheet.js';
import type { RecordedFeature } from '../results/recorded-run.js';
import { readSuite } from '../suite/load.js';
import { withoutManifests } from '../suite/members.js';
import { csvText } from '../support/csv/cells.js';
import { type Diagnostic, hasErrors, type Report, UsageError } from '../support/diagnostic.js';
import { notInput } from './load-suite.js';

export interface SheetResult {
  /** Absent after an error, since a sheet that lacks cases would look whole. */
  readonly csv?: string;
  readonly rows: number;
  /** How many rows have their result from the sheet in `from`. */
  readonly carried: number;
  readonly diagnostics: readonly Diagnostic[];
}

/** Makes a sheet for manual results, and writes nothing. It throws `UsageError` for wrong options. */
export async function sheet(options: SheetOptions): Promise<SheetResult> {
  const settings = withoutManifests(settle(options));
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => void diagnostics.push(diagnostic);
  const old =
    settings.from === undefined ? undefined : await oldSheet(settings.from, settings, report);
  const suite = await readSuite(settings, await notInput(settings), report);
  if (!hasFeatures(suite, report) || hasErrors(diagnostics))
    return { rows: 0, carried: 0, diagnostics };
  const rows = sheetRows(suite, old);
  const carried = rows.filter(({ Status }) => Status).length;
  const columns = COLUMNS.filter((column) => suite.members || column !== 'Suite');
  const added = [
    ...new Set(old?.cases.flatMap(({ sheetRow }) => [...(sheetRow?.added?.keys() ?? [])])),
  ];
  const afterNote = columns.indexOf('Note') + 1;
  const line = (own: string[], more: string[]): string[] => own.toSpliced(afterNote, 0, ...more);
  const header = line(
    columns,
    added.map((key) => key.slice(0, key.lastIndexOf('\0'))),
  );
  const cells = rows.map((row) =>
    line(
      columns.map((column) => row[column] ?? ''),
      added.map((key) => row.added?.get(key) ?? ''),
    ),
  );
  const csv = csvText([header, ...cells], settings.separator);
  return { csv, rows: rows.length, carried, diagnostics };
}

async function oldSheet(
  path: string,
  { cwd, encoding }: Settings,
  report: Report,
): Promise<RecordedFeature | undefined> {
  const runs = await readReports([path], { cwd, encoding }, report);
  const parts = runs.flatMap(({ features }) => features);
  if (runs.length > 1 || (runs.length === 1 && !parts[0]?.format.isManual))
    throw new UsageError(`--from takes one sheet of manual results, and ${path} is not that`);
  return parts[0];
}
