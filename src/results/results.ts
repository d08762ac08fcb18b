/** What a test run says of the features, once its report is matched to them. */
import type { Status } from '../markup/statuses.js';
import type { Attachment } from './attachment.js';

export type { Attachment };

export interface Outcome {
  readonly status: Status;
  readonly milliseconds?: number;
  readonly message?: string;
  readonly attachments: readonly Attachment[];
  /** Of a failure that has no message anywhere in its case: why not. */
  readonly noMessage?: 'none-reported' | 'only-logs';
  /** It ran, but the report does not let us tell how it ended. It may be a failure. */
  readonly unclear?: boolean;
  /** The report's word for the status, when it is not understood. */
  readonly unknownStatus?: string;
  /** Of an ambiguous step: the definitions that match it. */
  readonly competing?: readonly CodeLocation[];
}

export interface HookOutcome extends Outcome {
  /** Such as `Before hook`. */
  readonly name: string;
}

/** Where a result comes from. */
export interface Origin {
  /** The report's path, less the folders that all reports share. */
  readonly report: string;
  /** Only compared: results in different formats may tell of the same run. */
  readonly format: object;
  /** The browser or project, where the report names one. */
  readonly project?: string;
  /** Of the report, in ISO 8601. */
  readonly startedAt?: string;
  readonly isRerun?: boolean;
}

/** What a person wrote beside a result. The date is as it was typed. */
export interface Manual {
  readonly tester?: string;
  readonly date?: string;
  readonly note?: string;
}

/** The rows of an outline that a report tells apart only by their numbers. */
export interface AlikeRows {
  readonly outline: number;
  readonly lines: readonly number[];
  /** The report has more of them than the file. */
  readonly hadMore: boolean;
  /** The same lines, by Examples table. Absent if the report shows that a row has moved. */
  readonly tables?: readonly (readonly number[])[];
}

/** One scenario, or one Examples row of an outline. `message` is what belongs to no step. */
export interface CaseResult extends Outcome {
  readonly retried: boolean;
  /** By the line of the step in today's file, background steps included. */
  readonly steps: ReadonlyMap<number, Outcome>;
  /** Only hooks with something to show: a failure or an attachment. */
  readonly hooks: readonly HookOutcome[];
  /** Of an outdated case: the result of its earlier wording. */
  readonly earlierStatus?: Status;
  /** Of an outdated case: only its name has changed. */
  readonly renamed?: boolean;
  /** Of an Examples table: the rows that the run had beyond the written ones, by their ids. */
  readonly addedRows?: ReadonlyMap<string, CaseResult>;
  readonly origin?: Origin;
  /** Set where a person gave the result. */
  readonly manual?: Manual;
  /** The report lists no steps, so they may have changed since. */
  readonly stepsUnknown?: boolean;
  /** Nor does it give a row's values, so a row was found by its number. */
  readonly valuesUnknown?: boolean;
  /** It may be the result of any of these. */
  readonly alike?: AlikeRows;
  /** A second report of the run gave its verdict, as the first cannot show every failure. */
  readonly joined?: boolean;
  /** Where it ran in several browsers, projects or reports: each result, this one's among them. */
  readonly runs?: readonly CaseResult[];
  /** How many of its traces, logs and attachments are not published. */
  readonly withheldLogs?: number;
}

/** By the line, in today's file, of the scenario, the row, or the Examples that gained rows. */
export type FeatureResults = ReadonlyMap<number, CaseResult>;

/** The key in `FeatureResults` for what went wrong in the feature outside its scenarios. */
export const WHOLE_FEATURE = 0;

export interface CodeLocation {
  /** As the report gives it: a path, or a method's name where the runner knows no file. */
  readonly path: string;
  readonly line?: number;
  /** The definition's pattern, where the report has it. */
  readonly pattern?: string;
}

/** A result that belongs to no scenario of the input. */
export interface UnmatchedResult {
  readonly status: Status;
  /** Whether it is a failure, or may be one. */
  readonly needsAttention: boolean;
  /** Absent where the pages must not name it, as it may belong to something that is left out. */
  readonly detail?: { readonly name: string; readonly place: string; readonly message?: string };
}

