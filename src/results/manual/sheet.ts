/** The sheet on which people record results: its columns, and how a row names its case. */

import type { Feature, Scenario } from '../../suite/feature.js';
import { ID_PREFIX, idTags } from '../../suite/ids.js';
import { labelOf, nameKey } from '../../suite/names.js';
import { fill } from '../../suite/placeholders.js';
import type { Suite } from '../../suite/suite.js';
import { type Placed, scenariosOf } from '../../suite/walk.js';
import { groupBy } from '../../support/collections.js';
import type { ExampleRow } from '../report-format.js';

/** The fingerprint stands last, so that a row whose cells have slipped has none. */
export const COLUMNS = [
  'Suite',
  'Feature',
  'Scenario',
  'Example',
  'What to do',
  'Status',
  'Tester',
  'Date',
  'Note',
  'File',
  'Rule',
  'Number',
  'Id',
  'Fingerprint',
] as const;

export type Column = (typeof COLUMNS)[number];
export type Cells = Readonly<Partial<Record<Column, string>>> & {
  /** The cells in the columns that a user has added. */
  readonly added?: ReadonlyMap<AddedColumn, string>;
};

/** Its heading, which may be empty or repeated, then `\0` and its number among those alike. */
export type AddedColumn = `${string}\0${number}`;

/** `fingerprintsOf`, which stands above this folder. */
export type Fingerprinter = (
  placed: Placed<Scenario>,
  format: Suite['descriptions'],
) => { readonly scenario: string; readonly rows: ReadonlyMap<number, string> };

/** A scenario, or one row of an outline. */
export interface SheetCase extends Placed<Scenario> {
  readonly line: number;
  readonly row?: Pick<ExampleRow, 'header' | 'cells'>;
  /** `Number` is such as `2 of 3`, among the cases that have one title in one place. */
  readonly names: Omit<Cells, 'added'>;
  readonly fingerprint: string;
}

/** The columns that say where a scenario stands, and what it is called. */
export const PLACE: readonly Column[] = ['File', 'Feature', 'Rule', 'Scenario'];

export function sheetCases(
  features: readonly Feature[],
  fingerprintsOf: Fingerprinter,
  format: Suite['descriptions'],
): SheetCase[] {
  const cases = features
    .flatMap((feature) => [...scenariosOf(feature)])
    .flatMap((placed) => casesOf(placed, fingerprintsOf(placed, format)));
  const namesakes = groupBy(cases, ({ names }) => keyOf(names, PLACE));
  const numbers = new Map(
    [...namesakes.values()].flatMap((group) =>
      group.map((each, at) => [each, group.length > 1 ? `${at + 1} of ${group.length}` : '']),
    ),
  );
  return cases.map((each) => ({ ...each, names: { ...each.names, Number: numbers.get(each) } }));
}

function casesOf(placed: Placed<Scenario>, fingerprints: ReturnType<Fingerprinter>): SheetCase[] {
  const { feature, rule, block } = placed;
  const names = {
    Suite: feature.suite,
    File: feature.source,
    Feature: labelOf(feature),
    Rule: rule && labelOf(rule),
    Scenario: labelOf(block),
    Id: idTags(block)[0]?.name.slice(ID_PREFIX.length),
  };
  if (block.examples.length === 0)
    return [{ ...placed, line: block.line, names, fingerprint: fingerprints.scenario }];
  return block.examples.flatMap(({ name, rows: [first, ...body] }) =>
    body.map(({ line, cells }) => {
      const header = first?.cells ?? [];
      const values = cells.map((cell, at) => `${header[at]} = ${cell}`).join(', ');
      return {
        ...placed,
        line,
        row: { header, cells },
        names: { ...names, Example: name ? `${name}: ${values}` : values },
        fingerprint: fingerprints.rows.get(line) ?? '',
      };
    }),
  );
}

/** Of two columns with one name, runners take the first. */
export function filledFor({ row }: SheetCase): (text: string) => string {
  const values = new Map(
    row?.header.map((name) => [name, row.cells[row.header.indexOf(name)] ?? '']),
  );
  return (text) => fill(text, values);
}

/** Equal for cells that differ only in spacing, in letter case, or by a guard against formulas. */
export function keyOf(cells: Cells, columns: readonly Column[]): string {
  const texts = columns.map((column) => nameKey(cells[column] ?? ''));
  return texts.join('\0').replaceAll("'", '').toLowerCase();
}

/**
 * `alike` is how many cases said the same when the sheet was made, on it or not. Without that, a
 * case that was edited or removed could not be told from one that was renamed to its twin's name.
 */
export interface Stamp {
  readonly fingerprint: string;
  readonly alike: number;
}

export function stampText({ fingerprint, alike }: Stamp): string {
  return alike > 1 ? `${fingerprint}-x${alike}` : fingerprint;
}

export function stampIn(cell = ''): Stamp | undefined {
  const [, fingerprint, alike = 1] =
    /^(fp-[\da-f]{12})(?:-x(\d+))?$/.exec(cell.toLowerCase()) ?? [];
  return fingerprint ? { fingerprint, alike: Number(alike) } : undefined;
}
