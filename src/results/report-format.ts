/** What a reader tells the matching of its format: what it records, and how it names things. */
import type { Feature, Rule, Scenario, Step } from '../suite/feature.js';

/** A step as it ran: with an Examples row's values in place of the placeholders. */
export interface StepContent {
  /** Empty where `text` starts with it. */
  readonly keyword: string;
  readonly text: string;
  readonly docString?: string;
  readonly mediaType?: string;
  readonly table?: readonly (readonly string[])[];
}

export interface ExampleRow {
  readonly line: number;
  /** `2.1` for the first row of the second table. */
  readonly id: string;
  /** From 0, through all tables of the outline. */
  readonly index: number;
  readonly tableName: string;
  readonly header: readonly string[];
  readonly cells: readonly string[];
}

/** A scenario, or one row of an outline, as today's file has it. */
export interface WrittenCase {
  readonly feature: Feature;
  readonly rule?: Rule;
  readonly scenario: Scenario;
  /** The steps that run before the scenario's own. */
  readonly background: readonly Step[];
  readonly row?: ExampleRow;
}

/** What a report would record of a case, to compare with the same fields of `RecordedCase`. */
export interface Spelling {
  readonly name: string;
  /** Empty where the format records no values. */
  readonly values: string;
  readonly steps: readonly StepContent[];
}

/** One way to find a row's values in a text that may hold more. */
export interface RowReading {
  readonly values: string;
  /** What is left over, such as a browser's name. */
  readonly rest: string;
  /** A number was taken off, which the runner adds only to tell equal rows apart. */
  readonly numbered: boolean;
}

/**
 * How a format with no paths and lines names a case. Both sides give aliases, which are opaque
 * texts: a recorded case may be any written case with which it shares one.
 */
export interface Naming {
  ofWritten(written: WrittenCase): Iterable<string>;
  /** The most exact first. */
  ofRecorded(recorded: NamedCase, part: NamedPart): Iterable<string>;
  /** Where the name says more than this alias does: a test for the cases that share the alias. */
  allows?(recorded: NamedCase, alias: string, part: NamedPart): Allowance | undefined;
  /** The cases of a recorded feature all come from one file. */
  readonly partIsOneFile?: boolean;
  /** The cases that may be ordinary tests, and why, given what each case of the part fits. */
  doubts?(part: NamedPart, fits: (recorded: NamedCase) => WrittenCase[]): Map<NamedCase, string>;
}

export type Allowance = (written: WrittenCase) => boolean;

/** The steps that a test printed as it ran them, among other lines that look like steps. */
export interface StepTrace {
  /** `argument` is the doc string or the table as Gherkin spells it, where the log has those. */
  readonly lines: readonly { readonly text: string; readonly argument?: string }[];
  /** How many steps there were, where the log shows it. */
  readonly count?: number;
  /** It has an error, and its first step more than once. */
  readonly wasRetried?: boolean;
  /** The status of a step that has no finished definition. */
  readonly unwritten?: 'pending' | 'undefined';
}

/** What a recorded case is called, and what else tells which case it is. */
export interface NamedCase {
  readonly name: string;
  readonly line?: number;
  /** Why the report cannot show it to be any scenario, as a hint for the user. */
  readonly unproven?: string;
  /** The report has the cases of one name in the order of their file. */
  readonly inFileOrder?: boolean;
  /** Each opens with one of its steps, with or without the keyword, and may go on after `: `. */
  readonly quotedSteps?: readonly string[];
  readonly trace?: StepTrace;
  /** It may be an ordinary test, unless the run's report with steps has its id too. */
  readonly needsSteps?: boolean;
  /** Orders the cases that share a line or a name. */
  readonly ordinal?: number;
  /** Something shows that it is a scenario, where the report has ordinary tests too. */
  readonly isScenario?: boolean;
  /** The test function that ran it, with this row and the others. */
  readonly testFunction?: string;
  readonly steps?: readonly StepContent[];
}

/** What a recorded feature is called. */
export interface NamedPart {
  /** A path or URI, the format's `featureLabel`, or whatever its `naming` reads. */
  readonly uri: string;
  readonly name: string;
  readonly cases: readonly NamedCase[];
  /** How many scenarios and rows ran, where one case may stand for a whole outline. */
  readonly casesRun?: number;
  /** How many of those were skipped, which the case of their outline may not show. */
  readonly casesSkipped?: number;
}

export interface ReportFormat {
  /** Set where cases are found by name, and not through their file. */
  readonly naming?: Naming;
  /** People filled it in, and its cases are found by their fingerprints. */
  readonly isManual?: boolean;
  /** Every way in which a report may spell the case, the usual one first. */
  spell(written: WrittenCase): readonly [Spelling, ...Spelling[]];
  /** What the format records of a step. Steps with equal parts are the same step. */
  recordedParts(step: StepContent): readonly unknown[];
  /** What stands for a feature in place of its path. Asked for each ending of the path. */
  featureLabel?(path: string, feature: Feature): string;
  /** Where a case's `values` may hold more than its row: the readings, most likely first. */
  rowReadings?(values: string): Iterable<RowReading>;
  /** A background runs even before a scenario with no steps. */
  readonly runsLoneBackground?: boolean;
  /** A row is recorded with the line of its outline. */
  readonly givesOutlineLine?: boolean;
  /** The list of steps may end early, unless the case failed. */
  readonly omitsUnreachedSteps?: boolean;
  /** The list of steps may end at the first that did not pass. */
  readonly stopsAtFailure?: boolean;
  /** A case that is listed again, right after it went wrong, was retried. */
  readonly listsAttempts?: boolean;
  /** A project may add words of its own to the name of a row. */
  readonly decoratesRowNames?: boolean;
  /** A setting may keep this step out of the report, unless it fails. */
  mayHide?(step: StepContent): boolean;
  /** Test code may add rows to an Examples table during the run. */
  readonly addsRows?: boolean;
  /** Whether the runner fills the scenario's placeholders from data outside the feature file. */
  takesOutsideRows?(scenario: Scenario, feature: Feature): boolean;
  /** Whether the report lacks a part of the case's steps or values that its test depends on. */
  lacksPartOf?(written: WrittenCase): boolean;
  /** A sentence for the overview on the failures that such a report cannot show. */
  readonly blindSpot?: string;
}
