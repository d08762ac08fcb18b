import { type Status, statusWord } from '../../markup/statuses.js';
import { _ } from '../../support/words.js';
import { outcomesOf, type RecordedCase, type RecordedStep } from '../recorded-run.js';
import type { CaseResult, Outcome } from '../results.js';
import { needsAttention, worstStatus } from '../status.js';
import type { Pair } from './pair.js';

const SKIPPED: Outcome = { status: 'skipped', attachments: [] };
const UNREACHED: Outcome = {
  status: 'undefined',
  get message() {
    return _('The report ends before this step: it has no definition, or was added after the run.');
  },
  attachments: [],
};

/** What a recorded case says of today's case, by today's lines. */
export function caseResult({ recorded, expected, current, renamed, alike }: Pair): CaseResult {
  const { origin, manual } = recorded;
  if (!current) {
    const earlierStatus = recorded.status;
    const change = _("Changed after the run. The earlier wording's result: {status}.", {
      status: statusWord(earlierStatus),
    });
    const message = [change, failureMessage(recorded)].filter(Boolean).join('\n');
    const rest = { retried: false, steps: new Map(), hooks: [], attachments: [], origin, manual };
    return { status: 'outdated', earlierStatus, message, renamed, ...rest };
  }
  const { milliseconds, attachments, retried, hooks, joined } = recorded;
  let { status, message } = recorded;
  const steps = new Map<number, Outcome>();
  for (const [position, { line }] of recorded.steps ? expected.steps.entries() : []) {
    const step = recorded.steps?.[position];
    const outcome = step && withCompetitors(step);
    const isFirstLeft = position === recorded.steps?.length;
    // A list of passed steps that ends early ends at a step with no definition.
    if (outcome) steps.set(line, outcome);
    else if (status === 'passed') {
      status = UNREACHED.status;
      steps.set(line, UNREACHED);
    } else if (isFirstLeft && status === 'undefined' && joined) {
      steps.set(line, { status, message, attachments: [] });
      message = undefined;
    } else steps.set(line, SKIPPED);
  }
  // A person can test what only a title or a description says.
  if (status === 'passed' && !manual && expected.scenario.steps.length === 0) {
    status = 'not-run';
    message = _('It has no steps, so the run checked nothing.');
  }
  // behave passes a scenario that is tagged @wip, though a step is not written.
  const unwritten = [...steps.values()].map((step) => step.status).filter(isUnwritten);
  if (status === 'passed') status = worstStatus([status, ...unwritten]);
  const stepsUnknown = !recorded.steps && !recorded.sheetRow;
  const unclear = outcomesOf(recorded).some((outcome) => outcome.unclear);
  return {
    status,
    milliseconds,
    message,
    attachments,
    unclear,
    retried,
    steps,
    hooks,
    origin,
    joined,
    manual,
    stepsUnknown,
    alike,
    valuesUnknown: stepsUnknown && recorded.values === undefined,
  };
}

function isUnwritten(status: Status): boolean {
  return status === 'pending' || status === 'undefined';
}

function withCompetitors({ outcome, definitions }: RecordedStep): Outcome {
  const compete = outcome.status === 'ambiguous' && definitions.length > 1;
  return compete ? { ...outcome, competing: definitions } : outcome;
}

/** What the first step or hook that went wrong says. */
export function failureMessage(recorded: RecordedCase): string | undefined {
  return outcomesOf(recorded).find((outcome) => needsAttention(outcome) && outcome.message)
    ?.message;
}
