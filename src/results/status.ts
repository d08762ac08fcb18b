import { STATUSES, type Status } from '../markup/statuses.js';
import type { CaseResult, Outcome } from './results.js';

/** The status of a whole, from those of its parts; `not-run` when it has none. */
export function worstStatus(statuses: Iterable<Status>): Status {
  const present = new Set(statuses);
  return STATUSES.find((status) => present.has(status)) ?? 'not-run';
}

export function worseOf<Result extends Outcome>(a: Result, b: Result): Result {
  return STATUSES.indexOf(b.status) < STATUSES.indexOf(a.status) ? b : a;
}

/** Whether it is a problem, or may be one. */
export function needsAttention({ status, unclear }: Outcome): boolean {
  return isProblem(status) || unclear === true;
}

export function failedBeforeChange(result: CaseResult | undefined): boolean {
  return result?.earlierStatus !== undefined && isProblem(result.earlierStatus);
}

/** Whether a runner reports the status as something to put right. */
export function isProblem(status: Status): boolean {
  return STATUSES.indexOf(status) <= STATUSES.indexOf('pending');
}
