import type { StepDefinition } from '../definitions.js';

type Remark = readonly [definition: StepDefinition, text: string];

const keyOf = ([{ path, line, column }, text]: Remark): string =>
  [path, line, column, text].join('\0');

/** One line of code may define a step for several keywords, and what is said of it is said once. */
export function oncePerPlace(remarks: Iterable<Remark>): Remark[] {
  return [...new Map(Array.from(remarks, (remark) => [keyOf(remark), remark])).values()];
}

/** A line of code is needed when a step uses it under any of its keywords. */
export function unusedAmong(
  definitions: readonly StepDefinition[],
  mayBeUsed: (definition: StepDefinition) => boolean,
): StepDefinition[] {
  const placeOf = (definition: StepDefinition): string => keyOf([definition, definition.pattern]);
  const needed = new Set(definitions.filter(mayBeUsed).map(placeOf));
  return definitions.filter((definition) => !needed.has(placeOf(definition)));
}
