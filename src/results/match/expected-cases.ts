/** The cases that a runner would record if it ran a feature as it stands today. */
import type { Examples, Feature, Scenario, Step } from '../../suite/feature.js';
import { nameKey } from '../../suite/names.js';
import { backgroundSteps, type Placed, scenariosOf } from '../../suite/walk.js';
import type { ExampleRow, ReportFormat, Spelling, WrittenCase } from '../report-format.js';

/** A spelling reduced to text, so that equal cases give equal text. */
export interface Fingerprint {
  readonly name: string;
  readonly values: string;
  readonly steps: readonly string[];
}

/** Where a result goes in today's file. */
export interface Destination {
  /** Of the row, of the scenario, or of the Examples for a row that they do not hold. */
  readonly line: number;
  readonly scenario: Scenario;
  /** Absent for a plain scenario. */
  readonly rowId?: string;
  /** Background steps first. */
  readonly steps: readonly Step[];
  /** Absent for a row that the file does not hold, and for an outline as a whole. */
  readonly written?: WrittenCase;
}

export interface ExpectedCase extends Destination {
  readonly written: WrittenCase;
  /** The usual one first. */
  readonly fingerprints: readonly [Fingerprint, ...Fingerprint[]];
}

export function fingerprintOf(
  { name, values, steps }: Spelling,
  format: ReportFormat,
): Fingerprint {
  const parts = steps.map((step) => JSON.stringify(format.recordedParts(step)));
  return { name: nameKey(name), values, steps: parts };
}

export function expectedCases(feature: Feature, format: ReportFormat): ExpectedCase[] {
  return [...scenariosOf(feature)].flatMap((placed) => {
    const { rule, block: scenario } = placed;
    const background = backgroundRun(placed, format);
    const steps = [...background, ...scenario.steps];
    return rowsOf(scenario, feature).map((row): ExpectedCase => {
      const written = { feature, rule, scenario, background, row };
      const [usual, ...others] = format.spell(written);
      const fingerprints = [
        fingerprintOf(usual, format),
        ...others.map((spelling) => fingerprintOf(spelling, format)),
      ] as const;
      return {
        line: row?.line ?? scenario.line,
        scenario,
        rowId: row?.id,
        steps,
        written,
        fingerprints,
      };
    });
  });
}

export function cellsOf({ written }: ExpectedCase): string {
  return JSON.stringify(written.row?.cells);
}

export function differ(rows: readonly ExpectedCase[]): boolean {
  return new Set(rows.map(cellsOf)).size > 1;
}

export function backgroundRun(placed: Placed<Scenario>, format: ReportFormat): Step[] {
  return placed.block.steps.length > 0 || format.runsLoneBackground ? backgroundSteps(placed) : [];
}

/** Whether some values in place of the template's placeholders could give the text. */
export function fitsTemplate(text: string, template: string): boolean {
  let from = 0;
  return template.split(/<[^<>]*>/).every((piece) => {
    const start = text.indexOf(piece.trim(), from);
    from = start + piece.trim().length;
    return start >= 0;
  });
}

function rowsOf(scenario: Scenario, feature: Feature): (ExampleRow | undefined)[] {
  if (scenario.examples.length > 0) return bodyRows(scenario.examples);
  // Rows that all outlines share cannot hold the result of one, so the outline's line does.
  const shared = scenario.outline ? bodyRows(feature.examples) : [];
  return shared.length > 0 ? shared.map((row) => ({ ...row, line: scenario.line })) : [undefined];
}

function bodyRows(tables: readonly Examples[]): ExampleRow[] {
  return tables
    .flatMap(({ name, rows: [header, ...body] }, table) =>
      body.map(({ line, cells }, row) => ({
        line,
        cells,
        id: `${table + 1}.${row + 1}`,
        tableName: name,
        header: header?.cells ?? [],
      })),
    )
    .map((row, index) => ({ ...row, index }));
}
