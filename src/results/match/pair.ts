/** A recorded case, and the place in today's file that it speaks of. */
import type { Feature } from '../../suite/feature.js';
import type { RecordedCase } from '../recorded-run.js';
import type { AlikeRows } from '../results.js';
import type { Destination } from './expected-cases.js';

export interface Pair {
  readonly recorded: RecordedCase;
  readonly expected: Destination;
  /** False when the case changed after the run. */
  readonly current: boolean;
  /** Only its name changed. */
  readonly renamed?: boolean;
  readonly alike?: AlikeRows;
}

export interface NamedPair extends Pair {
  readonly feature: Feature;
}
