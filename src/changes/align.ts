/** Sets the old and new lines of a block or document against each other, and then their words. */
import { diffArrays } from 'diff';
import type { Examples, Row } from '../suite/feature.js';
import { nameKey } from '../suite/names.js';
import {
  type Change,
  CONTENT_ASPECTS,
  type Comparison,
  type DocumentChange,
  type Located,
} from './changes.js';
import { type ContentLine, contentOf, examplesKey, proseLines, rowText } from './content.js';
import { documentLines } from './documents.js';
import { Pairing, wordsOf } from './pairing.js';

/** A stretch that both versions share, or one in which they differ. */
export interface Run<Item> {
  readonly isSame: boolean;
  readonly before: Item[];
  readonly after: Item[];
}

export interface Word {
  /** With the spaces before it. */
  readonly text: string;
  readonly differs: boolean;
}

/** The time grows with the square of the items that changed places. Beyond this, all is replaced. */
const MAX_MOVES = 4000;
/** Among more pairs of lines than this, none is sought by its likeness. */
const MAX_PAIRS = 1_000_000;
/** How alike two of them must be for one to be an edit of the other. */
const LIKENESS = { lines: 0.25, rows: 0.5 };

/** Equal lines of data or prose that stay on each side of a difference. */
const CONTEXT = 2;

function align<Item>(before: Item[], after: Item[], keyOf: (item: Item) => string): Run<Item>[] {
  const [a, b] = [before.map(keyOf), after.map(keyOf)];
  const [inA, inB] = [new Set(a), new Set(b)];
  const oneSided = [...a, ...b].filter((key) => inA.has(key) !== inB.has(key)).length;
  const parts = diffArrays(a, b, { maxEditLength: oneSided + MAX_MOVES });
  if (!parts) return [{ isSame: false, before, after }];
  const runs: Run<Item>[] = [];
  let [i, j] = [0, 0];
  for (const { added, removed, count } of parts) {
    const isSame = !added && !removed;
    if (runs.at(-1)?.isSame !== isSame) runs.push({ isSame, before: [], after: [] });
    for (let step = 0; step < count; step++) {
      if (!added) runs.at(-1)?.before.push(before[i++] as Item);
      if (!removed) runs.at(-1)?.after.push(after[j++] as Item);
    }
  }
  return runs;
}

/** The aspects that changed, and the steps around them. */
export function alignedLines(
  { before, after, aspects }: Change,
  descriptions: Comparison['descriptions'],
): Run<ContentLine>[] {
  const inOrder = before && after ? withExamplesInOrderOf(after, before) : before;
  const old = inOrder && contentOf(inOrder, descriptions);
  const current = after && contentOf(after, descriptions);
  const runs = CONTENT_ASPECTS.flatMap((aspect) => {
    if (old && current && !aspects.includes(aspect) && aspect !== 'steps') return [];
    return lineRuns(old?.[aspect] ?? [], current?.[aspect] ?? []);
  });
  return abridged(runs);
}

/** An added document has a page of its own, so it is only named. */
export function alignedDocument({ before, after }: DocumentChange): Run<ContentLine>[] {
  if (!before) return [];
  return abridged(lineRuns(documentLines(before), after ? documentLines(after) : []));
}

function lineRuns(
  before: readonly ContentLine[],
  after: readonly ContentLine[],
): Run<ContentLine>[] {
  const keyOf = ({ key }: ContentLine): string => key.normalize('NFC');
  return align([...before], [...after], keyOf).flatMap((run) => {
    const old = !run.isSame && isProse(run) && wrappedLike(run.after, run.before);
    const finer = old ? align(old, run.after, keyOf) : [];
    return finer.some(({ isSame }) => isSame) ? finer : run;
  });
}

function isProse({ before, after }: Run<ContentLine>): boolean {
  return [...before, ...after].every((line) => line.isProse);
}

interface PlacedWord {
  readonly text: string;
  readonly line: ContentLine;
  readonly opensLine: boolean;
}

function wordsIn(lines: readonly ContentLine[]): PlacedWord[] {
  return lines.flatMap((line) =>
    wordsOf(line.text).map((text, index) => ({ text, line, opensLine: index === 0 })),
  );
}

/** In prose, the spaces between words are layout. */
function wordKey({ text, line }: PlacedWord): string {
  return (line.isProse ? text.trim() : text).normalize('NFC');
}

