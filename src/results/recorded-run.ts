/** What a report says of a test run, in the report's own terms: not yet matched to features. */
import type { Cells } from './manual/sheet.js';
import type { NamedCase, NamedPart, ReportFormat, StepContent } from './report-format.js';
import type { CodeLocation, HookOutcome, Manual, Origin, Outcome } from './results.js';

export interface RecordedStep extends StepContent {
  readonly line?: number;
  readonly outcome: Outcome;
  readonly definitions: readonly CodeLocation[];
}

/** The last attempt at a scenario or an Examples row. */
export interface RecordedCase extends Outcome, NamedCase {
  /** Of the row, or of the scenario. */
  readonly line?: number;
  /** The row's values, as the format spells them. */
  readonly values?: string;
  /** `2.1` for the first row of the second table. */
  readonly rowId?: string;
  /** Its place among the cases, run or not, that the file spelt alike. */
  readonly twin?: { readonly position: number; readonly count: number };
  /** The runner's name for the test, which is the same in all its reports of one run. */
  readonly testId?: string;
  /** A second report of the run gave its verdict, and covers the first one's blind spot. */
  readonly joined?: boolean;
  /** Inherited ones too. Absent when the report may leave any of them out. */
  readonly tags?: readonly string[];
  readonly retried: boolean;
  /** Background steps first. Absent when the report leaves steps out. */
  readonly steps?: readonly RecordedStep[];
  readonly hooks: readonly HookOutcome[];
  readonly manual?: Manual;
  /** Of a sheet of manual results: the cells of its row. */
  readonly sheetRow?: Cells;
  /** The sheet has several rows for it. */
  readonly isDoubled?: boolean;
  /** Readers leave it out: it is added once all reports are known. */
  readonly origin?: Origin;
}

export interface RecordedFeature extends NamedPart {
  readonly format: ReportFormat;
  readonly line?: number;
  /** The browser or project that ran it. */
  readonly project?: string;
  /** In place of its format's, where that has many writers. */
  readonly blindSpot?: string;
  readonly cases: readonly RecordedCase[];
  /** Its cases fit scenarios of several suites, so none of those takes them. */
  readonly isContested?: boolean;
}

/** A failure outside any scenario. */
export interface RecordedFailure extends HookOutcome {
  /** The feature that it belongs to; absent for one of the whole run. */
  readonly part?: RecordedFeature;
}

export interface RunContent {
  readonly features: readonly RecordedFeature[];
  readonly failures: readonly RecordedFailure[];
  /** Attachments that belong to neither a case nor a failure. */
  readonly evidence?: readonly HookOutcome[];
  /** ISO 8601. */
  readonly startedAt?: string;
  /** From start to end, where the report has both. */
  readonly milliseconds?: number;
}

export interface RecordedRun extends RunContent {
  /** The report's name in messages. */
  readonly path: string;
}

/** The outcomes of a case's steps and hooks, then its own. */
export function outcomesOf(recorded: RecordedCase): Outcome[] {
  return [...(recorded.steps ?? []).map((step) => step.outcome), ...recorded.hooks, recorded];
}

/** How many cases it has. */
export function sizeOf({ features }: RunContent): number {
  return features.reduce((sum, { cases }) => sum + cases.length, 0);
}
