/** The statuses that a page can show. */
import { _ } from '../support/words.js';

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

/** Cases by status. */
export type Totals = Readonly<Record<Status, number>>;

/** Such as `not run`. */
export function statusWord(status: Status): string {
  return _(status.replace('-', ' '));
}