/** Old prose with the line breaks of the new, or undefined if no break has moved. */
function wrappedLike(model: ContentLine[], old: ContentLine[]): ContentLine[] | undefined {
  const runs = align(wordsIn(old), wordsIn(model), wordKey);
  const isRewrapped = runs.some(
    ({ isSame, before, after }) =>
      isSame && before.some((word, at) => at > 0 && word.opensLine !== after[at]?.opensLine),
  );
  if (!isRewrapped) return undefined;
  const opens = ({ opensLine }: PlacedWord): boolean => opensLine;
  const pieces = runs.flatMap(({ isSame, before, after }, index) => {
    const previous = runs[index - 1];
    // A break among words that were inserted falls where the old text goes on.
    const inserted = previous?.before.length === 0 ? previous.after : [];
    return before.map((word, at) => {
      const lead = (isSame || at === 0 ? after[at] : undefined) ?? word;
      if (opens(lead) || (at === 0 && inserted.some(opens))) return `\n${word.text}`;
      if (!opens(word)) return word.text;
      return isSame ? lead.text : ` ${word.text}`;
    });
  });
  return proseLines(pieces.join(''));
}

/** The words of each line of a run that differs. A line with no counterpart is one plain word. */
export function contrasted(run: Run<ContentLine>): (line: ContentLine) => Word[] {
  const words = new Map<ContentLine, Word[]>();
  for (const [olds, news] of counterparts(run)) {
    for (const line of [...olds, ...news]) words.set(line, []);
    for (const { isSame, before, after } of align(wordsIn(olds), wordsIn(news), wordKey)) {
      for (const { text, line } of [...before, ...after]) {
        const own = words.get(line) ?? [];
        const joined = own.at(-1)?.differs === !isSame ? own.pop()?.text : '';
        own.push({ text: joined + text, differs: !isSame });
      }
    }
  }
  return (line) => words.get(line) ?? [{ text: line.text, differs: false }];
}

/** Prose is compared as a whole, and any other line with the one that it is most like. */
function counterparts({ before, after }: Run<ContentLine>): [ContentLine[], ContentLine[]][] {
  const prose = (lines: ContentLine[]): ContentLine[] => lines.filter((line) => line.isProse);
  const kindOf = ({ isProse, isData, isTags }: ContentLine): string | undefined =>
    isProse ? undefined : `${isData} ${isTags}`;
  const pairing = new Pairing(before, after, ({ text }) => [text]);
  if (before.length * after.length <= MAX_PAIRS) pairing.byLikeness(kindOf, LIKENESS.lines);
  pairing.byUniqueKeys((line) => [kindOf(line) ?? []].flat());
  const pairs = before.map((line): [ContentLine[], ContentLine[]] => [
    [line],
    [pairing.partnerOf(line) ?? []].flat(),
  ]);
  pairs.push([prose(before), prose(after)]);
  return pairs.filter((sides) => sides.every((lines) => lines.length > 0));
}

/** The order of Examples tables and their rows is no change, so the old are put in the new order. */
function withExamplesInOrderOf(current: Located, old: Located): Located {
  const [{ block }, { block: model }] = [old, current];
  if (block.kind !== 'scenario' || model.kind !== 'scenario') return old;
  const featureOf = (table: Examples) => (block.examples.includes(table) ? old : current).feature;
  const tables = new Pairing(block.examples, model.examples, ({ rows }) => rows.map(rowText))
    .byKey((table) => examplesKey(table, featureOf(table)))
    .byKey(({ name }) => nameKey(name) || undefined)
    .byKey(() => '');
  const examples = inOrderOf(model.examples, block.examples, tables).map((table) => {
    const [olds, news] = [table.rows.slice(1), tables.partnerOf(table)?.rows.slice(1) ?? []];
    const rows = new Pairing<Row>(olds, news, ({ cells }) => cells).inOrder(rowText);
    if (rows.openPairs <= MAX_PAIRS) rows.byLikeness(() => '', LIKENESS.rows);
    return { ...table, rows: [...table.rows.slice(0, 1), ...inOrderOf(news, olds, rows)] };
  });
  return { ...old, block: { ...block, examples } };
}

/** An item with no partner keeps its place, and the others share out the rest. */
function inOrderOf<Item>(
  model: readonly Item[],
  items: readonly Item[],
  pairing: Pairing<Item>,
): Item[] {
  const lasting = model.flatMap((item) => pairing.partnerOf(item) ?? []).reverse();
  return items.map((item) => (pairing.partnerOf(item) && lasting.pop()) || item);
}

/** Nothing where nothing differs. Long equal data and prose are cut short. */
function abridged(runs: readonly Run<ContentLine>[]): Run<ContentLine>[] {
  if (runs.every(({ isSame }) => isSame)) return [];
  return runs.map((run) =>
    run.isSame ? { ...run, before: shortened(run.before), after: shortened(run.after) } : run,
  );
}

function shortened(lines: readonly ContentLine[]): ContentLine[] {
  const isInner = (index: number): boolean =>
    index >= CONTEXT &&
    index < lines.length - CONTEXT &&
    lines.slice(index - CONTEXT, index + CONTEXT + 1).every((line) => line.isData || line.isProse);
  return lines.flatMap((line, index) => {
    if (!isInner(index)) return line;
    return isInner(index - 1) ? [] : isInner(index + 1) ? { ...line, text: '…' } : line;
  });
}
