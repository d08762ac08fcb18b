/** The records of `gherkin.json` and of `list --format json`, as `manifest.schema.json` has them. */

export const MANIFEST_NAME = 'gherkin.json';
/** It rises only when an older reader would misread the file. New fields leave it alone. */
export const MANIFEST_FORMAT = 1;
export const MAX_MANIFEST_BYTES = 64 * 1024 * 1024;

type Status =
  'passed' | 'skipped' | 'not-run' | 'outdated' | 'pending' | 'undefined' | 'ambiguous' | 'failed';

export interface ResultRecord {
  /** Null where the pages show no results. */
  readonly status: Status | null;
  readonly retried: boolean;
  readonly manual: boolean;
}

/** A failure that belongs to no scenario, such as a hook's, in the words of the page. */
export interface ProblemRecord {
  readonly status: Status;
  readonly text: string;
}

export interface BlockRecord extends ResultRecord {
  readonly name: string;
  readonly keyword: string;
  /** What a reference calls it. No other block of its kind in the project has the same. */
  readonly target: string;
  /** The target of the rule or feature that it stands in. */
  readonly parent: string | null;
  readonly source: string | null;
  readonly line: number | null;
  /** In lower case, each with its `@id:`. */
  readonly ids: readonly string[];
  /** From the manifest's folder. Null where it has no heading on any page. */
  readonly url: string | null;
  /** Inherited ones, then its own. */
  readonly tags: readonly string[];
  readonly description: readonly string[];
}

export interface FeatureRecord extends BlockRecord {
  readonly problems: readonly ProblemRecord[];
}

export interface StepRecord {
  /** With the space after it, in a language that has one. */
  readonly keyword: string;
  readonly text: string;
  readonly table?: readonly (readonly string[])[];
  readonly docString?: string;
  readonly mediaType?: string;
}

export interface RowRecord extends ResultRecord {
  readonly cells: readonly string[];
  readonly fingerprint: string | null;
}

export interface ExamplesRecord {
  readonly name: string;
  readonly keyword: string;
  readonly line: number | null;
  /** Only its own. */
  readonly tags: readonly string[];
  readonly description: readonly string[];
  readonly header: readonly string[];
  readonly rows: readonly RowRecord[];
  /** The rows that the run had beyond the written ones. */
  readonly addedRows?: readonly ResultRecord[];
}

export interface ScenarioRecord extends BlockRecord {
  /** The titles above it. */
  readonly feature: string | null;
  readonly rule: string | null;
  readonly outline: boolean;
  readonly fingerprint: string | null;
  readonly background: readonly StepRecord[];
  readonly steps: readonly StepRecord[];
  readonly examples: readonly ExamplesRecord[];
  /** The feature's own Examples, as older pytest-bdd has them. They have no results. */
  readonly sharedExamples?: readonly ExamplesRecord[];
  /** An outline's failure whose row the report does not tell. */
  readonly unknownRowStatus?: Status;
}

export interface RunRecord {
  /** Of the earliest report and of the latest, in ISO 8601. */
  readonly startedAt: string | null;
  readonly lastStartedAt: string | null;
  readonly problems: readonly ProblemRecord[];
  /** How many reports, feature files and folders could not be read. */
  readonly unusableReports: number;
  /** The tag filters hide a failure, or another site has a scenario that did not pass. */
  readonly hidesFailures?: boolean;
  /** Why the statuses may not be the whole truth, in the words of the page. */
  readonly gaps: readonly string[];
  /** What such reports can never show, however the run went. */
  readonly blindSpots: readonly string[];
}

export interface Manifest {
  readonly format: number;
  readonly project: string;
  readonly version: string;
  /** Null where the pages show no results. */
  readonly run: RunRecord | null;
  readonly features: readonly FeatureRecord[];
  readonly rules: readonly BlockRecord[];
  readonly scenarios: readonly ScenarioRecord[];
}
