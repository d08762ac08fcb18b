/** What the readers of all formats share in building outcomes. */

import { stripVTControlCharacters } from 'node:util';
import type { RecordedCase, RecordedStep } from '../../model/recorded-run.js';
import type { CodeLocation, HookOutcome, Status } from '../../model/results.js';
import { totalTime } from '../../model/results.js';
import { isProblem, worstStatus } from '../../model/status.js';
import { amount, text } from '../fields.js';

const MAX_MESSAGE_LENGTH = 20_000;

const STATUS_WORDS = new Map<string, Status>([
  ['passed', 'passed'],
  ['failed', 'failed'],
  ['skipped', 'skipped'],
  ['pending', 'pending'],
  ['undefined', 'undefined'],
  ['ambiguous', 'ambiguous'],
  ['error', 'failed'],
  ['hook_error', 'failed'],
  ['cleanup_error', 'failed'],
  ['pending_warn', 'pending'],
  ['untested_pending', 'pending'],
  ['untested_undefined', 'undefined'],
]);

/** A word that is not known, such as `untested` or `UNKNOWN`, is no evidence of a run. */
export function statusOf(word: unknown): Status {
  return STATUS_WORDS.get(text(word).toLowerCase()) ?? 'not-run';
}

/** Without terminal colours, and of bounded length. */
export function messageOf(value: unknown): string | undefined {
  const whole = text(value);
  const cut = whole.length - MAX_MESSAGE_LENGTH;
  const kept = cut > 0 ? `${whole.slice(0, MAX_MESSAGE_LENGTH)}\n… ${cut} more characters` : whole;
  const plain = stripVTControlCharacters(kept).replace(/\r\n?/g, '\n').replace(/^\n+/, '');
  // A copy, since a slice would keep the whole text in memory.
  return Buffer.from(plain.trimEnd()).toString() || undefined;
}

export function scaled(value: unknown, millisecondsPerUnit: number): number | undefined {
  const units = amount(value);
  return units === undefined ? undefined : units * millisecondsPerUnit;
}

/** From `steps/cart.py:12`, or from a method's name. */
export function locationsOf(value: unknown): CodeLocation[] {
  const location = text(value);
  const [, path, line] = /^(.+):(\d+)$/.exec(location) ?? [];
  if (path) return [{ path, line: Number(line) }];
  return location ? [{ path: location }] : [];
}

export function isWorthShowing(hook: HookOutcome): boolean {
  return isProblem(hook.status) || hook.attachments.length > 0;
}

/** Cucumber's rule: a case is as bad as the worst of its steps and hooks. */
export function cucumberVerdict(
  steps: readonly RecordedStep[],
  hooks: readonly HookOutcome[],
): Pick<RecordedCase, 'status' | 'milliseconds' | 'attachments' | 'steps' | 'hooks'> {
  const outcomes = [...steps.map((step) => step.outcome), ...hooks];
  return {
    status: worstStatus(outcomes.map((outcome) => outcome.status)),
    milliseconds: totalTime(outcomes),
    attachments: [],
    steps,
    hooks: hooks.filter(isWorthShowing),
  };
}
