/** Finds the cases that a report knows only by name. A name that fits several passes none. */

import type { Feature, Scenario } from '../../suite/feature.js';
import { append, groupBy, only } from '../../support/collections.js';
import { _ } from '../../support/words.js';
import type { RecordedCase, RecordedFeature } from '../recorded-run.js';
import type { Naming, ReportFormat } from '../report-format.js';
import { isProblem, worseOf } from '../status.js';
import { differ, type ExpectedCase, expectedCases, fingerprintOf } from './expected-cases.js';
import { surplusNames, withAlikeRows } from './numbered-rows.js';
import type { NamedPair } from './pair.js';
import { agrees, hasEvidence } from './step-evidence.js';

export interface Unmatched {
  readonly recorded: RecordedCase;
  /** What was seen, as a hint for the user. */
  readonly cause: string;
}

type Candidates = readonly ExpectedCase[];
type Place = readonly [RecordedCase, ExpectedCase];

const NONE_FITS = 'no scenario of the input has the names that the report gives';
const NO_STEPS_FIT = 'no scenario or row of the input has the names and steps that ran';
export const SEVERAL_FIT = 'several scenarios or rows have the names that the report gives';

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
  private readonly rows = new Map<Scenario, ExpectedCase[]>();
  private readonly numbers = new Map<ExpectedCase, number>();

  constructor(
    features: readonly Feature[],
    private readonly format: ReportFormat,
    private readonly naming: Naming,
  ) {
    for (const expected of features.flatMap((feature) => expectedCases(feature, format))) {
      this.numbers.set(expected, this.numbers.size);
      if (expected.line !== expected.scenario.line) append(this.rows, expected.scenario, expected);
      for (const alias of new Set(naming.ofWritten(expected.written)))
        append(this.byAlias, alias, expected);
    }
  }

  pair(part: RecordedFeature): { pairs: NamedPair[]; unmatched: Unmatched[] } {
    const found = new Map(part.cases.map((each) => [each, this.candidatesOf(each, part)]));
    const doubts = this.naming.doubts?.(part, (recorded) =>
      (found.get(recorded as RecordedCase) ?? []).map(({ written }) => written),
    );
    for (const recorded of doubts?.keys() ?? []) found.set(recorded as RecordedCase, []);
    this.freeCurrentCases(found);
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
    // The count shows that every row of an outline ran, though one case stands for them all.
    const written = (cases: readonly RecordedCase[]): number =>
      cases.reduce((sum, each) => sum + (found.get(each)?.length || 1), 0);
    const sumsOutlines =
      (part.casesRun ?? 0) >= written(part.cases) &&
      (part.casesSkipped ?? 0) <= written(part.cases.filter(({ status }) => status === 'skipped'));
    const pairs: NamedPair[] = [];
    const unmatched: Unmatched[] = [];
    for (const [candidates, group] of groups) {
      const places = this.placesFor(candidates, group, sumsOutlines);
      for (const [recorded, expected] of places) {
        const { feature } = expected.written;
        pairs.push({ recorded, expected, feature, current: this.currentFor(recorded)(expected) });
      }
      const placed = new Set<unknown>(places.flat());
      const left = group.filter((recorded) => !placed.has(recorded));
      const open = left.length > 0 ? candidates.filter((each) => !placed.has(each)) : [];
      const whole = outlineFailure(open, left);
      if (whole) pairs.push(whole);
      for (const expected of whole ? [] : open) {
        const recorded = { ...IN_DOUBT, name: left[0]?.name ?? '' };
        pairs.push({ recorded, expected, feature: expected.written.feature, current: true });
      }
      const noneFits = left[0]?.steps ? NO_STEPS_FIT : NONE_FITS;
      const cause = candidates.length > 0 ? SEVERAL_FIT : noneFits;
      for (const recorded of left)
        if (recorded !== whole?.recorded)
          unmatched.push({
            recorded,
            cause: recorded.unproven ?? doubts?.get(recorded) ?? cause,
          });
    }
    const order = new Map(part.cases.map((recorded, at) => [recorded, at]));
    unmatched.sort((a, b) => (order.get(a.recorded) ?? 0) - (order.get(b.recorded) ?? 0));
    const surplus = surplusNames(part.cases.filter((each) => !found.get(each)?.length));
    const byOutline = [...groupBy(pairs, ({ expected }) => expected.scenario)];
    return {
      pairs: byOutline.flatMap(([scenario, own]) =>
        withAlikeRows(own, this.rows.get(scenario) ?? [], surplus, part),
      ),
      unmatched,
    };
  }

  /** A case that ran as it is written is not the changed form of another that ran. */
  private freeCurrentCases(found: Map<RecordedCase, Candidates>): void {
    const stale = new Map(
      [...found].filter(([recorded, [first]]) => first && !this.currentFor(recorded)(first)),
    );
    const held = new Set([...found].map(([recorded, own]) => !stale.has(recorded) && only(own)));
    for (const [recorded, own] of stale)
      found.set(
        recorded,
        own.filter((each) => !held.has(each)),
      );
  }

  /** By their order, unless a step that the report shows tells better. */
  private placesFor(
    candidates: Candidates,
    group: readonly RecordedCase[],
    sumsOutlines: boolean,
  ): Place[] {
    const fits = (recorded: RecordedCase, { written }: ExpectedCase): boolean =>
      agrees(recorded, written, this.format);
    const usual = placesOf(candidates, group, sumsOutlines);
    if (candidates.length < 2 || (usual.length > 0 && usual.every((place) => fits(...place))))
      return usual;
    const certain = group.filter(hasEvidence).flatMap((recorded): Place[] => {
      const expected = only(candidates.filter((each) => fits(recorded, each)));
      return expected ? [[recorded, expected]] : [];
    });
    if (certain.length === 0) return usual;
    const taken = new Set<unknown>(certain.flat());
    const isFree = (each: unknown): boolean => !taken.has(each);
    return [...certain, ...placesOf(candidates.filter(isFree), group.filter(isFree), false)];
  }

  /** Those of the first alias that has unchanged cases, else those of the first that has any. */
  private candidatesOf(recorded: RecordedCase, part: RecordedFeature): Candidates {
    if (recorded.unproven) return [];
    const isCurrent = this.currentFor(recorded);
    let changed: Candidates | undefined;
    for (const alias of this.naming.ofRecorded(recorded, part)) {
      const all = this.byAlias.get(alias);
      const allows = all && this.naming.allows?.(recorded, alias, part);
      const known = allows ? all.filter(({ written }) => allows(written)) : all;
      if (!known?.length) continue;
      const current = known.filter(isCurrent);
      if (current.length > 0) return current;
      changed ??= known;
    }
    return changed ?? [];
  }

  /** Whether a case is as it ran, as far as the report can tell. */
  private currentFor({ name, steps, values }: RecordedCase): (expected: ExpectedCase) => boolean {
    if (!steps && values === undefined) return () => true;
    const listed = steps && fingerprintOf({ name, steps, values: '' }, this.format).steps;
    const isListed = (own: readonly string[]): boolean =>
      !listed || (own.length === listed.length && own.every((step, at) => step === listed[at]));
    return ({ fingerprints }) =>
      fingerprints.some((each) => isListed(each.steps) && (values ?? each.values) === each.values);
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
  sumsOutlines: boolean,
): Place[] {
  const [first] = candidates;
  if (!first) return [];
  if (candidates.length === 1) return group.map((recorded) => [recorded, first]);
  if (candidates.some(({ written }) => written.feature !== first.written.feature)) return [];
  if (group.every(({ line }) => line !== undefined)) return placesByLine(candidates, group);
  const inOrder = group.toSorted((a, b) => (a.ordinal ?? 0) - (b.ordinal ?? 0));
  const complete = group.length === candidates.length;
  const numbered =
    group.every(({ inFileOrder }) => inFileOrder) ||
    new Set(group.map(({ ordinal = 0 }) => ordinal)).size === group.length;
  const oneOutline = candidates.every(({ scenario }) => scenario === first.scenario);
  // A runner may give one result for an outline that it skipped, or whose rows all passed.
  const sole = only(group);
  const isOfAll = sole?.status === 'skipped' || (sole?.status === 'passed' && sumsOutlines);
  if (oneOutline && isOfAll && sole.ordinal === undefined && !sole.steps)
    return candidates.map((expected) => [sole, expected]);
  // Equal rows are the same test, so either may take either result.
  const equalRows = oneOutline && !differ(candidates);
  // A number that comes twice is a row that ran twice, so another row did not run.
  const unanimous =
    oneOutline &&
    group.every(({ status, ordinal }) => status === group[0]?.status && ordinal === undefined);
  if (!equalRows && !(complete && (numbered || unanimous))) return [];
  return inOrder.map((recorded, at) => [recorded, candidates[at % candidates.length] ?? first]);
}

/** Where all of them ran, lines that moved do not matter. */
function placesByLine(candidates: Candidates, group: readonly RecordedCase[]): Place[] {
  const lines = [...new Set(group.map(({ line = 0 }) => line))].sort((a, b) => a - b);
  const byLine = new Map(
    candidates.map((each, at) => [
      lines.length === candidates.length ? lines[at] : each.line,
      each,
    ]),
  );
  const places = group.flatMap((recorded): Place[] => {
    const expected = byLine.get(recorded.line);
    return expected ? [[recorded, expected]] : [];
  });
  return places.length === group.length ? places : [];
}

/** A failure of one of an outline's rows, where it is not known which, is that of the outline. */
function outlineFailure(rows: Candidates, cases: readonly RecordedCase[]): NamedPair | undefined {
  const [first] = rows;
  const problems = cases.filter(({ status }) => isProblem(status));
  if (!first || problems.length === 0 || rows.some(({ scenario }) => scenario !== first.scenario))
    return undefined;
  const { scenario, steps, written } = first;
  const expected = { line: scenario.line, scenario, steps };
  return { recorded: problems.reduce(worseOf), expected, feature: written.feature, current: true };
}
