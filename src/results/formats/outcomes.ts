/** What the readers of all formats share in building outcomes. */

import { stripVTControlCharacters } from 'node:util';
import type { Status } from '../../markup/statuses.js';
import { amount, fields, list, optionalText, text } from '../../support/fields.js';
import { _ } from '../../support/words.js';
import { errorSummary } from '../error-summary.js';
import type { RecordedCase, RecordedStep } from '../recorded-run.js';
import type { CodeLocation, HookOutcome, Outcome } from '../results.js';
import { totalTime } from '../results.js';
import { needsAttention, worstStatus } from '../status.js';
import { detached } from './report-text.js';

const MAX_MESSAGE_LENGTH = 20_000;
const MAX_STATUS_LENGTH = 60;
const MAX_SIGN_LENGTH = 80;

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
  ['untested', 'not-run'],
  ['', 'not-run'],
  ['pending_warn', 'pending'],
  ['untested_pending', 'pending'],
  ['untested_undefined', 'undefined'],
]);

/** From a report's word for a status. One that is not understood is named, and is no pass. */
export function outcomeFrom(word: unknown, message?: unknown): Outcome {
  const given = typeof word === 'string' ? word : (JSON.stringify(word ?? undefined) ?? '');
  const status = STATUS_WORDS.get(given.toLowerCase());
  if (status) return { status, message: messageOf(message), attachments: [] };
  return unknownOutcome(given, message);
}

export function unknownOutcome(given: string, message?: unknown): Outcome {
  const unknownStatus = given.slice(0, MAX_STATUS_LENGTH).replace(/\p{Cc}/gu, ' ');
  const note = _('The report gives the status "{status}", which is not understood.', {
    status: String(unknownStatus),
  });
  const explained = messageOf(`${note}\n${text(message)}`);
  return { status: 'not-run', message: explained, attachments: [], unclear: true, unknownStatus };
}

/** For a pass against which the report holds something. */
export function doubtedPass(sign: string, message?: unknown): Outcome {
  const note = _('The report has a sign that this may not have passed: {sign}', {
    sign: sign.slice(0, MAX_SIGN_LENGTH),
  });
  const explained = messageOf(`${note}\n${text(message)}`);
  return { status: 'not-run', message: explained, attachments: [], unclear: true };
}

/** For a step or a hook, which has an error only if it went wrong. */
export function stepOutcomeFrom(word: unknown, error: unknown): Outcome {
  const outcome = outcomeFrom(word, error);
  return outcome.status === 'passed' && outcome.message
    ? doubtedPass('error_message', outcome.message)
    : outcome;
}

/** A failure outside any scenario. */
export function runFailure(name: string, message: unknown): HookOutcome {
  return { name, ...outcomeFrom('failed', message) };
}

/** Without terminal colours, and of bounded length. */
export function messageOf(value: unknown): string | undefined {
  const whole = stripVTControlCharacters(text(value)).replace(/\r\n?/g, '\n').replace(/^\n+/, '');
  return detached(cutTo(whole.trimEnd(), MAX_MESSAGE_LENGTH)) || undefined;
}

/** Python ends a message with its error, so a cut must bring that to the front. */
export function cutTo(message: string, length: number): string {
  if (message.length <= length) return message;
  const error = /Traceback|\nE {3}/.test(message) ? errorSummary(message).text : '';
  const whole = message.startsWith(error.split('\n', 1)[0] ?? '')
    ? message
    : `${error}\n${message}`;
  return `${whole.slice(0, length)}\n… ${whole.length - length} more characters`;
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

/** From lists of names, or of objects with a name. */
export function tagsOf(...lists: readonly unknown[]): string[] {
  return lists.flatMap(list).map((tag) => optionalText(tag) ?? text(fields(tag).name));
}

export function isWorthShowing(hook: HookOutcome): boolean {
  return needsAttention(hook) || hook.attachments.length > 0;
}

/** Cucumber's rule: a case is as bad as the worst of its steps and hooks. */
export function cucumberVerdict(
  steps: readonly RecordedStep[],
  hooks: readonly HookOutcome[],
): Pick<RecordedCase, 'status' | 'milliseconds' | 'attachments' | 'steps' | 'hooks'> {
  // playwright-bdd lists a hook that only another attempt ran as skipped, in no time.
  const ran = hooks.filter(
    ({ status, milliseconds }) => status !== 'skipped' || milliseconds !== 0,
  );
  const outcomes = [...steps.map((step) => step.outcome), ...(steps.length > 0 ? ran : hooks)];
  return {
    status: worstStatus(outcomes.map((outcome) => outcome.status)),
    milliseconds: totalTime(outcomes),
    attachments: [],
    steps,
    hooks: hooks.filter(isWorthShowing),
  };
}
