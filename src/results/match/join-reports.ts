/** Joins two reports of one run: one knows the steps, and the other the runner's last word. */
import { append } from '../../support/collections.js';
import type { RecordedCase, RecordedFeature, RecordedRun } from '../recorded-run.js';
import type { Outcome } from '../results.js';
import { isProblem, worseOf } from '../status.js';
import type { Pair } from './pair.js';

interface Entry {
  readonly recorded: RecordedCase;
  readonly part: RecordedFeature;
}

const IN_DOUBT =
  'A test of this name did not pass, and the reports cannot tell whether it is this one.';

const NO_STEPS = 'the report that has the steps does not list the test as a scenario';

/** A case with steps takes in the result that another report has under the same test id. */
export function joinReports(runs: readonly RecordedRun[]): readonly RecordedRun[] {
  const [detailed, named] = [new Map<string, Entry[]>(), new Map<string, Entry[]>()];
  for (const part of runs.flatMap((run) => run.features)) {
    for (const recorded of part.cases) {
      if (recorded.testId)
        append(recorded.steps ? detailed : named, recorded.testId, { recorded, part });
    }
  }
  const replacements = new Map<RecordedCase, RecordedCase[]>();
  for (const [testId, cases] of detailed) {
    const verdicts = named.get(testId);
    // An ordinary test of another module may have the same id.
    const own = verdicts?.filter(({ recorded }) => !recorded.unproven);
    if (verdicts) join(cases, own?.length ? own : verdicts, replacements);
  }
  for (const { recorded } of detailed.size > 0 ? [...named.values()].flat() : []) {
    const mayBeListed = recorded.status !== 'passed' && detailed.has(recorded.testId ?? '');
    if (recorded.needsSteps && !mayBeListed && !replacements.has(recorded))
      replacements.set(recorded, [{ ...recorded, unproven: NO_STEPS }]);
  }
  if (replacements.size === 0) return runs;
  return runs.map((run) => ({
    ...run,
    features: run.features.map((part) =>
      part.cases.some((each) => replacements.has(each))
        ? { ...part, cases: part.cases.flatMap((each) => replacements.get(each) ?? each) }
        : part,
    ),
  }));
}

function join(
  cases: readonly Entry[],
  verdicts: readonly Entry[],
  replacements: Map<RecordedCase, RecordedCase[]>,
): void {
  const given = verdicts.map(({ recorded }) => recorded);
  const worst = given.reduce(worseOf);
  const scenarios = new Set(cases.map(({ part, recorded }) => `${part.uri}:${recorded.line}`));
  // An id leaves out the module, so tests of several scenarios may share it.
  const tests = new Set(verdicts.map(({ part }) => part)).size;
  const unanimous = given.every(({ status }) => status === worst.status);
  const failures = (entries: readonly Entry[]): number =>
    entries.filter(({ recorded }) => isProblem(recorded.status)).length;
  const certain = tests === cases.length && (unanimous || tests === 1);
  const explained = failures(verdicts) <= failures(cases);
  for (const { recorded } of cases) {
    if (certain || (!explained && scenarios.size === 1 && tests <= cases.length))
      replacements.set(recorded, [withVerdict(recorded, worst)]);
    else if (!explained && recorded.status === 'passed')
      replacements.set(recorded, [
        { ...recorded, status: 'not-run', unclear: true, message: IN_DOUBT },
      ]);
  }
  if (certain || (tests <= cases.length && (explained || scenarios.size === 1)))
    for (const recorded of given) replacements.set(recorded, []);
}

function withVerdict(recorded: RecordedCase, verdict: RecordedCase): RecordedCase {
  const attachments = [...recorded.attachments, ...verdict.attachments];
  // The report with the steps may have no time, which is what shows a rerun to be stale.
  const startedAt = recorded.origin?.startedAt ?? verdict.origin?.startedAt;
  const origin = recorded.origin && { ...recorded.origin, startedAt };
  const { quotedSteps } = verdict;
  const retried = recorded.retried || verdict.retried;
  const joined = { ...recorded, attachments, origin, quotedSteps, retried, joined: true };
  // A step that may not have finished is the one that the verdict speaks of.
  const open = recorded.steps?.find(({ outcome }) => outcome.unclear && !outcome.unknownStatus);
  if (isProblem(recorded.status) || (verdict.status === 'passed' && !open)) return joined;
  const { status, message } = verdict;
  const outcome: Outcome = { status, message, attachments: [] };
  const steps = recorded.steps?.map((step) => (step === open ? { ...step, outcome } : step));
  return { ...joined, status, steps, message: open ? undefined : message };
}

/**
 * Of the results for one case, those that count. A bare name adds nothing to a report with steps
 * unless it went worse, and must not pass a case that the steps show to have changed.
 */
export function withoutEchoes(pairs: readonly Pair[]): readonly Pair[] {
  const detailed = pairs.filter(({ recorded }) => recorded.steps);
  const isEcho = ({ recorded: { steps, status, manual } }: Pair): boolean =>
    !steps &&
    !manual &&
    !isProblem(status) &&
    detailed.some(({ recorded, current }) => !current || recorded.status === status);
  return pairs.filter((pair) => !isEcho(pair));
}
