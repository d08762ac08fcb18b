/** Gathers the cases of a streamed report into features, and misses no failure around them. */

import { _, translatable } from '../../support/words.js';
import type {
  RecordedCase,
  RecordedFailure,
  RecordedFeature,
  RunContent,
} from '../recorded-run.js';
import type { ReportFormat } from '../report-format.js';
import type { Outcome } from '../results.js';
import { needsAttention } from '../status.js';
import type { KeptText } from './kept-text.js';
import { namedFormat } from './named-case.js';
import { runFailure } from './outcomes.js';
import type { ReportElement } from './xml-report.js';

export interface PlacedCase {
  readonly format: ReportFormat;
  /** What the report gives in place of the feature's path. */
  readonly uri: string;
  readonly featureName?: string;
  readonly project?: string;
  readonly blindSpot?: string;
  readonly casesRun?: number;
  readonly casesSkipped?: number;
  readonly recorded: RecordedCase;
}

type Part = RecordedFeature & { readonly cases: RecordedCase[] };

const NO_CASES = namedFormat({ ofWritten: () => [], ofRecorded: () => [] });
const UNEXPLAINED = translatable('The report counts a failure that none of its test cases has.');

export class RunBuilder {
  private readonly features: Part[] = [];
  private readonly failures: RecordedFailure[] = [];
  private readonly open = new Map<string, Part>();
  /** Where the open features have a passed test, by its id. */
  private readonly passes = new Map<string, number>();
  private readonly withFailure = new WeakSet<ReportElement>();
  private startedAt?: string;

  constructor(readonly kept: KeptText) {}

  /** `element` is where the report has the case. */
  add(placed: PlacedCase, element: ReportElement): void {
    const { format, uri, featureName, project, casesRun, casesSkipped, recorded } = placed;
    let part = this.open.get(uri);
    if (part?.format !== format) {
      part = {
        format,
        uri: this.kept.name(uri),
        name: this.kept.name(featureName),
        project: project && this.kept.name(project),
        blindSpot: placed.blindSpot,
        casesRun,
        casesSkipped,
        cases: [],
      };
      this.open.set(part.uri, part);
      this.features.push(part);
    }
    // pytest lists an attempt that it ran again as a test case that holds nothing.
    const id = recorded.testId && `${uri}\0${recorded.testId}`;
    const attempt = id ? this.passes.get(id) : undefined;
    if (attempt !== undefined && part.cases[attempt]?.testId === recorded.testId)
      part.cases[attempt] = { ...recorded, retried: true };
    else part.cases.push(recorded);
    if (id && recorded.status === 'passed') this.passes.set(id, attempt ?? part.cases.length - 1);
    else if (id) this.passes.delete(id);
    if (needsAttention(recorded)) this.noteFailure(element);
  }

  /** How many features there are so far. */
  get size(): number {
    return this.features.length;
  }

  /** In the features from `start` on. */
  replacePasses(start: number, outcome: Outcome): void {
    for (const { cases } of this.features.slice(start)) {
      for (const [at, each] of cases.entries())
        if (each.status === 'passed')
          cases[at] = { ...each, ...outcome, attachments: each.attachments };
    }
  }

  /** Later cases start new features, even under the same names. */
  endFeatures(): void {
    this.open.clear();
    this.passes.clear();
  }

  /** Makes a feature known that has no cases, so that a failure can belong to it. */
  addEmpty(format: ReportFormat, uri: string): void {
    if (this.open.has(uri)) return;
    const part = { format, uri: this.kept.name(uri), name: '', cases: [] };
    this.open.set(part.uri, part);
    this.features.push(part);
  }

  /** A failure outside any case. With a name, it is a group's, which a filter may hide. */
  fail(element: ReportElement, name: string, message: string | undefined): void {
    if (name) this.addEmpty(NO_CASES, name);
    const failure = runFailure(this.kept.name(name || _('Test run')), message);
    this.failures.push({ ...failure, part: this.open.get(name) });
    this.noteFailure(element);
  }

  /** For a group that the report calls failed, which may be only because of what it holds. */
  failUnlessExplained(element: ReportElement, name: string, message = _(UNEXPLAINED)): void {
    if (!this.withFailure.has(element)) this.fail(element, name, message);
  }

  /** The earliest time stands. */
  noteStart(time = ''): void {
    const earlier = Date.parse(time) < (this.startedAt ? Date.parse(this.startedAt) : Infinity);
    if (earlier) this.startedAt = this.kept.name(time.replace(' ', 'T'));
  }

  content(): RunContent {
    return { features: this.features, failures: this.failures, startedAt: this.startedAt };
  }

  private noteFailure(element: ReportElement): void {
    for (let at: ReportElement | undefined = element; at; at = at.parent) this.withFailure.add(at);
  }
}

export function countsFailure({ attributes }: ReportElement, ...counters: string[]): boolean {
  return counters.some((counter) => Number(attributes[counter]) > 0);
}
