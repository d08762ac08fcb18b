/** What a test run says of the features, once its report is matched to them. */

/** From worst to best: a whole has the first status that any of its parts has. */
export const STATUSES = [
  'failed',
  'ambiguous',
  'undefined',
  'pending',
  'outdated',
  'not-run',
  'skipped',
  'passed',
] as const;

export type Status = (typeof STATUSES)[number];

export interface Attachment {
  /** `image/png`, `image/jpeg`, `image/gif` or `image/webp`. */
  readonly mediaType: string;
  /** A file name made from the content's hash, with its extension. */
  readonly fileName: string;
  /** Where the bytes wait on disk, so that a large report needs little memory. */
  readonly spooledAt: string;
}

export interface Outcome {
  readonly status: Status;
  readonly milliseconds?: number;
  readonly message?: string;
  readonly attachments: readonly Attachment[];
}

export interface HookOutcome extends Outcome {
  /** Such as `Before hook`. */
  readonly name: string;
}

/** One scenario, or one Examples row of an outline. `message` is what belongs to no step. */
export interface CaseResult extends Outcome {
  readonly retried: boolean;
  /** By the line of the step in today's file, background steps included. */
  readonly steps: ReadonlyMap<number, Outcome>;
  /** Only hooks with something to show: a failure or an image. */
  readonly hooks: readonly HookOutcome[];
}

/** By the line, in today's file, of the scenario or of the Examples row. */
export type FeatureResults = ReadonlyMap<number, CaseResult>;

export interface CodeLocation {
  /** As the report gives it: a path, or a method's name where the runner knows no file. */
  readonly path: string;
  readonly line?: number;
  /** The definition's pattern, where the report has it. */
  readonly pattern?: string;
}

export interface RunResults {
  /** By `Feature.source`. A case with no entry was not run. */
  readonly features: ReadonlyMap<string, FeatureResults>;
  /** By `Feature.source`, then by the step's line: the definitions that the runner used. */
  readonly definitions: ReadonlyMap<string, ReadonlyMap<number, readonly CodeLocation[]>>;
  /** Failures outside any scenario, such as a hook before the whole run. */
  readonly runFailures: readonly HookOutcome[];
  /** ISO 8601, where a report has it. */
  readonly startedAt?: string;
  readonly milliseconds?: number;
}

/** Cases by status. */
export type Totals = Readonly<Record<Status, number>>;

/** Undefined when none of them has a time. */
export function totalTime(outcomes: readonly (Outcome | undefined)[]): number | undefined {
  const times = outcomes.flatMap((outcome) => outcome?.milliseconds ?? []);
  return times.length > 0 ? times.reduce((sum, time) => sum + time) : undefined;
}
