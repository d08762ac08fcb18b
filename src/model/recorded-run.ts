/** What a report says of a test run, in the report's own terms: not yet matched to features. */
import type { CodeLocation, HookOutcome, Outcome } from './results.js';

/** pytest-bdd writes Cucumber JSON, but gives its fields a meaning of its own. */
export type ReportFormat =
  'messages' | 'cucumber-json' | 'pytest-bdd' | 'behave-json' | 'behave-junit' | 'tzatziki';

/** A step as it ran: with an Examples row's values in place of the placeholders. */
export interface StepContent {
  /** Empty in JUnit XML, where `text` starts with it. */
  readonly keyword: string;
  readonly text: string;
  readonly docString?: string;
  readonly mediaType?: string;
  readonly table?: readonly (readonly string[])[];
}

export interface RecordedStep extends StepContent {
  readonly line?: number;
  readonly outcome: Outcome;
  readonly definitions: readonly CodeLocation[];
}

/** The last attempt at a scenario or an Examples row. */
export interface RecordedCase extends Outcome {
  readonly name: string;
  /** Of the row, or of the scenario. pytest-bdd gives the scenario's for a row too. */
  readonly line?: number;
  /** Cucumber Messages: the Examples header, then the row. */
  readonly row?: readonly (readonly string[])[];
  /** Cucumber Messages: its place among the cases, run or not, that the file spelt alike. */
  readonly twin?: { readonly position: number; readonly count: number };
  /** behave: `2.1` for the first row of the second table. */
  readonly rowId?: string;
  /** pytest-bdd: the test's parameters, among them the row's values, joined by `-`. */
  readonly parameters?: string;
  readonly retried: boolean;
  /** Background steps first. Absent when the report leaves steps out. */
  readonly steps?: readonly RecordedStep[];
  readonly hooks: readonly HookOutcome[];
}

export interface RecordedFeature {
  readonly format: ReportFormat;
  /** A path or URI. In JUnit XML, the path and the feature's name, all joined by dots. */
  readonly uri: string;
  readonly name: string;
  readonly line?: number;
  readonly cases: readonly RecordedCase[];
}

export interface RunContent {
  readonly features: readonly RecordedFeature[];
  /** Failures outside any scenario. */
  readonly failures: readonly HookOutcome[];
  /** ISO 8601. */
  readonly startedAt?: string;
  /** From start to end, where the report has both. */
  readonly milliseconds?: number;
}

export interface RecordedRun extends RunContent {
  /** The report's name in messages. */
  readonly path: string;
}
