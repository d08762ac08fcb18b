/** What behave's JSON and JUnit XML have in common. */

import type { RecordedCase, RecordedStep } from '../../model/recorded-run.js';
import type { HookOutcome } from '../../model/results.js';
import { totalTime } from '../../model/results.js';
import { isProblem, worstStatus } from '../../model/status.js';
import { statusOf } from './outcomes.js';

export interface BehaveScenario {
  readonly name: string;
  /** behave's own word for the scenario's status; empty where it gives none. */
  readonly verdict: string;
  readonly steps?: readonly RecordedStep[];
  /** What the report says of the scenario's failure. */
  readonly message?: string;
}

const ROW_SUFFIX = /(?:^| )-- @(\d+\.\d+)(?: |$)/;

export function behaveCase({ name, verdict, steps, message }: BehaveScenario): RecordedCase {
  const outcomes = (steps ?? []).map((step) => step.outcome);
  const culprit = steps?.find((step) => isProblem(step.outcome.status));
  let status = verdict ? statusOf(verdict) : worstStatus(outcomes.map((step) => step.status));
  // behave files undefined and pending steps under "error", and older versions under "failed".
  if (culprit && (verdict === 'error' || verdict === 'failed')) status = culprit.outcome.status;

  const inHook = verdict === 'hook_error' || (status === 'failed' && steps && !culprit);
  const failedStep = culprit?.outcome.status === 'failed' ? culprit : undefined;
  const hookMessage = culprit ? undefined : message;
  const hooks: HookOutcome[] = inHook
    ? [{ name: hookName(hookMessage), status: 'failed', message: hookMessage, attachments: [] }]
    : [];
  const row = ROW_SUFFIX.exec(name);
  return {
    name: name.slice(0, row?.index),
    rowId: row?.[1],
    status,
    milliseconds: totalTime(outcomes),
    message: steps || inHook ? undefined : message,
    attachments: [],
    retried: false,
    hooks,
    steps: steps?.map((step) =>
      step === failedStep && message ? { ...step, outcome: { ...step.outcome, message } } : step,
    ),
  };
}

function hookName(message = ''): string {
  const side = /HOOK-ERROR in (before|after)_/.exec(message)?.[1];
  if (!side) return 'Hook';
  return side === 'before' ? 'Before hook' : 'After hook';
}
