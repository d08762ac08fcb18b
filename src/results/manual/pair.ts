/** Finds the case of each row of a sheet. Several cases may say the same, so names count too. */

import type { Feature } from '../../suite/feature.js';
import { idsOf } from '../../suite/ids.js';
import { append, groupBy, only } from '../../support/collections.js';
import { expectedCases } from '../match/expected-cases.js';
import type { NamedPair } from '../match/pair.js';
import type { Unmatched } from '../match/pair-names.js';
import type { RecordedCase, RecordedFeature } from '../recorded-run.js';
import { doubled } from './read.js';
import {
  type Cells,
  type Column,
  type Fingerprinter,
  filledFor,
  keyOf,
  PLACE,
  type SheetCase,
  type Stamp,
  sheetCases,
  stampIn,
} from './sheet.js';

interface Row extends Stamp {
  readonly recorded: RecordedCase;
  readonly cells: Cells;
}

export interface FoundRow {
  readonly of: SheetCase;
  readonly recorded: RecordedCase;
  /** Whether the case still says what it said. */
  readonly current: boolean;
}

const NO_CASE =
  'the scenario was removed, was both renamed and edited, or cannot be told from one that says the same';

const SLIPPED = 'the fingerprint is that of another row, as after sorting only some of the columns';

const TITLE: readonly Column[] = ['Feature', 'Scenario', 'Example'];

/** The columns by which a case that was renamed or moved is found, the most telling first. */
const REMAINS: readonly (readonly Column[])[] = [
  ['Feature', 'Scenario'],
  ['Scenario'],
  ['File', 'Rule'],
  ['File'],
  [],
];

/** A sheet `fits` even when all its rows are outdated. `rows` has those too that give no result. */
export function pairRows(
  { cases, format }: RecordedFeature,
  features: readonly Feature[],
  fingerprintsOf: Fingerprinter,
): { pairs: NamedPair[]; unmatched: Unmatched[]; fits: boolean; rows: FoundRow[] } {
  const recorded = ofSuite(cases, features[0]?.suite);
  const rows = recorded.flatMap((each): Row[] => {
    const stamp = stampIn(each.sheetRow?.Fingerprint);
    return stamp && each.sheetRow ? [{ ...stamp, recorded: each, cells: each.sheetRow }] : [];
  });
  const pairing = new RowPairing(rows, features, fingerprintsOf);
  const destinations = new Map(
    features.map((feature) => [feature, groupBy(expectedCases(feature, format), (e) => e.line)]),
  );
  const found = [...pairing.found].map(([of, row]) => ({
    of,
    recorded: pairing.withDoubles(row),
    current: pairing.holds.has(row),
  }));
  const pairs = found.flatMap(({ of: { feature, line }, recorded: result, current }) => {
    if (!current && result.status === 'not-run' && !result.unclear) return [];
    // An outline whose rows are the feature's own has them all at its line.
    const places = destinations.get(feature)?.get(line) ?? [];
    return places.map((expected) => ({ recorded: result, expected, current, feature }));
  });
  const placed = new Set([...pairing.found.values()].map((row) => row.recorded));
  const unmatched = recorded
    .filter((each) => !placed.has(each) && (each.status !== 'not-run' || each.unclear))
    .map((each) => ({
      recorded: each,
      cause: each.unproven ?? (pairing.slipped.has(each) ? SLIPPED : NO_CASE),
    }));
  return { pairs, unmatched, fits: placed.size > 0, rows: found };
}

/** One sheet may serve several suites. A suite that is read alone cannot tell which rows are its own. */
function ofSuite(
  cases: readonly RecordedCase[],
  suite: string | undefined,
): readonly RecordedCase[] {
  const suiteOf = ({ sheetRow = {} }: RecordedCase): string => keyOf(sheetRow, ['Suite']);
  if (suite === undefined) return new Set(cases.map(suiteOf).filter(Boolean)).size > 1 ? [] : cases;
  return cases.filter((each) => ['', keyOf({ Suite: suite }, ['Suite'])].includes(suiteOf(each)));
}

class RowPairing {
  readonly found = new Map<SheetCase, Row>();
  /** The rows whose case still says what it said. */
  readonly holds = new Set<Row>();
  readonly slipped = new Set<RecordedCase>();
  private readonly free: Set<Row>;
  private readonly cases: readonly SheetCase[];
  private readonly byFingerprint = new Map<string, SheetCase[]>();
  private readonly fingerprints = new Map<SheetCase, string[]>();
  private readonly rowsAlike: ReadonlyMap<string, Row[]>;
  private readonly ids: ReadonlySet<string>;

