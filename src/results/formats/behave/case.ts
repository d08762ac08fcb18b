/** What behave's JSON and JUnit XML have in common. */

import type { RecordedCase, RecordedStep } from '../../recorded-run.js';
import type { ExampleRow, ReportFormat, StepContent } from '../../report-format.js';
import type { HookOutcome } from '../../results.js';
import { totalTime } from '../../results.js';
import { isProblem, worstStatus } from '../../status.js';
import { outcomeFrom } from '../outcomes.js';
import { fillInTurn, type Rewrite, spellings, withKeyword } from '../spelling.js';

export interface BehaveScenario {
  readonly name: string;
  /** behave's own word for the scenario's status; empty where it gives none. */
  readonly verdict: string;
  readonly steps?: readonly RecordedStep[];
  /** What the report says of the scenario's failure. */
  readonly message?: string;
}

const ROW_SUFFIX = /(?:^| )-- @(\d+\.\d+)(?: |$)/;

export const BEHAVE_FORMAT: ReportFormat = {
  spell: (written) => spellings(written, { filler, fillsBackground: true, keepsEscapes: true }),
  recordedParts,
  runsLoneBackground: true,
  decoratesRowNames: true,
  addsRows: true,
};

/** behave has four placeholders of its own. */
function filler({ header, cells, id, tableName }: ExampleRow): Rewrite {
  const [table = '', row = ''] = id.split('.');
  return fillInTurn({
    header: [...header, 'examples.name', 'examples.index', 'row.index', 'row.id'],
    cells: [...cells, tableName, table, row, id],
  });
}

/** behave may drop the colon before an argument, and trims the lines of a doc string. */
function recordedParts(step: StepContent): unknown[] {
  const { docString = '', table = [] } = step;
  const lines = docString.replaceAll('\\"\\"\\"', '"""').split('\n');
  const content = lines.map((line) => line.trimEnd()).join('\n');
  const text = withKeyword(step);
  return [docString || step.table ? text.replace(/:$/, '') : text, content.trimEnd(), table];
}

export function behaveCase({ name, verdict, steps, message }: BehaveScenario): RecordedCase {
  const outcomes = (steps ?? []).map((step) => step.outcome);
  const culprit = steps?.find((step) => isProblem(step.outcome.status));
  const own = outcomeFrom(verdict);
  // The verdict may pass over pending and skipped steps, but not over these.
  const binding = outcomes.filter(
    (step) =>
      !verdict ||
      step.unclear ||
      step.status === 'failed' ||
      (own.status === 'passed' && step.status === 'undefined'),
  );
  let status = worstStatus([...(verdict ? [own] : []), ...binding].map((each) => each.status));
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
    ...own,
    name: name.slice(0, row?.index),
    rowId: row?.[1],
    status,
    milliseconds: totalTime(outcomes),
    message: own.message ?? (steps || inHook ? undefined : message),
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
