/** The matches of several suites as one. Step code that they share counts once. */
import type { DefinitionMatches, StepDefinition } from './definitions.js';

export function joinMatches(all: readonly DefinitionMatches[]): DefinitionMatches {
  const known = new Map<string, StepDefinition>();
  const shared = (definition: StepDefinition): StepDefinition => {
    const { path, line, type, pattern } = definition;
    const key = JSON.stringify([path, line, type, pattern]);
    if (!known.has(key)) known.set(key, definition);
    return known.get(key) ?? definition;
  };
  const reachable = new Set(
    all.flatMap(({ definitions, unused }) => {
      const idle = new Set(unused);
      return definitions.filter((each) => !idle.has(each)).map(shared);
    }),
  );
  const unknown = all.flatMap((each) =>
    each.unknown.map(({ definition, reason }) => [shared(definition), reason] as const),
  );
  const steps = all.flatMap((each) => [...each.steps]);
  const unused = new Set(all.flatMap((each) => each.unused.map(shared)));
  return {
    definitions: [...new Set(all.flatMap(({ definitions }) => definitions.map(shared)))],
    steps: new Map(
      steps.map(([step, match]) => [
        step,
        { ...match, definitions: match.definitions.map(shared) },
      ]),
    ),
    implied: new Set(all.flatMap(({ implied = [] }) => [...implied])),
    refusals: all.flatMap(({ refusals }) => refusals),
    unused: [...unused].filter((each) => !reachable.has(each)),
    unknown: Array.from(new Map(unknown), ([definition, reason]) => ({ definition, reason })),
  };
}
