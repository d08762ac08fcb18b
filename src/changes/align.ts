/** Sets the old and new lines of a block against each other. */
import { type Change, CONTENT_ASPECTS, type Located } from './changes.js';
import { type ContentLine, contentOf, rowText } from './content.js';

/** A stretch that both versions share, or one in which they differ. */
export interface Run<Item> {
  readonly isSame: boolean;
  readonly before: Item[];
  readonly after: Item[];
}

/** Beyond this many pairs, all between the first and the last difference shows as replaced. */
const MAX_PAIRS = 4_000_000;

/** Equal lines of data that stay on each side of a difference. */
const CONTEXT = 2;
const GAP: ContentLine = { text: '…', key: '…', isData: true };

/** The runs of a longest common subsequence. */
export function align<Item>(
  before: readonly Item[],
  after: readonly Item[],
  keyOf: (item: Item) => string,
): Run<Item>[] {
  const [a, b] = [before.map(keyOf), after.map(keyOf)];
  let start = 0;
  let [endA, endB] = [a.length, b.length];
  while (start < endA && start < endB && a[start] === b[start]) start++;
  while (endA > start && endB > start && a[endA - 1] === b[endB - 1])
    [endA, endB] = [endA - 1, endB - 1];

  const width = endB - start + 1;
  const size = (endA - start + 1) * width;
  const lengths = new Uint32Array(size > MAX_PAIRS ? 0 : size);
  const place = (i: number, j: number): number => (i - start) * width + j - start;
  const common = (i: number, j: number): number => lengths[place(i, j)] ?? 0;
  for (let i = endA - 1; i >= start && lengths.length > 0; i--) {
    for (let j = endB - 1; j >= start; j--) {
      lengths[place(i, j)] =
        a[i] === b[j] ? common(i + 1, j + 1) + 1 : Math.max(common(i + 1, j), common(i, j + 1));
    }
  }

  const runs: Run<Item>[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const isSame = i < endA === j < endB && a[i] === b[j];
    const isOld = i < endA && (j >= endB || common(i + 1, j) >= common(i, j + 1));
    if (runs.at(-1)?.isSame !== isSame) runs.push({ isSame, before: [], after: [] });
    if (isSame || isOld) runs.at(-1)?.before.push(before[i++] as Item);
    if (isSame || !isOld) runs.at(-1)?.after.push(after[j++] as Item);
  }
  return runs;
}

/** The aspects that changed, and the steps around them. Long equal data is cut short. */
export function alignedLines({ before, after, aspects }: Change): Run<ContentLine>[] {
  const old = before && contentOf(after ? withRowsInOrderOf(after, before) : before);
  const current = after && contentOf(after);
  const runs = CONTENT_ASPECTS.flatMap((aspect) => {
    const [a, b] = [old?.[aspect] ?? [], current?.[aspect] ?? []];
    if (old && current && !aspects.includes(aspect) && aspect !== 'steps') return [];
    return align(a, b, ({ key }) => key.normalize('NFC'));
  });
  if (runs.every(({ isSame }) => isSame)) return [];
  return runs.map((run) =>
    run.isSame ? { ...run, before: shortened(run.before), after: shortened(run.after) } : run,
  );
}

/** The order of Examples rows is no change, so old rows that lasted are put in the new order. */
function withRowsInOrderOf({ block: model }: Located, old: Located): Located {
  const { block } = old;
  if (block.kind !== 'scenario' || model.kind !== 'scenario') return old;
  const texts = model.examples.flatMap(({ rows }) => rows.slice(1).map(rowText));
  const places = new Map(texts.map((text, index) => [text, index]));
  const examples = block.examples.map((table) => {
    const placed = table.rows.map((row, index) => ({
      row,
      place: index === 0 ? -1 : (places.get(rowText(row)) ?? -1),
    }));
    const lasting = placed.filter(({ place }) => place >= 0).sort((a, b) => b.place - a.place);
    const rows = placed.map(({ row, place }) => (place < 0 ? row : (lasting.pop()?.row ?? row)));
    return { ...table, rows };
  });
  return { ...old, block: { ...block, examples } };
}

function shortened(lines: readonly ContentLine[]): ContentLine[] {
  const isInner = (index: number): boolean =>
    index >= CONTEXT &&
    index < lines.length - CONTEXT &&
    lines.slice(index - CONTEXT, index + CONTEXT + 1).every(({ isData }) => isData);
  return lines.flatMap((line, index) => {
    if (!isInner(index)) return line;
    return isInner(index - 1) ? [] : isInner(index + 1) ? GAP : line;
  });
}
