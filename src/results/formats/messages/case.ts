/** One attempt at a test case of Cucumber Messages, and the result that it gives. */

import { _ } from '../../../support/words.js';
import type { RecordedCase, RecordedStep } from '../../recorded-run.js';
import type { Attachment, CodeLocation, HookOutcome, Outcome } from '../../results.js';
import { cucumberVerdict } from '../outcomes.js';
import type { Pickle } from './catalogue.js';

export interface TestStep {
  readonly id: string;
  readonly pickleStepId: string;
  /** Set for a hook. */
  readonly hook?: { readonly id: string; readonly name: string };
  readonly definitions: readonly CodeLocation[];
}

export interface TestCase {
  readonly pickle: Pickle;
  readonly steps: readonly TestStep[];
}

export interface Attempt {
  readonly testCase: TestCase;
  readonly number: number;
  willBeRetried: boolean;
  readonly retried: boolean;
  /** Both by the test step's id. Attachments of the whole case are under the empty id. */
  readonly outcomes: Map<string, Outcome>;
  readonly attached: Map<string, Attachment[]>;
}

export function caseOf({
  testCase: { pickle, steps },
  retried,
  outcomes,
  attached,
}: Attempt): RecordedCase {
  const outcomeAt = (id: string | undefined): Outcome => ({
    ...((id !== undefined && outcomes.get(id)) || { status: 'not-run' }),
    attachments: (id && attached.get(id)) || [],
  });
  const planned = new Map(steps.map((step) => [step.pickleStepId, step]));
  const recorded = [...pickle.steps].map(([pickleStepId, content]): RecordedStep => {
    const { id, definitions = [] } = planned.get(pickleStepId) ?? {};
    return { ...content, definitions, outcome: outcomeAt(id) };
  });
  const hooksRun = new Set(steps.filter(({ id }) => outcomes.has(id)).map(({ hook }) => hook?.id));
  // A hook that is listed several times needs only one result.
  const hooks = steps.flatMap(({ id, hook }): HookOutcome[] =>
    hook && (outcomes.has(id) || !hooksRun.has(hook.id))
      ? [{ name: hook.name, ...outcomeAt(id) }]
      : [],
  );
  const listed = new Set(
    steps.filter((step) => step.hook || pickle.steps.has(step.pickleStepId)).map(({ id }) => id),
  );
  for (const id of outcomes.keys()) {
    if (!listed.has(id)) hooks.push({ name: _('Unlisted step or hook'), ...outcomeAt(id) });
  }
  const { name, line, values, twin, tags } = pickle;
  const attachments = [...attached].flatMap(([id, each]) =>
    listed.has(id) || outcomes.has(id) ? [] : each,
  );
  return {
    ...cucumberVerdict(recorded, hooks),
    name,
    line,
    values,
    twin,
    tags,
    retried,
    attachments,
  };
}
