import { append, groupBy, only } from '../../model/collections.js';
import type { Feature } from '../../model/feature.js';
import { nameKey } from '../../model/names.js';
import type { RecordedCase, ReportFormat } from '../../model/recorded-run.js';
import { type ExpectedCase, expectedCases, namedValues, type Spelling } from './expected-cases.js';
import { fingerprint, isBehave } from './fingerprint.js';

/** Cases that a report spells alike, so that only their position tells them apart. */
export type Twins = readonly ExpectedCase[];

interface Entry {
  readonly spelling: Spelling;
  readonly twins: Twins;
}

/** How many parameters of a pytest test may stand before or after the row's values. */
const MAX_OTHER_PARAMETERS = 8;

/** Finds the cases of today's feature that have the name and steps of a recorded case. */
export class CaseIndex {
  readonly cases: readonly ExpectedCase[];
  private readonly byContent = new Map<string, Twins>();
  private readonly byTitle = new Map<string, Entry[]>();
  private readonly byName: ReadonlyMap<string, ExpectedCase[]>;
  private readonly byLine: ReadonlyMap<number, ExpectedCase[]>;

  constructor(
    readonly feature: Feature,
    readonly format: ReportFormat,
  ) {
    this.cases = expectedCases(feature, format);
    this.byName = groupBy(this.cases, ({ spellings }) => spellings[0].name);
    this.byLine = groupBy(this.cases, ({ line }) => line);
    const groups = [...groupBy(this.cases, ({ spellings }) => keyOf(spellings[0])).values()];
    // The usual spelling of one case goes before a rarer spelling of another.
    for (const twins of groups) this.add(twins, twins[0]?.spellings.slice(0, 1));
    for (const twins of groups) this.add(twins, twins[0]?.spellings.slice(1));
  }

  at(line: number | undefined): ExpectedCase | undefined {
    return only(this.byLine.get(line ?? 0));
  }

  named(name: string): Twins {
    return this.byName.get(nameKey(name)) ?? [];
  }

  twinsOf(recorded: RecordedCase): Twins | undefined {
    if (!recorded.steps) return this.byName.get(nameKey(recorded.name));
    const spelling = this.spellingOf(recorded);
    if (this.format === 'pytest-bdd') return this.startingWith(spelling, recorded);
    return this.byContent.get(keyOf(spelling)) ?? this.annotated(recorded);
  }

  hasSameSteps(expected: ExpectedCase, recorded: RecordedCase): boolean {
    const steps = this.spellingOf(recorded).steps.join();
    return steps !== '' && expected.spellings.some((spelling) => spelling.steps.join() === steps);
  }

  private add(twins: Twins, spellings: readonly Spelling[] = []): void {
    for (const spelling of spellings) {
      if (this.byContent.has(keyOf(spelling))) continue;
      this.byContent.set(keyOf(spelling), twins);
      append(this.byTitle, titleOf(spelling.name, spelling.values), { spelling, twins });
    }
  }

  private spellingOf({ name, steps = [], row }: RecordedCase): Spelling {
    return {
      name: nameKey(name),
      steps: steps.map((step) => fingerprint(step, this.format)),
      values: row ? namedValues(row[0] ?? [], row[1] ?? []) : '',
    };
  }

  /** behave lets a project choose what it adds to the name of a row. */
  private annotated(recorded: RecordedCase): Twins | undefined {
    if (!isBehave(this.format) || recorded.rowId) return undefined;
    const expected = this.at(recorded.line);
    if (!expected?.rowId || !this.hasSameSteps(expected, recorded)) return undefined;
    const [usual] = expected.spellings;
    return nameKey(recorded.name).includes(usual.name)
      ? this.byContent.get(keyOf(usual))
      : undefined;
  }

  /** pytest-bdd lists no steps beyond one that is undefined or skips the test. */
  private startingWith({ name, steps }: Spelling, recorded: RecordedCase): Twins | undefined {
    for (const { values, numbered } of rowValuesIn(recorded.parameters ?? '')) {
      const fitting = (this.byTitle.get(titleOf(name, values)) ?? [])
        .filter(({ spelling }) => steps.every((step, index) => step === spelling.steps[index]))
        .filter(
          ({ spelling }) => recorded.status !== 'failed' || spelling.steps.length === steps.length,
        )
        .map(({ twins }) => twins)
        .filter((twins) => !numbered || twins.length > 1);
      const distinct = [...new Set(fitting)];
      if (distinct.length === 0) continue;
      const inPlace = (twins: Twins): boolean =>
        twins.some(({ scenario }) => scenario.line === recorded.line);
      return only(distinct) ?? only(distinct.filter(inPlace));
    }
    return undefined;
  }
}

function keyOf({ name, values, steps }: Spelling): string {
  return `${titleOf(name, values)}${steps.join()}`;
}

function titleOf(name: string, values: string): string {
  return JSON.stringify([name, values]);
}

/** What part of a pytest id may be the row, most likely first. pytest numbers equal ids. */
function* rowValuesIn(id: string): Generator<{ values: string; numbered: boolean }> {
  const pieces = id.split('-');
  const parts = [id];
  for (let others = 1; others < Math.min(pieces.length, MAX_OTHER_PARAMETERS + 1); others++) {
    if (pieces[others - 1]) parts.push(pieces.slice(others).join('-'));
    if (pieces.at(-others)) parts.push(pieces.slice(0, -others).join('-'));
  }
  for (const values of parts) {
    yield { values, numbered: false };
    yield { values: values.replace(/(?<=\d)_\d{1,6}$|(?<!\d)\d{1,6}$/, ''), numbered: true };
  }
  yield { values: '', numbered: false };
}
