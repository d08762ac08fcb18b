/** One of several suites: where it is, and what its manifest says of its results. */
import type { ProblemRecord, RunRecord } from './manifest.js';

/** What one of several suites has in place of the run's settings. */
export interface Member {
  readonly suiteName: string;
  readonly gherkinPath: string;
  /** The real path of its features, or its manifest. */
  readonly input: string;
  /** Set when it is known by its manifest. */
  readonly siteUrl?: string;
  readonly results?: readonly string[];
  readonly rerun?: readonly string[];
  readonly history?: readonly string[];
  readonly stepDefinitions?: readonly string[];
}

export interface StatedResult {
  readonly status: ProblemRecord['status'];
  readonly retried: boolean;
  readonly manual: boolean;
}

/** A feature's results, by the line of a scenario, a row, or the Examples that gained rows. */
export interface StatedResults {
  readonly cases: Map<number, StatedResult>;
  readonly addedRows: Map<number, readonly StatedResult[]>;
  readonly problems: readonly ProblemRecord[];
}

export interface StatedRun
  extends Pick<RunRecord, 'startedAt' | 'lastStartedAt' | 'problems' | 'gaps' | 'blindSpots'> {
  readonly isPartial: boolean;
}

export interface ManifestResults {
  /** By `Feature.source`. */
  readonly features: ReadonlyMap<string, StatedResults>;
  readonly run?: StatedRun;
  /** Why the manifest cannot be read. */
  readonly fault?: string;
}
