import { STATUSES, type Status } from './results.js';

/** The status of a whole, from those of its parts; `not-run` when it has none. */
export function worstStatus(statuses: Iterable<Status>): Status {
  const present = new Set(statuses);
  return STATUSES.find((status) => present.has(status)) ?? 'not-run';
}

/** Whether a runner reports the status as something to put right. */
export function isProblem(status: Status): boolean {
  return STATUSES.indexOf(status) <= STATUSES.indexOf('pending');
}
