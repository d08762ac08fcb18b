/** Finds the cases that a report knows only by name. A name that fits several passes none. */

import type { Feature } from '../../suite/feature.js';
import { append, groupBy, only } from '../../support/collections.js';
import { _ } from '../../support/words.js';
import type { RecordedCase, RecordedFeature } from '../recorded-run.js';
import type { Naming, ReportFormat } from '../report-format.js';
import { type ExpectedCase, expectedCases, fingerprintOf } from './expected-cases.js';
import type { Pair } from './pair-cases.js';

export interface NamedPair extends Pair {
  readonly expected: ExpectedCase;
}

type Candidates = readonly ExpectedCase[];

const IN_DOUBT: Omit<RecordedCase, 'name'> = {
  status: 'not-run',
  get message() {
    return _('The report names this case like another one, so its result cannot be told.');
  },
  attachments: [],
  retried: false,
  hooks: [],
};

export class NameIndex {
  private readonly byAlias = new Map<string, ExpectedCase[]>();
  /** One list for each set of candidates, so that lists can be compared by identity. */
  private readonly lists = new Map<string, Candidates>();
  private readonly numbers = new Map<ExpectedCase, number>();

  constructor(
    features: readonly Feature[],
    private readonly format: ReportFormat,
    private readonly naming: Naming,
  ) {
    for (const expected of features.flatMap((feature) => expectedCases(feature, format))) {
      this.numbers.set(expected, this.numbers.size);
      for (const alias of new Set(naming.ofWritten(expected.written)))
        append(this.byAlias, alias, expected);
    }
  }

  pair(part: RecordedFeature): { pairs: NamedPair[]; unmatched: RecordedCase[] } {
    const found = new Map(part.cases.map((each) => [each, this.candidatesOf(each, part)]));
    const file = this.naming.partIsOneFile ? fileOf([...found.values()]) : undefined;
    // A case that one name fits alone is not the case of another name.
    const settled = new Set([...found.values()].map(only));
    const groups = groupBy(part.cases, (recorded) => {
      const inFile = preferring(
        found.get(recorded) ?? [],
        ({ written }) => written.feature === file,
      );
      return this.listOf(preferring(inFile, (expected) => !settled.has(expected)));
    });
    const pairs: NamedPair[] = [];
    const placed = new Set<RecordedCase>();
    for (const [candidates, group] of groups) {
      const places = placesOf(candidates, group);
      for (const [recorded, expected] of places) {
        pairs.push({ recorded, expected, current: this.isCurrent(expected, recorded) });
        placed.add(recorded);
      }
      const [first] = group;
      for (const expected of first && places.length === 0 ? candidates : [])
        pairs.push({ recorded: { ...IN_DOUBT, name: first?.name ?? '' }, expected, current: true });
    }
    return { pairs, unmatched: part.cases.filter((recorded) => !placed.has(recorded)) };
  }

  /** Those of the first alias that has unchanged cases, else those of the first that has any. */
  private candidatesOf(recorded: RecordedCase, part: RecordedFeature): Candidates {
    let changed: Candidates | undefined;
    for (const alias of this.naming.ofRecorded(recorded, part)) {
      const known = this.byAlias.get(alias);
      if (!known) continue;
      if (!recorded.steps && recorded.values === undefined) return known;
      const current = known.filter((expected) => this.isCurrent(expected, recorded));
      if (current.length > 0) return current;
      changed ??= known;
    }
    return changed ?? [];
  }

  /** As far as the report can tell. */
  private isCurrent(
    { fingerprints }: ExpectedCase,
    { name, steps, values }: RecordedCase,
  ): boolean {
    const listed = steps && fingerprintOf({ name, steps, values: '' }, this.format).steps.join();
    return fingerprints.some(
      (each) =>
        (listed === undefined || each.steps.join() === listed) &&
        (values === undefined || each.values === values),
    );
  }

  private listOf(candidates: Candidates): Candidates {
    const key = candidates.map((expected) => this.numbers.get(expected)).join();
    if (!this.lists.has(key)) this.lists.set(key, candidates);
    return this.lists.get(key) ?? candidates;
  }
}

/** Those that pass the test, or all if none does. */
function preferring(candidates: Candidates, test: (each: ExpectedCase) => boolean): Candidates {
  const preferred = candidates.filter(test);
  return preferred.length > 0 ? preferred : candidates;
}

/** Of several features with one name, the only one that has all the cases. */
function fileOf(found: readonly Candidates[]): Feature | undefined {
  const files = [...new Set(found)]
    .filter((candidates) => candidates.length > 0)
    .map((candidates) => new Set(candidates.map(({ written }) => written.feature)));
  return only([...(files[0] ?? [])].filter((file) => files.every((each) => each.has(file))));
}

/** Empty where it cannot be told which result is whose. */
function placesOf(
  candidates: Candidates,
  group: readonly RecordedCase[],
): (readonly [RecordedCase, ExpectedCase])[] {
  const [first] = candidates;
  if (!first) return [];
  if (candidates.length === 1) return group.map((recorded) => [recorded, first]);
  if (candidates.some(({ written }) => written.feature !== first.written.feature)) return [];
  const inOrder = group.toSorted((a, b) => (a.ordinal ?? 0) - (b.ordinal ?? 0));
  const complete = group.length === candidates.length;
  const numbered = new Set(group.map(({ ordinal = 0 }) => ordinal)).size === group.length;
  const oneOutline = candidates.every(({ scenario }) => scenario === first.scenario);
  // A runner may give one result for an outline that it skipped.
  const sole = only(group);
  if (oneOutline && sole?.status === 'skipped' && sole.ordinal === undefined && !sole.steps)
    return candidates.map((expected) => [sole, expected]);
  const cellsOf = ({ written }: ExpectedCase): string => JSON.stringify(written.row?.cells);
  // Equal rows are the same test, so either may take either result.
  const equalRows = oneOutline && candidates.every((each) => cellsOf(each) === cellsOf(first));
  // A number that comes twice is a row that ran twice, so another row did not run.
  const unanimous =
    oneOutline &&
    group.every(({ status, ordinal }) => status === group[0]?.status && ordinal === undefined);
  if (!equalRows && !(complete && (numbered || unanimous))) return [];
  return inOrder.map((recorded, at) => [recorded, candidates[at % candidates.length] ?? first]);
}
