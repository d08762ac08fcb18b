import type { CaseResult, Outcome } from '../../model/results.js';
import type { Pair } from './pair-cases.js';

const SKIPPED: Outcome = { status: 'skipped', attachments: [] };
const UNREACHED: Outcome = {
  status: 'undefined',
  message: 'The report ends before this step: it has no definition, or was added after the run.',
  attachments: [],
};

/** What a recorded case says of today's case, by today's lines. */
export function caseResult({ recorded, expected, current }: Pair): CaseResult {
  if (!current) {
    const then = recorded.status.replace('-', ' ');
    const message = `Changed after the run. The earlier wording's result: ${then}.`;
    return { ...SKIPPED, status: 'outdated', message, retried: false, steps: new Map(), hooks: [] };
  }
  const { milliseconds, message, attachments, retried, hooks } = recorded;
  let { status } = recorded;
  const steps = new Map<number, Outcome>();
  for (const [position, { line }] of recorded.steps ? expected.steps.entries() : []) {
    const outcome = recorded.steps?.[position]?.outcome;
    // pytest-bdd stops at a step with no definition, and records only the passed steps before it.
    const unreached = !outcome && status === 'passed';
    if (unreached) status = UNREACHED.status;
    steps.set(line, outcome ?? (unreached ? UNREACHED : SKIPPED));
  }
  return { status, milliseconds, message, attachments, retried, steps, hooks };
}
