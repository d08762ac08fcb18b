/** Gives each recorded result to the scenario or row that it is certain to belong to. */

import type { Feature } from '../../suite/feature.js';
import { append, groupBy } from '../../support/collections.js';
import type { Diagnostic } from '../../support/diagnostic.js';
import { count } from '../../support/text.js';
import { pairRows } from '../manual/pair.js';
import type { Fingerprinter } from '../manual/sheet.js';
import type { RecordedCase, RecordedFeature, RecordedRun } from '../recorded-run.js';
import type { ReportFormat } from '../report-format.js';
import { isProblem } from '../status.js';
import { CaseIndex } from './case-index.js';
import { withHiddenSteps } from './hidden-steps.js';
import type { NamedPair, Pair } from './pair.js';
import { pairCases } from './pair-cases.js';
import { pairFiles } from './pair-files.js';
import { NameIndex, type Unmatched } from './pair-names.js';
import { withEvidence } from './step-evidence.js';

/** A recorded case that matches no scenario. */
export interface Stray extends Unmatched {
  readonly part: RecordedFeature;
  /** Where only the file was found. */
  readonly feature?: Feature;
}

const NAMED_STRAYS = 3;
const NO_FILE = 'the report names a feature that is not in the input, or is there more than once';
const NOT_IN_FILE = 'no single scenario or row of that file has the name and steps that ran';
const EXCLUDED = 'the result is that of an excluded file';
const CONTESTED = 'it fits several suites that were given this report; give each its own report';

export class RunPairing {
  readonly byFeature = new Map<Feature, Pair[]>();
  readonly files: ReadonlyMap<RecordedFeature, Feature>;
  private readonly caseIndexes = new Map<Feature, CaseIndex[]>();
  private readonly nameIndexes = new Map<ReportFormat, NameIndex>();

  /** The `excluded` features take no results, but keep theirs from going to a namesake. */
  constructor(
    private readonly features: readonly Feature[],
    private readonly excluded: readonly Feature[],
    runs: readonly RecordedRun[],
    private readonly fingerprintsOf: Fingerprinter,
  ) {
    const files = pairFiles([...features, ...excluded], runs, (...key) => this.caseIndex(...key));
    this.files = new Map([...files].filter(([, feature]) => !excluded.includes(feature)));
  }

  /** `fits`: one of its results, at least, is for a scenario as it is written today. */
  add(run: RecordedRun): { strays: Stray[]; fits: boolean } {
    const strays: Stray[] = [];
    let fits = false;
    for (const [feature, parts] of groupBy(run.features, (part) => this.files.get(part))) {
      for (const part of parts) {
        const found = this.pair(part, feature);
        const pairs = withEvidence(found.pairs, part.format);
        const cases = new Set(part.cases);
        fits ||=
          found.fits ?? pairs.some(({ recorded, current }) => current && cases.has(recorded));
        for (const each of found.unmatched) strays.push({ ...each, part, feature });
        for (const pair of lastAttempts(pairs, part)) {
          if (!this.excluded.includes(pair.feature)) append(this.byFeature, pair.feature, pair);
          else if (cases.has(pair.recorded))
            strays.push({ recorded: pair.recorded, cause: EXCLUDED, part });
        }
      }
    }
    return { strays, fits };
  }

  private pair(
    part: RecordedFeature,
    feature: Feature | undefined,
  ): { pairs: NamedPair[]; unmatched: Unmatched[]; fits?: boolean } {
    const { format } = part;
    const because = (cases: readonly RecordedCase[], cause: string): Unmatched[] =>
      cases.map((recorded) => ({ recorded, cause }));
    if (part.isContested)
      return { pairs: [], unmatched: because(part.cases, CONTESTED), fits: true };
    if (format.isManual)
      return pairRows(part, [...this.features, ...this.excluded], this.fingerprintsOf);
    if (format.naming) {
      const index =
        this.nameIndexes.get(format) ??
        new NameIndex([...this.features, ...this.excluded], format, format.naming);
      this.nameIndexes.set(format, index);
      return index.pair(part);
    }
    if (!feature) return { pairs: [], unmatched: because(part.cases, NO_FILE) };
    const index = this.caseIndex(feature, format);
    const { pairs, unmatched } = pairCases(withHiddenSteps(part, index), index);
    return {
      fits: pairs.some(({ current }) => current),
      pairs: pairs.map((pair) => ({ ...pair, feature })),
      unmatched: because(unmatched, NOT_IN_FILE),
    };
  }

  private caseIndex(feature: Feature, format: ReportFormat): CaseIndex {
    const known = this.caseIndexes.get(feature)?.find((index) => index.format === format);
    const index = known ?? new CaseIndex(feature, format);
    if (!known) append(this.caseIndexes, feature, index);
    return index;
  }
}

/** Without the attempts that the next case of the report repeats. */
function lastAttempts(pairs: NamedPair[], { format, cases }: RecordedFeature): NamedPair[] {
  if (!format.listsAttempts) return pairs;
  const places = new Map(pairs.map(({ recorded, expected }) => [recorded, expected]));
  const [replaced, retries] = [new Set<RecordedCase>(), new Set<RecordedCase>()];
  for (const [at, recorded] of cases.entries()) {
    const next = cases[at + 1];
    if (!next || !isProblem(recorded.status) || next.line !== recorded.line) continue;
    // Only a case that ran can make a failure good.
    if (next.status !== 'passed' && !isProblem(next.status)) continue;
    if (!places.has(next) || places.get(next) !== places.get(recorded)) continue;
    replaced.add(recorded);
    retries.add(next);
  }
  return pairs
    .filter(({ recorded }) => !replaced.has(recorded))
    .map((pair) =>
      retries.has(pair.recorded)
        ? { ...pair, recorded: { ...pair.recorded, retried: true } }
        : pair,
    );
}

export function strayWarning(path: string, strays: readonly Stray[]): Diagnostic {
  const named = strays
    .slice(0, NAMED_STRAYS)
    .map(
      ({ part: { uri }, recorded: { name, line } }) =>
        `"${name}" (${uri}${line ? `:${line}` : ''})`,
    );
  const rest = strays.length > NAMED_STRAYS ? ` and ${strays.length - NAMED_STRAYS} more` : '';
  const subject = count(strays.length, 'result matches', 'results match');
  return {
    path,
    severity: 'warning',
    message: `${subject} no scenario: ${named.join(', ')}${rest}`,
    hint: [...new Set(strays.map(({ cause }) => cause))].join('; '),
  };
}
