/** Finds the scenarios among a feature's `elements`, however a writer of Cucumber JSON lists them. */

import { dialects } from '@cucumber/gherkin';
import { Keywords } from '../../../suite/gherkin/keywords.js';
import { append } from '../../../support/collections.js';
import { type Fields, list, records, text } from '../../../support/fields.js';

export interface ScenarioElements {
  readonly scenario: Fields;
  readonly backgrounds: readonly Fields[];
}

/** Older writers list an outline as it is written, and WebdriverIO the feature itself. */
const NO_CASE = ['scenario_outline', 'feature', 'rule'];
const HOOK = /^(?:(?:Before|After)(?:All|Step)?|Hook)$/i;

/**
 * Backgrounds are repeated before each scenario, with that scenario's results. The `others` are
 * outlines as written, and backgrounds whose scenario is missing, as Ruby leaves out an empty one.
 */
export function scenarioElements(elements: readonly Fields[]): {
  scenarios: ScenarioElements[];
  others: Fields[];
} {
  const scenarios: ScenarioElements[] = [];
  const others: Fields[] = [];
  const waiting: Fields[] = [];
  const byPlace = new Map<string, Fields[]>();
  for (const element of elements) {
    if (standsAtItsScenario(element)) append(byPlace, placeOf(element), element);
    else if (element.type === 'background') {
      const repeated = waiting.some(({ line }) => line === element.line);
      if (repeated) others.push(...waiting.splice(0));
      waiting.push(element);
    } else if (NO_CASE.includes(text(element.type))) others.push(...waiting.splice(0), element);
    else {
      const backgrounds = waiting.splice(0).filter((each) => !isRepeatedIn(element, each));
      scenarios.push({ scenario: element, backgrounds });
    }
  }
  const joined = scenarios.map(({ scenario, backgrounds }) => {
    const placed = byPlace.get(placeOf(scenario)) ?? [];
    byPlace.delete(placeOf(scenario));
    return { scenario, backgrounds: [...backgrounds, ...placed] };
  });
  // A scenario that stopped in its background has no other element.
  const stopped = [...byPlace.values()].flat().map((scenario) => ({ scenario, backgrounds: [] }));
  return { scenarios: [...joined, ...stopped], others: [...others, ...waiting] };
}

/** cucumber-rs gives a background the name and line of its scenario, and may list it later. */
function standsAtItsScenario({ type, line, steps }: Fields): boolean {
  const first = records(steps)[0]?.line;
  return type === 'background' && typeof first === 'number' && 0 < first && first < Number(line);
}

function placeOf({ name, line }: Fields): string {
  return `${line} ${name}`;
}

/** cucumber-js 1 lists a background as written, and its results among each scenario's steps. */
function isRepeatedIn(scenario: Fields, background: Fields): boolean {
  const lines = new Set(records(scenario.steps).map(({ line }) => line));
  const steps = records(background.steps);
  return steps.length > 0 && steps.every(({ line, result }) => !result && line && lines.has(line));
}

/** Undefined unless the element lists its steps once for each attempt, as in cucumber-rs. */
export function lastAttemptIn(element: Fields): Fields | undefined {
  const steps = records(element.steps);
  const [first] = steps;
  if (!first?.line) return undefined;
  const start = steps.findLastIndex((step) => placeOf(step) === placeOf(first));
  if (start === 0) return undefined;
  const [before, after] = [element.before, element.after].map((hooks) => list(hooks).slice(-1));
  return { ...element, before, after, steps: steps.slice(start) };
}

/** Undefined for a real step. No language has these words for keywords. */
export function hookName({ hidden, keyword, name }: Fields): string | undefined {
  const word = text(keyword).trim() || text(name).trim();
  const isUnnamed = word === '' && keyword !== undefined;
  if (!hidden && !isUnnamed && !HOOK.test(word)) return undefined;
  return /^(?:Hook)?$/i.test(word) ? 'Hook' : `${word} hook`;
}

/**
 * A writer that does not know a keyword, such as `But`, leaves it in the step's text. Another, such
 * as radish, has every keyword in both places.
 */
export function withKeywordsApart<Step extends { keyword: string; text: string }>(
  steps: readonly Step[],
): readonly Step[] {
  if (steps.every(({ keyword, text }) => text.startsWith(`${keyword} `) && keyword))
    return steps.map((step) => ({ ...step, text: step.text.slice(step.keyword.length + 1) }));
  if (steps.every(({ keyword }) => keyword.trim())) return steps;
  const lines = steps.map(({ keyword, text }) => `${keyword.trim()} ${text}`.trim());
  for (const language of ['en', ...Object.keys(dialects)]) {
    const found = lines.map((line) => Keywords.of(language).step(line));
    // The `I` of "I pay" means "and" in some languages, but no scenario has only those.
    if (found.includes(undefined) || found.every((each) => each?.role === 'and')) continue;
    return steps.map((step, at) => {
      const keyword = found[at]?.keyword ?? '';
      return step.keyword.trim()
        ? step
        : { ...step, keyword, text: step.text.trim().slice(keyword.length) };
    });
  }
  return steps;
}
