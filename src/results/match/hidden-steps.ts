/** Puts back the steps that a setting kept out of a report, as Karate's `showAllSteps` does. */
import { only } from '../../support/collections.js';
import type { RecordedCase, RecordedFeature, RecordedStep } from '../recorded-run.js';
import { isProblem } from '../status.js';
import type { CaseIndex } from './case-index.js';
import type { ExpectedCase } from './expected-cases.js';

const SETTING = 'showAllSteps';

interface Filled {
  readonly recorded: RecordedCase;
  /** A step that is missing might be new, but the report shows that some are hidden. */
  readonly provesHiding: boolean;
}

export function withHiddenSteps(part: RecordedFeature, index: CaseIndex): RecordedFeature {
  if (!part.format.mayHide) return part;
  const filled = part.cases.map((recorded) => {
    const named = index.named(recorded.name);
    const inPlace = named.filter(({ line }) => line === recorded.line);
    const all = (inPlace.length > 0 ? inPlace : named).map((each) => fill(recorded, each, index));
    return only(all.filter((each) => each !== undefined));
  });
  if (!filled.some((each) => each?.provesHiding)) return part;
  return { ...part, cases: part.cases.map((each, at) => filled[at]?.recorded ?? each) };
}

/** Undefined unless the case is the expected one, less steps that can be hidden. */
function fill(
  recorded: RecordedCase,
  expected: ExpectedCase,
  { format }: CaseIndex,
): Filled | undefined {
  const listed = [...(recorded.steps ?? [])];
  const written = format.spell(expected.written)[0].steps;
  const steps: RecordedStep[] = [];
  let hides = false;
  let provesHiding = listed.length === 0 || written.some(({ text }) => text.includes(SETTING));
  for (const [at, step] of written.entries()) {
    const [next] = listed;
    if (next && JSON.stringify(format.recordedParts(next)) === expected.fingerprints[0].steps[at]) {
      const isShown = format.mayHide?.(step) && next.outcome.status === 'passed';
      if (isShown && !written.slice(at).some(({ text }) => text.includes(SETTING)))
        return undefined;
      // The file had room for the missing steps when it ran.
      provesHiding ||= hides && next.line === expected.steps[at]?.line;
      steps.push(...listed.splice(0, 1));
    } else if (format.mayHide?.(step)) {
      hides = true;
      const hasStopped = steps.some(({ outcome }) => outcome.status !== 'passed');
      steps.push({
        ...step,
        definitions: [],
        outcome: { status: hasStopped ? 'skipped' : 'passed', attachments: [] },
      });
    } else return undefined;
  }
  if (!hides || listed.length > 0 || !recorded.steps) return undefined;
  const isBare = recorded.steps.length === 0 && !isProblem(recorded.status);
  return {
    recorded: { ...recorded, steps, status: isBare ? 'passed' : recorded.status },
    provesHiding,
  };
}
