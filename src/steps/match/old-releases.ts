/** Steps that only an old release of their runner finds a definition for. */
import type { StepUse } from '../../suite/walk.js';
import type { Report } from '../../support/diagnostic.js';
import { count } from '../../support/text.js';
import type { Runner, StepDefinition } from '../definitions.js';
import { type MatchedTexts, matchedTexts } from './matched-texts.js';

export class OldReleases {
  private readonly matched = new Map<StepDefinition, MatchedTexts>();
  private readonly served = new Map<Runner, Set<StepUse>>();

  /** `lost` are the texts for which the present releases have no definition. */
  constructor(
    runners: readonly Runner[],
    definitions: readonly StepDefinition[],
    lost: readonly { readonly use: StepUse; readonly text: string }[],
  ) {
    for (const { name, oldRelease } of lost.length > 0 ? runners : []) {
      if (!oldRelease) continue;
      const texts = [...new Set(lost.map(({ use, text }) => oldRelease.textOf(use.step, text)))];
      for (const definition of definitions) {
        const { runner, oldReadings: readings } = definition;
        if (runner === name && readings)
          this.matched.set(definition, matchedTexts({ ...definition, readings }, texts));
      }
    }
  }

  matching(
    how: 'sure' | 'possible',
    { oldRelease }: Runner,
    { step }: StepUse,
    text: string,
  ): StepDefinition[] {
    if (!oldRelease) return [];
    const oldText = oldRelease.textOf(step, text);
    return [...this.matched].flatMap(([definition, texts]) =>
      texts[how].has(oldText) ? definition : [],
    );
  }

  noteServed(runner: Runner, use: StepUse): void {
    this.served.set(runner, (this.served.get(runner) ?? new Set()).add(use));
  }

  /** One message for each runner whose release the project leaves open. */
  reportDoubts(report: Report): void {
    for (const [{ oldRelease }, uses] of this.served) {
      const [first] = uses;
      if (!first || !oldRelease?.doubt) continue;
      const { release, hint } = oldRelease.doubt;
      report({
        path: first.holder.feature.path,
        line: first.step.line,
        column: first.step.column,
        severity: 'warning',
        rule: 'old-dialect',
        message: `only ${release} finds a definition for ${count(uses.size, 'step')}, the first of them here`,
        hint,
      });
    }
  }
}
