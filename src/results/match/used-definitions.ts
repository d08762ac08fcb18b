import type { CodeLocation } from '../results.js';
import type { Pair } from './pair.js';

/** By the line of each step: the definitions that the runner used for it. */
export function definitionsOf(pairs: readonly Pair[]): Map<number, CodeLocation[]> {
  const byLine = new Map<number, Map<string, CodeLocation>>();
  for (const { recorded, expected } of pairs.filter((pair) => pair.current)) {
    for (const [position, { line }] of expected.steps.entries()) {
      const step = recorded.steps?.[position];
      // An empty list tells a step that has no definition from one that was not tried.
      if (step?.outcome.status === 'undefined' && !byLine.has(line)) byLine.set(line, new Map());
      for (const location of step?.definitions ?? []) {
        const known = byLine.get(line) ?? new Map<string, CodeLocation>();
        const key = `${location.path}:${location.line}`;
        if (!known.get(key)?.pattern) known.set(key, location);
        byLine.set(line, known);
      }
    }
  }
  return new Map([...byLine].map(([line, known]) => [line, [...known.values()]]));
}
