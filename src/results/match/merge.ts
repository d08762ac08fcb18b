import type { CaseResult } from '../results.js';
import { failedBeforeChange, worseOf } from '../status.js';

/**
 * One result from two for the same case. The worse stands, so that no order of reports can hide a
 * failure; but a shard that left the case out, or ran an older wording, says nothing against one
 * that ran it. Nor does a lack of step code say anything against a person's pass.
 */
export function mergeCases(a: CaseResult, b: CaseResult): CaseResult {
  const all = [...runsOf(a), ...runsOf(b)];
  const isPassedByHand = all.some(({ manual, status }) => manual && status === 'passed');
  const runs = isPassedByHand ? all.filter(({ status }) => status !== 'undefined') : all;
  return { ...(runs.length < all.length ? runs.reduce(decisive) : decisive(a, b)), runs };
}

/** The results that were merged into it, or itself. */
export function runsOf(result: CaseResult): readonly CaseResult[] {
  return result.runs ?? [result];
}

/** Formats differ in how they spell the name of one project. */
export function projectOf({ origin }: CaseResult): string {
  return origin?.project?.toLowerCase().replaceAll(' ', '-') ?? '';
}

function decisive(a: CaseResult, b: CaseResult): CaseResult {
  const [first, second] = amountShown(b) > amountShown(a) ? [b, a] : [a, b];
  if (authorityOf(a) !== authorityOf(b)) return authorityOf(a) > authorityOf(b) ? a : b;
  if (failedBeforeChange(a) !== failedBeforeChange(b)) return failedBeforeChange(a) ? a : b;
  return {
    ...worseOf(first, second),
    unclear: a.unclear || b.unclear,
    retried: a.retried || b.retried,
  };
}

function authorityOf({ status, steps, unclear }: CaseResult): number {
  if (unclear) return 3;
  if (status === 'not-run') return 0;
  if (status === 'outdated') return 1;
  const started = [...steps.values()].some((step) => step.status === 'passed');
  return status === 'skipped' && !started ? 2 : 3;
}

/** Two formats of one run agree on the status, but one may have more to show. */
function amountShown(result: CaseResult): number {
  return [result, ...result.steps.values(), ...result.hooks].reduce(
    (sum, { message, attachments }) => sum + (message ? 1 : 0) + attachments.length,
    0,
  );
}
