import type { DefinitionSummary, GlossaryEntry } from '../markup/glossary-entry.js';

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
  /** Only where the code is published. */
  readonly text?: string;
}