  constructor(rows: readonly Row[], features: readonly Feature[], fingerprintsOf: Fingerprinter) {
    this.free = new Set(rows);
    this.rowsAlike = groupBy(rows, ({ fingerprint }) => fingerprint);
    // The sheet may have been made with another `--descriptions` than the pages.
    const [cases = [], ...others] = (['text', 'markdown', 'rst'] as const).map((format) =>
      sheetCases(features, fingerprintsOf, format),
    );
    this.cases = cases;
    for (const [at, each] of cases.entries()) {
      const own = new Set(
        [each, ...others.flatMap((all) => all[at] ?? [])].map((e) => e.fingerprint),
      );
      this.fingerprints.set(each, [...own]);
      for (const fingerprint of own) append(this.byFingerprint, fingerprint, each);
    }
    this.ids = new Set(cases.flatMap(idKeys));
    const byTitle = groupBy(cases, ({ names }) => keyOf(names, TITLE));
    for (const row of rows) {
      if (!this.hasSlipped(row, byTitle.get(keyOf(row.cells, TITLE)))) continue;
      this.free.delete(row);
      this.slipped.add(row.recorded);
    }

    const homes: (readonly Column[])[] = [['Id'], PLACE];
    for (const home of homes) {
      this.unchanged([...home, 'Example', 'Number']);
      for (const columns of [[...home, 'Example' as const], home])
        this.unchanged(columns, (row, each) => this.isAloneInItsPlace(row, each));
    }
    // Before any rename, or a copy of the old wording would take the result of an edited scenario.
    for (const home of homes) this.changed([...home, 'Example']);
    this.unchanged(['Feature', 'Scenario', 'Example', 'Number'], (row) => this.hasLeftItsFile(row));
    for (const columns of REMAINS) {
      for (const more of [['Example'], ['Example', 'Number'], []] as const)
        this.unchanged([...columns, ...more], (row) => this.isWhole(row));
    }
    for (const home of [...homes, ['Feature', 'Scenario'], ['File', 'Scenario']] as const) {
      for (const more of [['Example'], ['Number'], []] as const) this.changed([...home, ...more]);
    }
  }

  /** A row that found no place may be a second one for the same case, under an older name. */
  withDoubles({ recorded, fingerprint }: Row): RecordedCase {
    const rows = this.rowsAlike.get(fingerprint) ?? [];
    if (this.byFingerprint.get(fingerprint)?.length !== 1) return recorded;
    return rows
      .filter((row) => this.free.has(row) && row.alike === 1)
      .map((row) => row.recorded)
      .reduce(doubled, recorded);
  }

  /** Whether the sheet has a row for every case that said this. */
  private isWhole({ fingerprint, alike }: Row): boolean {
    return (this.rowsAlike.get(fingerprint)?.length ?? 0) >= alike;
  }

  private hasAsManyTwins({ fingerprint, alike }: Row): boolean {
    return this.byFingerprint.get(fingerprint)?.length === alike;
  }

  /** A twin with the same title, which is not on the sheet, must not inherit the result. */
  private isAloneInItsPlace(row: Row, { row: values }: SheetCase): boolean {
    return !row.cells.Number || this.isWhole(row) || (!!values && this.hasAsManyTwins(row));
  }

  /** No twin has come or gone, and none that is free stands in the row's file. */
  private hasLeftItsFile(row: Row): boolean {
    const isLeft = (twin: SheetCase): boolean =>
      !this.found.has(twin) && keyOf(twin.names, ['File']) === keyOf(row.cells, ['File']);
    return this.hasAsManyTwins(row) && !this.byFingerprint.get(row.fingerprint)?.some(isLeft);
  }

  /** It has one case's title and another's fingerprint, and its steps show that it is no rename. */
  private hasSlipped({ cells, fingerprint }: Row, namesakes: readonly SheetCase[] = []): boolean {
    const owners = this.byFingerprint.get(fingerprint) ?? [];
    const [owner] = owners;
    if (!owner || namesakes.length === 0 || namesakes.some((each) => owners.includes(each)))
      return false;
    if (owner.block.steps.length === 0) return true;
    const lines = (text = ''): string[] =>
      text.split('\n').map((line) => keyOf({ Note: line }, ['Note']));
    const told = lines(cells['What to do']);
    const steps = owner.block.steps.flatMap(({ text }) => lines(filledFor(owner)(text)));
    return (
      !!cells['What to do'] && !steps.every((step) => told.some((line) => line.endsWith(step)))
    );
  }

  private unchanged(
    columns: readonly Column[],
    isCertain: (row: Row, each: SheetCase) => boolean = () => true,
  ): void {
    for (const [row, each] of this.sole(columns, true)) {
      if (!isCertain(row, each)) continue;
      this.place(row, each);
      this.holds.add(row);
    }
  }

  private changed(columns: readonly Column[]): void {
    for (const [row, each] of this.sole(columns, false)) {
      if (!this.fingerprints.get(each)?.includes(row.fingerprint)) this.place(row, each);
    }
  }

  private place(row: Row, each: SheetCase): void {
    this.free.delete(row);
    this.found.set(each, row);
  }

  /** The free rows and cases that agree in these columns with each other, and with nothing else. */
  private sole(columns: readonly Column[], isUnchanged: boolean): [Row, SheetCase][] {
    const byId = columns.includes('Id');
    // A row whose id still exists belongs to that scenario, or to none.
    const rows = [...this.free].filter(({ cells }) => this.ids.has(keyOf(cells, ['Id'])) === byId);
    if (rows.length === 0) return [];
    const candidates = new Map<string, SheetCase[]>();
    for (const each of this.cases.filter((other) => !this.found.has(other))) {
      for (const Id of byId ? idKeys(each) : ['']) {
        const key = keyOf({ ...each.names, Id }, columns);
        for (const fingerprint of isUnchanged ? (this.fingerprints.get(each) ?? []) : [''])
          append(candidates, key + fingerprint, each);
      }
    }
    const keyOfRow = (row: Row): string =>
      keyOf(row.cells, columns) + (isUnchanged ? row.fingerprint : '');
    const pairs = [...groupBy(rows, keyOfRow)].flatMap(([key, group]): [Row, SheetCase][] => {
      const [row, each] = [only(group), only(candidates.get(key))];
      return row && each ? [[row, each]] : [];
    });
    return [...groupBy(pairs, ([, each]) => each).values()]
      .filter((one) => one.length === 1)
      .flat();
  }
}

function idKeys({ block }: SheetCase): string[] {
  return idsOf(block).map((Id) => keyOf({ Id }, ['Id']));
}
