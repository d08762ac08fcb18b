/** What the markup of a glossary entry is made from. */
import type { StepType } from '../suite/feature.js';
import type { StepUse } from '../suite/walk.js';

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
  /** Another title by which links find it. */
  readonly formerTitle?: string;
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