/** A report that is missing, cannot be read, is empty or was not understood. */
export interface UnusableReport {
  readonly path: string;
  readonly reason: string;
  /** Those for which the pages have words of their own. */
  readonly kind?: 'empty' | 'not-understood' | 'manifest';
  /** Set in the history of several suites. */
  readonly suite?: string;
}

export interface RunFailure extends HookOutcome {
  /** Whether the report names its feature, which has then failed. */
  readonly hasFeature?: boolean;
}

/** What the totals of a run leave out. */
export interface RunScope {
  /** Failures outside any scenario, such as a hook before the whole run. */
  readonly runFailures: readonly RunFailure[];
  readonly unmatched: readonly UnmatchedResult[];
  /** The tag filters in force, as one expression. The pages may have to do without its words. */
  readonly tagFilter?: { readonly expression?: string };
  /** How many failures there are in what they hide. */
  readonly hiddenFailures: number;
  readonly unusableReports: readonly UnusableReport[];
  /** The sources of the feature files that cannot be read. */
  readonly unreadableFeatures: readonly string[];
  /** Whether a folder of the input could not be listed. */
  readonly missingFolders: boolean;
  /** What other sites say of their runs: a problem has a status, and a doubt has none. */
  readonly remarks?: readonly { readonly text: string; readonly status?: Status }[];
  /** Whether such a site could not read all its reports and features. */
  readonly isPartial?: boolean;
  /** The suites that are known by their manifests. */
  readonly otherSites?: readonly string[];
}

export interface MatchedResults {
  /** By `Feature.source`. A case with no entry was not run. */
  readonly features: ReadonlyMap<string, FeatureResults>;
  /** By `Feature.source`, then by the step's line: the definitions that the runner used. */
  readonly definitions: ReadonlyMap<string, ReadonlyMap<number, readonly CodeLocation[]>>;
  /** The failures that the reports' formats cannot show, as sentences. */
  readonly blindSpots: readonly string[];
  /** Of the earliest report and of the latest, in ISO 8601, where they have it. */
  readonly startedAt?: string;
  readonly lastStartedAt?: string;
  readonly milliseconds?: number;
}

/** An earlier run. Its results hold nothing but their statuses. */
export interface PastRun {
  /** Of its report, or of the folder with its reports. */
  readonly name: string;
  readonly startedAt?: string;
  readonly features: MatchedResults['features'];
  /** How many failures it had outside today's scenarios. */
  readonly otherFailures: number;
  /** Where there are several, each has its own earlier runs. */
  readonly suite?: string;
}

export interface History {
  /** Oldest first, without the current run. */
  readonly runs: readonly PastRun[];
  readonly unusableReports: RunScope['unusableReports'];
}

/** What the hooks around a run attached, and what no case claims. */
export interface RunEvidence {
  readonly shown: readonly HookOutcome[];
  /** How many attachments are kept off the pages, as they may tell of hidden scenarios. */
  readonly withheld: number;
}

/** The run of one of several suites. */
export interface SuiteRun
  extends Pick<MatchedResults, 'startedAt' | 'lastStartedAt' | 'milliseconds'> {
  readonly name: string;
  /** It has no messages or attachments. */
  readonly scope: RunScope;
  readonly hasHistory: boolean;
  /** Whatever its scenarios say. A broken report, or a failure beside them, keeps it from passing. */
  readonly atBest: Status;
}

export interface RunResults extends MatchedResults {
  readonly suites?: readonly SuiteRun[];
  readonly scope: RunScope;
  readonly evidence?: RunEvidence;
  readonly history?: History;
  /** How many traces, logs and attachments outside the cases are not published. */
  readonly withheldLogs?: number;
}

/** Undefined when none of them has a time. */
export function totalTime(outcomes: readonly (Outcome | undefined)[]): number | undefined {
  const times = outcomes.flatMap((outcome) => outcome?.milliseconds ?? []);
  return times.length > 0 ? times.reduce((sum, time) => sum + time) : undefined;
}
