import type { Feature } from '../../suite/feature.js';
import { nameKey } from '../../suite/names.js';
import { append, best, groupBy, only } from '../../support/collections.js';
import type { RecordedCase, RecordedStep } from '../recorded-run.js';
import type { ReportFormat } from '../report-format.js';
import { isProblem } from '../status.js';
import {
  type ExpectedCase,
  expectedCases,
  type Fingerprint,
  fingerprintOf,
} from './expected-cases.js';

/** Cases that a report spells alike, so that only their position tells them apart. */
export type Twins = readonly ExpectedCase[];

interface Entry {
  readonly fingerprint: Fingerprint;
  readonly twins: Twins;
}

interface Found {
  readonly twins: Twins;
  /** What the recorded values hold beside the row. */
  readonly rest: string;
}

/** Finds the cases of today's feature that have the name and steps of a recorded case. */
export class CaseIndex {
  readonly cases: readonly ExpectedCase[];
  private readonly byContent: ReadonlyMap<string, Entry>;
  private readonly byTitle: ReadonlyMap<string, Entry>;
  private readonly wordingsByTitle = new Map<string, Entry[]>();
  private readonly byName: ReadonlyMap<string, ExpectedCase[]>;
  private readonly byLine: ReadonlyMap<number, ExpectedCase[]>;

  constructor(
    readonly feature: Feature,
    readonly format: ReportFormat,
  ) {
    this.cases = expectedCases(feature, format);
    this.byName = groupBy(this.cases, ({ fingerprints }) => fingerprints[0].name);
    this.byLine = groupBy(this.cases, ({ line }) => line);
    this.byContent = twinsBy(this.cases, contentKey);
    this.byTitle = twinsBy(this.cases, titleKey);
    for (const entry of this.byContent.values()) {
      append(this.wordingsByTitle, titleKey(entry.fingerprint), entry);
    }
  }

  at(line: number | undefined): ExpectedCase | undefined {
    return only(this.byLine.get(line ?? 0));
  }

  named(name: string): Twins {
    return this.byName.get(nameKey(name)) ?? [];
  }

  /** The recorded cases that are unchanged, by the cases of today that they may be. */
  groupByTwins(cases: readonly RecordedCase[]): Map<Twins | undefined, RecordedCase[]> {
    const twins = new Map<RecordedCase, Twins>();
    const found = cases.flatMap((recorded) => {
      const each = this.find(recorded);
      return each ? { ...each, recorded } : [];
    });
    const sharers = groupBy(found, ({ rest }) => rest);
    const byTest = groupBy(found, ({ recorded }) => `${recorded.line} ${recorded.testFunction}`);
    for (const ofTest of byTest.values()) {
      const byRest = groupBy(ofTest, ({ rest }) => rest);
      for (const each of ofTest) {
        const isAlone = ofTest.length === 1 && sharers.get(each.rest)?.length === 1;
        if (isAlone ? stepsShowRow(each, each.recorded) : !cutsIntoRow(each, byRest))
          twins.set(each.recorded, each.twins);
      }
    }
    return groupBy(cases, (recorded) => twins.get(recorded));
  }

  hasSameSteps(expected: ExpectedCase, recorded: RecordedCase): boolean {
    const steps = this.fingerprintOf(recorded).steps.join();
    return steps !== '' && expected.fingerprints.some((each) => each.steps.join() === steps);
  }

  private fingerprintOf({ name, steps = [], values = '' }: RecordedCase): Fingerprint {
    return fingerprintOf({ name, steps, values }, this.format);
  }

  private find(recorded: RecordedCase): Found | undefined {
    const whole = this.fingerprintOf(recorded);
    const literal = { values: whole.values, rest: '', numbered: false };
    for (const { values, rest, numbered } of this.format.rowReadings?.(whole.values) ?? [literal]) {
      const fitting = this.fitting({ ...whole, values }, recorded)
        .map(({ twins }) => twins)
        .filter((twins) => !numbered || twins.length > 1);
      const distinct = [...new Set(fitting)];
      if (distinct.length === 0) continue;
      const inPlace = (twins: Twins): boolean =>
        twins.some(
          ({ scenario, line }) => scenario.line === recorded.line || line === recorded.line,
        );
      const twins =
        only(distinct) ??
        only(distinct.filter(inPlace)) ??
        this.byContent.get(contentKey({ ...whole, values }))?.twins;
      return twins && { twins, rest };
    }
    const twins = this.withDecoratedName(recorded);
    return twins && { twins, rest: '' };
  }

