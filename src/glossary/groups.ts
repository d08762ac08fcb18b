/** Sorts the uses of steps into the groups that become entries. */

import type { DefinitionSummary, Wording } from '../markup/glossary-entry.js';
import type { RunResults } from '../results/results.js';
import type { DefinitionMatches, StepDefinition } from '../steps/definitions.js';
import type { StepType } from '../suite/feature.js';
import { columnsOf, expansions } from '../suite/placeholders.js';
import type { StepUse } from '../suite/walk.js';
import { append } from '../support/collections.js';
import { locationFinder } from './reported.js';
import { type Shape, shapeOf } from './shape.js';

export interface Sources {
  readonly matches?: DefinitionMatches;
  readonly reported?: RunResults['definitions'];
}

export interface Group {
  readonly definition?: DefinitionSummary;
  /** The type of step that the definition is for. */
  readonly definedFor?: StepType;
  readonly wordings: Wording[];
  /** The key of the shape that the wordings share. */
  readonly key?: string;
}

function wordingsOf(uses: readonly StepUse[]): Wording[] {
  const byText = new Map<string, StepUse[]>();
  for (const use of uses) append(byText, use.step.text, use);
  return Array.from(byText, ([text, own]) => ({ text, uses: own }));
}

export function summaryOf({ pattern, comment, path, line }: StepDefinition): DefinitionSummary {
  return { pattern, path, line, ...(comment ? { comment } : {}) };
}

type Defined = Pick<Group, 'definition' | 'definedFor'>;

/** Gives the definitions behind a use, as one object for each definition. */
function definitionFinder(
  uses: readonly StepUse[],
  { matches, reported }: Sources,
): (use: StepUse) => Defined[] {
  const locationsOf = reported && locationFinder(uses, reported, matches);
  const known = new Map<StepDefinition | string, Defined>();
  const once = (key: StepDefinition | string, make: () => Defined): Defined => {
    const defined = known.get(key) ?? make();
    known.set(key, defined);
    return defined;
  };
  return (use) => {
    const read = matches?.steps.get(use.step)?.definitions ?? [];
    if (read.length > 0) {
      return read.map((each) =>
        once(each, () => ({ definition: summaryOf(each), definedFor: each.type })),
      );
    }
    const locations = locationsOf?.(use) ?? [];
    const found = locations.map((location) =>
      once(`${location.path}\n${location.line}\n${location.pattern}`, () => ({
        definition: location,
      })),
    );
    return found.length > 1 ? [...new Set(found)] : found;
  };
}

const shapes = new WeakMap<Wording, Shape>();

export function shapeOfWording(wording: Wording): Shape {
  const shape = shapes.get(wording) ?? shapeOf(wording.text, columnsIn(wording));
  shapes.set(wording, shape);
  return shape;
}

function columnsIn({ text, uses }: Wording): Set<string> | undefined {
  if (!text.includes('<')) return undefined;
  return new Set(uses.flatMap(({ holder }) => [...columnsOf(holder)]));
}

/** The columns that a wording names, where it also has other text in angle brackets. */
export function placeholdersAmongText(wording: Wording): string[] | undefined {
  const names = [...(columnsIn(wording) ?? [])].filter((name) =>
    wording.text.includes(`<${name}>`),
  );
  const rest = names.reduce((text, name) => text.replaceAll(`<${name}>`, ''), wording.text);
  return /<.+>/.test(rest) ? names : undefined;
}

/** The shapes that Examples values give to a wording with placeholders, or to a part of it. */
export function filledShapes(wording: Wording, part: string = wording.text): Shape[] {
  if (!shapeOfWording(wording).kinds.includes('placeholder')) return [];
  const texts = new Set(wording.uses.flatMap(({ holder }) => expansions(part, holder)));
  const columns = columnsIn(wording);
  return Array.from(texts, (text) => shapeOf(text, columns));
}

function groupByShape(wordings: readonly Wording[]): Group[] {
  const keys = new Set(wordings.map((wording) => shapeOfWording(wording).key));
  const byKey = new Map<string, Wording[]>();
  for (const wording of wordings) {
    // `I have <stock>` belongs with `I have 3 apples` when every row gives it that shape.
    const [filled, ...others] = new Set(filledShapes(wording).map(({ key }) => key));
    const joins = filled !== undefined && others.length === 0 && keys.has(filled);
    append(byKey, joins ? filled : shapeOfWording(wording).key, wording);
  }
  return Array.from(byKey, ([key, own]) => ({ key, wordings: own }));
}

/** A step that runs several definitions, as an outline's may, is listed under each. */
export function groupByDefinition(uses: readonly StepUse[], sources: Sources): Group[] {
  if (!sources.matches && !sources.reported) return groupByShape(wordingsOf(uses));
  const definitionsOf = definitionFinder(uses, sources);
  const byDefinition = new Map<Defined, StepUse[]>();
  const rest: StepUse[] = [];
  for (const use of uses) {
    const found = definitionsOf(use);
    for (const defined of found) append(byDefinition, defined, use);
    const match = sources.matches?.steps.get(use.step);
    const someRowsUndefined = match?.definitions.length && match.undefinedTexts.length;
    if (found.length === 0 || someRowsUndefined) rest.push(use);
  }
  return [
    ...Array.from(byDefinition, ([defined, own]) => ({ ...defined, wordings: wordingsOf(own) })),
    ...groupByShape(wordingsOf(rest)),
  ];
}

/** One group a wording. It names a definition when all its uses run that one alone. */
export function groupByWording(uses: readonly StepUse[], sources: Sources): Group[] {
  const definitionsOf = definitionFinder(uses, sources);
  return wordingsOf(uses).map((wording) => {
    const [first, ...others] = new Set(wording.uses.flatMap(definitionsOf));
    return { ...(others.length === 0 ? first : undefined), wordings: [wording] };
  });
}
