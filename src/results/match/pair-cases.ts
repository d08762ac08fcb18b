/** Decides which case of today's feature each recorded case speaks of. */

import { nameKey } from '../../suite/names.js';
import { groupBy, only } from '../../support/collections.js';
import type { RecordedCase, RecordedFeature } from '../recorded-run.js';
import { worseOf } from '../status.js';
import { placeOfOutsideRow, tableOfAddedRow } from './added-rows.js';
import type { CaseIndex, Twins } from './case-index.js';
import { type Destination, type ExpectedCase, fitsTemplate } from './expected-cases.js';
import type { Pair } from './pair.js';

export function pairCases(
  { cases, line }: RecordedFeature,
  index: CaseIndex,
): { pairs: Pair[]; unmatched: RecordedCase[] } {
  const places = new Map(cases.map((recorded) => [recorded, placeOfOutsideRow(recorded, index)]));
  const byLine = groupBy(cases, (recorded) => places.get(recorded)?.line);
  const pairing = new Pairing(inFileOrder(byLine.get(undefined) ?? []), index, line);
  const pairs: Pair[] = [...pairing.pairs];
  for (const rows of byLine.values()) {
    for (const [position, recorded] of rows.entries()) {
      const place = places.get(recorded);
      const rowId = `1.${position + 1}`;
      if (place) pairs.push({ recorded, expected: { ...place, rowId }, current: true });
    }
  }
  const unmatched: RecordedCase[] = [];
  for (const recorded of pairing.leftOver()) {
    const expected = tableOfAddedRow(recorded, index, pairing.pairs);
    if (expected) pairs.push({ recorded, expected, current: true });
    else unmatched.push(recorded);
  }
  return { pairs, unmatched };
}

/** Parallel and shuffled runs record cases in any order. */
function inFileOrder(cases: readonly RecordedCase[]): RecordedCase[] {
  return cases.toSorted(
    (a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.ordinal ?? 0) - (b.ordinal ?? 0),
  );
}

class Pairing {
  readonly pairs: Pair[] = [];
  private readonly placed = new Map<RecordedCase, ExpectedCase>();
  private readonly taken = new Set<ExpectedCase>();
  /** Cases with today's name and steps, whether or not a place is found for them. */
  private readonly unchanged = new Set<RecordedCase>();
  private readonly recordedToday = new Set<ExpectedCase>();
  /** How far the lines moved, where the title and all cases that are certain agree on it. */
  private readonly shift: number | undefined;

  constructor(
    private readonly cases: readonly RecordedCase[],
    private readonly index: CaseIndex,
    titleLine: number | undefined,
  ) {
    const unsettled: [Twins, RecordedCase[]][] = [];
    for (const [twins, group] of index.groupByTwins(cases)) {
      if (!twins) continue;
      for (const expected of twins) this.recordedToday.add(expected);
      if (!this.pairInOrder(twins, group)) unsettled.push([twins, group]);
    }
    const shifts = this.pairs.map(
      ({ recorded, expected }) => this.lineOf(expected) - (recorded.line ?? 0),
    );
    if (titleLine !== undefined) shifts.push(index.feature.line - titleLine);
    this.shift = shifts.length === 0 ? 0 : only([...new Set(shifts)]);
    for (const [twins, group] of unsettled) this.pairByPosition(twins, group);
    this.pairChangedSteps();
    this.pairChangedNames();
  }

  leftOver(): RecordedCase[] {
    return this.cases.filter((recorded) => !this.placed.has(recorded));
  }

  private pair(recorded: RecordedCase, expected: ExpectedCase, current: boolean): void {
    const renamed = !current && this.index.hasSameSteps(expected, recorded);
    this.pairs.push({ recorded, expected, current, renamed });
    this.placed.set(recorded, expected);
    this.taken.add(expected);
  }

  private lineOf(expected: Destination): number {
    return this.index.format.givesOutlineLine ? expected.scenario.line : expected.line;
  }

