/** The definitions that a test report gives for steps. */

import type { CodeLocation, RunResults } from '../results/results.js';
import type { DefinitionMatches } from '../steps/definitions.js';
import { expansions } from '../suite/placeholders.js';
import type { StepUse } from '../suite/walk.js';
import { append } from '../support/collections.js';
import { shapeOf } from './shape.js';

/**
 * behave records no definition for a step that it skips. Such a step takes the definition of the
 * steps that ran with the same text, or else with other values, when those all agree on one.
 */
export function locationFinder(
  uses: readonly StepUse[],
  reported: RunResults['definitions'],
  matches: DefinitionMatches | undefined,
): (use: StepUse) => readonly CodeLocation[] {
  const recorded = ({ step, holder }: StepUse): readonly CodeLocation[] | undefined =>
    reported.get(holder.feature.source)?.get(step.line);
  const witnesses = new Map<string, CodeLocation | undefined>();
  const byKey = new Map<string, (CodeLocation | undefined)[]>();
  for (const use of uses) {
    const locations = recorded(use);
    // With several, it is not known which row ran which.
    if (!locations || locations.length > 1) continue;
    for (const key of new Set(keysOf(use).flat())) append(byKey, key, locations[0]);
  }
  for (const [key, [first, ...others]] of byKey) {
    const agree = others.every((each) => each?.path === first?.path && each?.line === first?.line);
    witnesses.set(key, agree ? first : undefined);
  }
  return (use) => {
    const own = recorded(use);
    if (own || witnesses.size === 0 || matches?.steps.get(use.step)?.undefinedTexts.length)
      return own ?? [];
    const found = keysOf(use).map(([text, shape]) =>
      witnesses.get(witnesses.has(text) ? text : shape),
    );
    return found.every((each) => each !== undefined) ? found : [];
  };
}

/** For each text that the step runs as: that text, and its wording with the kinds of its values. */
function keysOf({ step, holder }: StepUse): [text: string, shape: string][] {
  return expansions(step.text, holder).map((text) => {
    const { pieces, kinds } = shapeOf(text);
    const place = `${holder.feature.suite ?? ''}/${step.type}`;
    return [`${place} ${text}`, JSON.stringify([place, pieces, kinds])];
  });
}
