/** What the search for likely duplicates compares of an entry. */
import type { StepType } from '../suite/feature.js';
import { filledShapes, type Group, shapeOfWording } from './groups.js';
import { markedText, type Shape, shapeOf } from './shape.js';
import type { Candidate } from './similar.js';
import { wordsOf } from './words.js';

export const TYPES: readonly StepType[] = ['given', 'when', 'then'];

export function candidateOf(
  group: Group,
  exact: boolean,
): Omit<Candidate, 'title' | 'isUndefined'> {
  const steps = new Set(group.wordings.flatMap(({ uses }) => uses.map(({ step }) => step)));
  let types = 0;
  for (const { type } of steps) types |= 1 << TYPES.indexOf(type);
  // Exact entries keep their values, or every wording of a shape would link to all the others.
  const text = exact ? (group.wordings[0]?.text ?? '') : comparedText(group);
  return { text, types, steps, isDefined: group.definition !== undefined };
}

function comparedText({ key, wordings, definition }: Group): string {
  const shapes = wordings.map(shapeOfWording);
  const [first] = wordings;
  let shape = shapes.find((each) => each.key === key) ?? shapes[0];
  if (!first || !shape) return '';
  const pattern = definition?.pattern;
  if (!pattern) return markedText(shape);
  if (shape.kinds.includes('placeholder')) {
    shape = nearestRow([shape, ...filledShapes(first)], pattern) ?? shape;
  }
  // A value that the pattern spells out is one of its words.
  const spelt = new Set(shapeOf(pattern).values.filter((value) => !/[{([\\]/.test(value)));
  return markedText(shape, spelt);
}

/** An outline's rows may run different definitions. This finds the wording that fits `pattern`. */
function nearestRow(shapes: readonly Shape[], pattern: string): Shape | undefined {
  const wanted = new Set(wordsOf(pattern.replace(/\{[^{}]*\}|\(\?P<\w+>/g, ' ').toLowerCase()));
  const scores = shapes.map(({ pieces }) => {
    const words = new Set(wordsOf(pieces.join(' ').toLowerCase()));
    return [...words].reduce((sum, word) => sum + (wanted.has(word) ? 1 : -1), 0);
  });
  return shapes[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))];
}
