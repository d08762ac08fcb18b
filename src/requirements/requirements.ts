/** A list of requirements, and how the scenarios cover it. */

import type { Verdict } from '../markup/markup.js';
import type { ManualResult } from '../results/pages/manual.js';
import type { Examples, Feature, Scenario, Tag } from '../suite/feature.js';
import type { Placed } from '../suite/walk.js';
import type { Diagnostic } from '../support/diagnostic.js';

export interface Requirement {
  /** As a tag spells it, without the `@`. */
  readonly id: string;
  readonly title?: string;
  /** A web address. */
  readonly url?: string;
  /** Where the list states it. */
  readonly line?: number;
}

/** What the list holds, and is not counted as a requirement. */
export interface LeftOut {
  /** `type`: all the needs of the type that `text` names. */
  readonly reason: 'no-id' | 'repeated' | 'note' | 'type';
  readonly text: string;
  readonly line?: number;
}

export interface RequirementList {
  /** As the user would type it from the working folder. */
  readonly path: string;
  /** Empty when there is a `fault`. */
  readonly requirements: readonly Requirement[];
  readonly leftOut: readonly LeftOut[];
  /** Why the list cannot be used. */
  readonly fault?: Diagnostic;
}

/**
 * Gaps first. `unknown`: a file that cannot be read may change the answer. `covered`: there are
 * scenarios, and no results were given.
 */
export const COVERAGE_STATES = [
  'no-scenario',
  'unknown',
  'not-run',
  'failing',
  'passed',
  'covered',
] as const;

export type CoverageState = (typeof COVERAGE_STATES)[number];

export interface CoveringScenario extends Placed<Scenario> {
  /** Where the tag stands only on Examples: those, whose rows alone count. */
  readonly examples?: readonly Examples[];
  /** Of an outline that failed: the number of the row to show. */
  readonly row?: number;
  /** Absent when no results were given. */
  readonly verdict?: Verdict;
  readonly manual?: readonly ManualResult[];
}

export interface CoveredRequirement {
  readonly requirement: Requirement;
  readonly state: CoverageState;
  /** Those that the pages show. */
  readonly scenarios: readonly CoveringScenario[];
  /** Their features that went wrong outside their scenarios. */
  readonly features: readonly { readonly feature: Feature; readonly verdict: Verdict }[];
  /** The scenarios, Examples and such features that the tag filters leave out. They count too. */
  readonly hidden: readonly { readonly verdict?: Verdict; readonly isFeature?: boolean }[];
}

/** A tag that looks like the list's ids and is not among them. */
export interface UnlistedTag {
  readonly feature: Feature;
  readonly tag: Tag;
  /** The id that differs from it only in case or punctuation. */
  readonly meant?: string;
}

export interface Coverage {
  readonly list: RequirementList;
  /** In the order of the states, then of the list. */
  readonly requirements: readonly CoveredRequirement[];
  readonly unlisted: readonly UnlistedTag[];
  /** Whether a feature file or a folder could not be read. */
  readonly isPartial: boolean;
  /** Whether a report was unusable, or something failed that belongs to no scenario. */
  readonly hasRunProblems: boolean;
}

/** Marks the needs that we export, so that they never come back as requirements. */
export const OWN_NEED_TAG = 'gherkindoc';
