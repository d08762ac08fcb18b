/** What the readers of each format are given, and hand on. */
import type { LeftOut } from '../requirements.js';

export const FIELDS = ['id', 'title', 'url'] as const;

export type Field = (typeof FIELDS)[number];

/** The columns that the user has named. */
export type ColumnChoice = Partial<Record<Field, string>>;

/** A requirement as its list states it, not yet checked. */
export type Entry = Partial<Record<Field, string>> & {
  readonly line?: number;
  /** Set where the reader has found that it is no requirement. */
  readonly leftOut?: LeftOut;
};
