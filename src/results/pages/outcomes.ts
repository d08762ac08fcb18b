/** Turns the results of a scenario's cases into what its page shows. */

import type { Status } from '../../markup/statuses.js';
import type { Scenario, Step } from '../../suite/feature.js';
import { fill, rowsOf, type Values } from '../../suite/placeholders.js';
import { _ } from '../../support/words.js';
import { projectOf, runsOf } from '../match/merge.js';
import type { CaseResult, FeatureResults, Outcome } from '../results.js';
import { totalTime } from '../results.js';
import { failedBeforeChange, needsAttention, worstStatus } from '../status.js';
import { addedRowsOf, casesOf, outlineFailure } from '../totals.js';

/** A message or evidence that needs a caption, as it does not stand under its step. */
export interface Detail extends Outcome {
  readonly caption: string;
  /** Of an outline: the number of its row, counted from 1 through all Examples. */
  readonly row?: number;
}

/** The results of a case that ran in several browsers, projects or reports. */
export interface Spread {
  /** Empty for a plain scenario. */
  readonly row: string;
  readonly runs: readonly CaseResult[];
}

/** A step over several cases (an outline's rows, or a background's scenarios) shows the worst. */
export function stepOutcome(step: Step, cases: readonly (CaseResult | undefined)[]): Outcome {
  const outcomes = cases.map(
    (result) => result?.steps.get(step.line) ?? { status: unrecorded(result), attachments: [] },
  );
  const status = worstStatus(outcomes.map((outcome) => outcome.status));
  return { status, milliseconds: totalTime(outcomes), attachments: [] };
}

/** A scenario that changed or did not reach a background's step says nothing of it, if others ran it. */
export function casesThatRan(
  step: Step,
  cases: readonly (CaseResult | undefined)[],
): readonly (CaseResult | undefined)[] {
  const ran = cases.filter((result) => {
    const { status = 'not-run' } = result?.steps.get(step.line) ?? {};
    return status !== 'skipped' && status !== 'not-run';
  });
  const current = cases.filter((result) => result && result.status !== 'outdated');
  return [ran, current].find(({ length }) => length > 0) ?? cases;
}

function unrecorded(result: CaseResult | undefined): Status {
  return result?.status === 'outdated' || result?.status === 'skipped' ? result.status : 'not-run';
}

/** Whether the reports say anything of single steps. JUnit XML, for one, may not. */
export function hasStepResults(cases: readonly (CaseResult | undefined)[]): boolean {
  return cases.some((result) => !result || result.steps.size > 0);
}

export function hasDetail(outcome: Outcome | undefined): outcome is Outcome {
  return (
    outcome !== undefined &&
    (Boolean(outcome.message || outcome.noMessage || outcome.competing) ||
      outcome.attachments.length > 0)
  );
}

/**
 * What a scenario's cases report of hooks, of themselves, and of those steps that `isElsewhere`
 * picks. The other runs of a case have no place under the steps, so all theirs are here.
 * `isShown` picks the outcomes of steps that are worth a detail.
 */
export function detailsOf(
  scenario: Scenario,
  results: FeatureResults | undefined,
  steps: readonly Step[],
  isElsewhere: (step: Step) => boolean,
  isShown: (outcome: Outcome) => boolean = hasDetail,
): Detail[] {
  const labels = rowLabels(scenario, results);
  const rows = rowsOf(scenario.examples);
  const cases = casesOf(scenario, results);
  return [...cases, outlineFailure(scenario, results)].flatMap((result, index) => {
    if (!result) return [];
    const others = otherRuns(result);
    const prefix = (run: CaseResult): string[] => [
      index < cases.length ? (labels[index] ?? '') : _('An example that the report does not name'),
      others.length > 0 ? placeOf(run) : '',
    ];
    const filled = steps.map((step) => filledStep(step, scenario, rows[index]));
    const elsewhere = filled.filter((_, at) => isElsewhere(steps[at] as Step));
    return [
      ...detailsOfRun(result, elsewhere, prefix(result), isShown),
      ...others.flatMap((run) => detailsOfRun(run, filled, prefix(run), isShown)),
    ].map((detail) => (labels[index] ? { ...detail, row: index + 1 } : detail));
  });
}

/** Runners fill no values into a background's steps. */
function filledStep(step: Step, scenario: Scenario, values: Values | undefined): Step {
  return values && scenario.steps.includes(step)
    ? { ...step, text: fill(step.text, values) }
    : step;
}

/** Only where it tells something: a run went wrong, or the projects have names. */
export function spreadsOf(scenario: Scenario, results: FeatureResults | undefined): Spread[] {
  const labels = rowLabels(scenario, results);
  return casesOf(scenario, results).flatMap((result, index) => {
    const runs = result?.runs ?? [];
    const wentWrong = runs.some((run) => needsAttention(run) || failedBeforeChange(run));
    const differ = new Set(runs.map(({ status }) => status)).size > 1;
    const named = runs.some(projectOf) && (differ || labels.length === 0);
    return wentWrong || named ? { row: labels[index] ?? '', runs } : [];
  });
}

/** The project that gave the result, else its report. */
export function placeOf({ origin }: CaseResult): string {
  return origin?.project ?? origin?.report ?? '';
}

export function rowLabels(scenario: Scenario, results: FeatureResults | undefined): string[] {
  const rows = scenario.examples.flatMap((examples) => examples.rows.slice(1));
  return [
    ...rows.map(({ cells }, index) =>
      _('Example {number} ({values})', { number: index + 1, values: cells.join(', ') }),
    ),
    ...addedRowsOf(scenario.examples, results).map(([id]) => _('Added row {id}', { id })),
  ];
}

/** Another format of the same run would only repeat the message, in other words. */
function otherRuns(shown: CaseResult): CaseResult[] {
  const repeats = (run: CaseResult): boolean =>
    run.origin?.format !== shown.origin?.format &&
    run.status === shown.status &&
    projectOf(run) === projectOf(shown);
  return runsOf(shown).filter((run) => run.steps !== shown.steps && !repeats(run));
}

function detailsOfRun(
  result: CaseResult,
  steps: readonly Step[],
  prefix: string[],
  isShown: (outcome: Outcome) => boolean,
): Detail[] {
  const parts: [string, Outcome | undefined][] = [
    ...steps.map((step): [string, Outcome | undefined] => [
      `${step.keyword}${step.spaced ? ' ' : ''}${step.text}`,
      result.steps.get(step.line),
    ]),
    ...result.hooks.map((hook): [string, Outcome] => [hook.name, hook]),
    ['', result],
  ];
  // A hook has no other place on the page, so it shows even with nothing to say.
  const hooks = new Set<Outcome>(result.hooks);
  return parts.flatMap(([name, outcome]) =>
    outcome && (hooks.has(outcome) || (outcome === result ? hasDetail : isShown)(outcome))
      ? { ...outcome, caption: [...prefix, name].filter(Boolean).join(': ') }
      : [],
  );
}
