import { boundedSearch } from '../../support/bounded-search.js';
import type { StepDefinition } from '../definitions.js';
import { compile } from './compile.js';
import { fixedEnds, mayMatch } from './fixed-ends.js';

/** The texts that a definition matches, whatever their type of step. */
export interface MatchedTexts {
  readonly sure: ReadonlySet<string>;
  readonly possible: ReadonlySet<string>;
  /** Why some of it cannot be told. */
  readonly unknown?: string;
}

const TOO_SLOW = 'its pattern takes too long to match';

export function matchedTexts(
  definition: Pick<StepDefinition, 'readings' | 'unknown'>,
  texts: readonly string[],
): MatchedTexts {
  const sure = new Set<string>();
  const possible = new Set<string>();
  const doubts: string[] = [];
  for (const reading of definition.readings) {
    const { regex, doubt } = compile(reading);
    const { matched, untried } = regex
      ? boundedSearch(regex, texts)
      : { matched: [], untried: texts };
    for (const text of matched) (doubt || definition.unknown ? possible : sure).add(text);
    if (doubt) doubts.push(doubt);
    else if (untried.length > 0) doubts.push(TOO_SLOW);
    const ends = fixedEnds(reading);
    for (const text of untried) if (mayMatch(ends, text)) possible.add(text);
  }
  return { sure, possible, unknown: definition.unknown ?? doubts[0] };
}