  private fitting(fingerprint: Fingerprint, recorded: RecordedCase): Entry[] {
    if (recorded.steps && this.mayEndEarly(recorded, recorded.steps)) {
      return (this.wordingsByTitle.get(titleKey(fingerprint)) ?? []).filter((entry) =>
        fingerprint.steps.every((step, index) => step === entry.fingerprint.steps[index]),
      );
    }
    const entry = recorded.steps
      ? this.byContent.get(contentKey(fingerprint))
      : this.byTitle.get(titleKey(fingerprint));
    return entry ? [entry] : [];
  }

  private mayEndEarly({ status, joined }: RecordedCase, steps: readonly RecordedStep[]): boolean {
    // A pass in another report shows that the list is whole, but a failure there does not.
    if (this.format.omitsUnreachedSteps) return status !== (joined ? 'passed' : 'failed');
    if (!this.format.stopsAtFailure) return false;
    const stop = steps.findIndex(({ outcome }) => outcome.status !== 'passed');
    return stop === steps.length - 1 && (stop >= 0 || isProblem(status));
  }

  private withDecoratedName(recorded: RecordedCase): Twins | undefined {
    if (!this.format.decoratesRowNames || recorded.rowId) return undefined;
    const steps = this.fingerprintOf(recorded).steps.join();
    const placed =
      recorded.line === undefined ? this.cases : (this.byLine.get(recorded.line) ?? []);
    const name = nameKey(recorded.name);
    const rows = placed.filter(
      ({ rowId, fingerprints }) =>
        rowId &&
        steps !== '' &&
        name.includes(fingerprints[0].name) &&
        fingerprints.some((each) => each.steps.join() === steps),
    );
    const twins = best(rows, ({ fingerprints }) => fingerprints[0].name.length).map(
      ({ fingerprints }) => this.byContent.get(contentKey(fingerprints[0]))?.twins,
    );
    return only([...new Set(twins)]);
  }
}

/**
 * A test has the same other parameters for all its rows. Where its other rows need less left over,
 * the surplus was part of this row's value, as the `non` of `non-refundable`.
 */
function cutsIntoRow({ rest, twins }: Found, byRest: ReadonlyMap<string, Found[]>): boolean {
  if (rest === '') return false;
  if (byRest.has('')) return true;
  return [...byRest].some(
    ([shorter, others]) =>
      shorter !== rest &&
      (rest.startsWith(`${shorter}-`) || rest.endsWith(`-${shorter}`)) &&
      others.every((other) => other.twins !== twins),
  );
}

/** With no other case to compare, only a step can show where the row's values end. */
function stepsShowRow({ rest, twins: [expected] }: Found, { values = '' }: RecordedCase): boolean {
  const header = expected?.written.row?.header;
  if (rest === '' || !header) return true;
  const placeholder = `<${header.at(values.startsWith(`${rest}-`) ? 0 : -1)}>`;
  return expected.steps.some(({ text }) => text.includes(placeholder));
}

function twinsBy(
  cases: readonly ExpectedCase[],
  keyOf: (fingerprint: Fingerprint) => string,
): Map<string, Entry> {
  const groups = [...groupBy(cases, ({ fingerprints }) => keyOf(fingerprints[0])).values()];
  const entries = new Map<string, Entry>();
  const add = (twins: Twins, fingerprints: readonly Fingerprint[] = []): void => {
    for (const fingerprint of fingerprints) {
      const key = keyOf(fingerprint);
      if (!entries.has(key)) entries.set(key, { fingerprint, twins });
    }
  };
  // The usual spelling of one case goes before a rarer spelling of another.
  for (const twins of groups) add(twins, twins[0]?.fingerprints.slice(0, 1));
  for (const twins of groups) add(twins, twins[0]?.fingerprints.slice(1));
  return entries;
}

function contentKey(fingerprint: Fingerprint): string {
  return `${titleKey(fingerprint)}${fingerprint.steps.join()}`;
}

function titleKey({ name, values }: Fingerprint): string {
  return JSON.stringify([name, values]);
}
