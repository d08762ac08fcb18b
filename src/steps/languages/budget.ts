/** Limits on working out a pattern from code. */

/** How often the loops around a definition may run. */
export const MOST_ROUNDS = 1000;
/** How far to follow names and operators, so that `A = A + A` ends. */
const MOST_EVALUATIONS = 2_000;

/** Bounds the work of one evaluation, however its names refer to each other. */
export class Budget {
  private left = MOST_EVALUATIONS;

  spend(): boolean {
    return this.left-- > 0;
  }
}