  /** When the report knows of as many twins as there are today, moved lines do not matter. */
  private pairInOrder(twins: Twins, group: readonly RecordedCase[]): boolean {
    if (group.every(({ twin }) => twin?.count === twins.length)) {
      for (const recorded of group) {
        this.pair(recorded, twins[recorded.twin?.position ?? 0] as ExpectedCase, true);
      }
      return true;
    }
    const placeOf = (recorded: RecordedCase): unknown =>
      recorded.line === undefined ? recorded : `${recorded.line} ${recorded.values}`;
    const places = [...groupBy(group, placeOf).values()];
    if (places.length !== twins.length) return false;
    for (const [position, expected] of twins.entries()) {
      for (const recorded of places[position] ?? []) this.pair(recorded, expected, true);
    }
    return true;
  }

  /** Some of the twins were not run, or were added, changed or removed since. */
  private pairByPosition(twins: Twins, group: readonly RecordedCase[]): void {
    const members = new Set(twins);
    const found = group.map(this.locator(twins));
    const accountedFor = found.every(
      (expected) => expected && (members.has(expected) || !this.recordedToday.has(expected)),
    );
    if (group.length > twins.length && !accountedFor) {
      // Any of the results may be that of any twin, so each twin gets the worst.
      const worst = group.reduce(worseOf);
      for (const expected of twins) this.pair(worst, expected, true);
      for (const recorded of group) this.placed.set(recorded, twins[0] as ExpectedCase);
      return;
    }
    for (const [position, recorded] of group.entries()) {
      const expected = found[position];
      if (expected && members.has(expected)) this.pair(recorded, expected, true);
      else if (group.length <= twins.length) this.unchanged.add(recorded);
    }
  }

  /** Finds the case that stands today where a recorded case stood, given the likely ones. */
  private locator(likely: Twins): (recorded: RecordedCase) => ExpectedCase | undefined {
    const outline = only([...new Set(likely.map(({ scenario }) => scenario))]);
    const byRowId = groupBy(likely, ({ rowId }) => rowId);
    const byLine = groupBy(likely, (expected) => this.lineOf(expected));
    return ({ line, rowId, steps }) => {
      if (line === undefined) return only(byRowId.get(rowId));
      // Rows move with the steps above them.
      const [then, now] = [steps?.at(-1)?.line, outline?.steps.at(-1)?.line];
      const shift = then && now ? now - then : this.shift;
      if (shift === undefined) return undefined;
      if (this.index.format.givesOutlineLine) return only(byLine.get(line + shift));
      return this.index.at(line + shift);
    };
  }

  private changed(): RecordedCase[] {
    return this.leftOver().filter((recorded) => !this.unchanged.has(recorded));
  }

  private pairChangedSteps(): void {
    for (const [name, group] of groupBy(this.changed(), (recorded) => nameKey(recorded.name))) {
      const free = new Set(this.index.named(name).filter((expected) => !this.taken.has(expected)));
      const locate = this.locator([...free]);
      for (const recorded of group) {
        const expected = locate(recorded);
        if (expected && free.delete(expected)) this.pair(recorded, expected, false);
      }
      const rest = group.filter((recorded) => !this.placed.has(recorded));
      for (const [position, expected] of [...free].entries()) {
        const recorded = rest[position];
        if (recorded) this.pair(recorded, expected, false);
      }
    }
  }

  /** A new name, or new values in an outline's name: the place and the neighbour must tell. */
  private pairChangedNames(): void {
    const { cases } = this.index;
    const following = new Map(cases.map((expected, position) => [expected, cases[position + 1]]));
    const changed = new Set(this.changed());
    let next = cases[0];
    for (const recorded of this.cases) {
      const fits = (expected: ExpectedCase | undefined): boolean =>
        expected !== undefined &&
        !this.taken.has(expected) &&
        (fitsOutlineName(recorded.name, expected) || this.index.hasSameSteps(expected, recorded));
      const found = changed.has(recorded) && [this.index.at(recorded.line), next].find(fits);
      if (found) this.pair(recorded, found, false);
      const place = this.placed.get(recorded);
      if (place) next = following.get(place);
    }
  }
}

function fitsOutlineName(name: string, { scenario, rowId }: ExpectedCase): boolean {
  return rowId !== undefined && /<[^<>]*>/.test(scenario.name) && fitsTemplate(name, scenario.name);
}
