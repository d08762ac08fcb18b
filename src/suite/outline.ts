/** A feature as a tree of named parts: all that the extension needs to resolve a reference. */
import type { Block, Step } from './feature.js';
import { nameKey } from './names.js';

export interface Part {
  readonly kind: Block['kind'] | 'step';
  readonly line: number;
}

export interface Outline extends Part {
  readonly name: string;
  readonly keyword: string;
  readonly occurrence: number;
  readonly tags: readonly string[];
  readonly children: readonly Outline[];
}

/** Steps are most of a suite, so they come only when they are asked for. */
export function outlineOf(block: Block, withSteps: boolean): Outline {
  const { kind, line, name, keyword, occurrence } = block;
  const children = [
    ...(withSteps && 'steps' in block ? stepOutlines(block.steps) : []),
    ...blocksIn(block).map((child) => outlineOf(child, withSteps)),
  ];
  const tags = block.tags.map((tag) => nameKey(tag.name));
  return { kind, line, name, keyword, occurrence, tags, children };
}

/** From `outline` down to the part; empty when it holds no such part. */
export function pathTo(part: Part, outline: Outline): Outline[] {
  if (outline.kind === part.kind && outline.line === part.line) return [outline];
  const below = outline.children.flatMap((child) => pathTo(part, child));
  return below.length > 0 ? [outline, ...below] : [];
}

function blocksIn(block: Block): Block[] {
  return [
    ...('examples' in block ? block.examples : []),
    ...('background' in block && block.background ? [block.background] : []),
    ...('scenarios' in block ? block.scenarios : []),
    ...('rules' in block ? block.rules : []),
  ];
}

function stepOutlines(steps: readonly Step[]): Outline[] {
  const counts = new Map<string, number>();
  return steps.map(({ line, text, keyword }) => {
    const occurrence = (counts.get(nameKey(text)) ?? 0) + 1;
    counts.set(nameKey(text), occurrence);
    return { kind: 'step', line, name: text, keyword, occurrence, tags: [], children: [] };
  });
}
