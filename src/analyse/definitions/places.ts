import type { StepDefinition } from '../../model/definitions.js';

type Remark = readonly [definition: StepDefinition, text: string];

/** One line of code may define a step for several keywords, and what is said of it is said once. */
export function oncePerPlace(remarks: Iterable<Remark>): Remark[] {
  const keyOf = ([{ path, line, column }, text]: Remark): string =>
    [path, line, column, text].join('\0');
  return [...new Map(Array.from(remarks, (remark) => [keyOf(remark), remark])).values()];
}
