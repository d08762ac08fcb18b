import type { Step, StepType } from '../suite/feature.js';
import type { Placed } from '../suite/walk.js';

export interface StepUse {
  readonly step: Step;
  readonly holder: Placed;
}

/** One exact spelling of a step. */
export interface Wording {
  readonly text: string;
  /** By file, then by line. */
  readonly uses: readonly StepUse[];
}

/** What the glossary shows of the code behind a step. */
export interface DefinitionSummary {
  readonly pattern?: string;
  readonly comment?: string;
  /** From the working folder, with `/`; or what a report gives. */
  readonly path: string;
  readonly line?: number;
}

export interface GlossaryEntry {
  /**
   * Unique among the entries of its `type`: the definition's pattern, else the shape of the
   * wordings (`I add {string} to the cart`), else the only wording.
   */
  readonly title: string;
  /** Set when the glossary is grouped by type. */
  readonly type?: StepType;
  /** Most used first. */
  readonly wordings: readonly Wording[];
  readonly useCount: number;
  /** The titles of likely duplicates, most alike first. */
  readonly similar: readonly string[];
  readonly definition?: DefinitionSummary;
  /** Set when definitions were read and none is known to match. */
  readonly unmatched?: 'undefined' | 'unknown';
}

export interface Glossary {
  /** Most used first, then by title. */
  readonly entries: readonly GlossaryEntry[];
  readonly unusedDefinitions: readonly DefinitionSummary[];
  /** Definitions that cannot be read without running them, with the reason. */
  readonly unknownDefinitions: readonly (DefinitionSummary & { readonly reason: string })[];
}

/** A file of step code. */
export interface CodeFile {
  /** From the input's parent, as features are named, so that one URL template fits both. */
  readonly source: string;
  readonly text: string;
}
