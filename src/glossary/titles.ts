import type { Wording } from '../markup/glossary-entry.js';
import { nameKey } from '../suite/names.js';
import { append, groupBy } from '../support/collections.js';
import { compareText } from '../support/text.js';
import { filledShapes, type Group, shapeOfWording } from './groups.js';
import { type Shape, titleOf, withBracketsAsValues } from './shape.js';

/** A title for each group, in order, with no two alike. Wordings must be most used first. */
export function uniqueTitles(groups: readonly Group[]): string[] {
  const titles = groups.map(plainTitle);
  const namesakes = new Map<string, number[]>();
  for (const [index, title] of titles.entries()) append(namesakes, nameKey(title), index);
  const taken = new Set(namesakes.keys());
  for (const indexes of namesakes.values()) {
    if (indexes.length === 1) continue;
    const notes = distinctions(indexes.flatMap((index) => groups[index] ?? []));
    indexes.forEach((index, place) => {
      let title = `${titles[index]} (${notes[place]})`;
      for (let n = 2; taken.has(nameKey(title)); n++) {
        title = `${titles[index]} (${notes[place]}, ${n})`;
      }
      taken.add(nameKey(title));
      titles[index] = title;
    });
  }
  return titles;
}

/**
 * Releases before 2.0.0 took all text in angle brackets in an outline for a value, and stored links
 * have those titles. An entry keeps its own, unless other entries would have come under it too.
 */
export function formerTitles(
  groups: readonly Group[],
  titles: readonly string[],
): (string | undefined)[] {
  const formers = titles.map(withBracketsAsValues);
  const keyOf = (title: string): string => nameKey(title.replace(/\{\w+\}/g, '{}')).toLowerCase();
  const namesakes = groupBy(formers, keyOf);
  return groups.map(({ definition, wordings }, index) => {
    const former = formers[index] ?? '';
    if (former === titles[index] || definition?.pattern) return undefined;
    const inOutline = wordings.some(({ uses }) =>
      uses.some(({ holder: { block } }) => 'outline' in block && block.outline),
    );
    return inOutline && namesakes.get(keyOf(former))?.length === 1 ? former : undefined;
  });
}

function plainTitle({ definition, wordings, key }: Group): string {
  if (definition?.pattern) return definition.pattern;
  const own = wordings.map(shapeOfWording);
  const wanted = key ?? own.map((shape) => shape.key).sort(compareText)[0];
  const shapes = wordings.flatMap(typedShapes);
  return titleOf(shapes.filter((shape) => shape.key === wanted));
}

/** The wording's shape once for each kind of value that its placeholders stand for. */
function typedShapes(wording: Wording): Shape[] {
  const shape = shapeOfWording(wording);
  const variants = shape.kinds.flatMap((kind, index) => {
    if (kind !== 'placeholder') return [];
    const kinds = new Set(
      filledShapes(wording, shape.values[index]).map(
        (own) => (own.kinds.length === 1 && !own.pieces.join('') && own.kinds[0]) || 'value',
      ),
    );
    return Array.from(kinds, (each) => ({ ...shape, kinds: shape.kinds.with(index, each) }));
  });
  return [shape, ...variants];
}

/** What tells namesakes apart. Lines come last, because most edits move them. */
function distinctions(groups: readonly Group[]): string[] {
  const ways: ((group: Group) => string)[] = [
    ({ definedFor }) => definedFor ?? 'any step',
    ({ definition }) => definition?.path ?? '',
    ({ definition }) => [definition?.path, definition?.line].filter(Boolean).join(':'),
  ];
  const notes = ways.map((way) =>
    groups.map((group) => (group.definition ? way(group) : 'no definition')),
  );
  return notes.find((each) => new Set(each).size === groups.length) ?? notes.at(-1) ?? [];
}
