/** A row's number or line names another row once the table is edited, so other signs come first. */
import { groupBy } from '../../support/collections.js';
import { filledName } from '../formats/named-case.js';
import { opensWithKeyword } from '../formats/step-lines.js';
import type { RecordedCase, RecordedFeature } from '../recorded-run.js';
import type { Naming, ReportFormat } from '../report-format.js';
import { cellsOf, differ, type ExpectedCase } from './expected-cases.js';
import type { NamedPair } from './pair.js';
import { agreementWith, hasEvidence, squeezed } from './step-evidence.js';

type Rows = readonly ExpectedCase[];

/** What runners print around a step: a mark before it, and its result or its code after it. */
const AROUND_STEP = /^[\s✅❗✔✘↷]+|\s+# .*|\s*\.{3,} ?\w+\s*$/gu;

const tableOf = ({ written }: ExpectedCase): string | undefined => written.row?.id.split('.')[0];
const linesOf = (rows: Rows): number[] => rows.map(({ line }) => line);
const withoutNumbers = ({ name }: RecordedCase): string => name.replace(/\d+/g, '');

/** Of the pairs of one outline. `surplus` are the `surplusNames` of the cases that fit no row. */
export function withAlikeRows(
  pairs: readonly NamedPair[],
  rows: Rows,
  surplus: ReadonlySet<string>,
  part: RecordedFeature,
): NamedPair[] {
  const byLine = new Map(rows.map((row) => [row.line, row]));
  const first = pairs.find(({ expected }) => byLine.has(expected.line));
  const { naming } = part.format;
  if (!first || !naming) return [...pairs];
  const keyOf = whatTellsRows(
    first.recorded,
    byLine.get(first.expected.line) as ExpectedCase,
    naming,
    part,
  );
  const keys = new Map(rows.map((row) => [row.line, keyOf(row)]));
  const groups = groupBy(rows, ({ line }) => keys.get(line));
  const isShortened =
    !first.recorded.steps && pairs.some(({ recorded }) => surplus.has(withoutNumbers(recorded)));
  return [...groupBy(pairs, ({ expected }) => keys.get(expected.line))].flatMap(([key, own]) => {
    const alike = groups.get(key) ?? [];
    const hadMore = isShortened && key === '';
    if (!differ(alike) && !hadMore) return own;
    return placedByEvidence(own, alike, hadMore, part.format);
  });
}

export function surplusNames(cases: readonly RecordedCase[]): Set<string> {
  return new Set(cases.map(withoutNumbers));
}

/** Gives equal keys to the rows that would be recorded alike, but for their numbers. */
function whatTellsRows(
  recorded: RecordedCase,
  { written }: ExpectedCase,
  naming: Naming,
  part: RecordedFeature,
): (row: ExpectedCase) => string {
  const own = new Set(naming.ofWritten(written));
  let matched = '';
  for (matched of naming.ofRecorded(recorded, part)) if (own.has(matched)) break;
  const fitsWithOther = (isChanged: (column: string) => boolean): boolean => {
    const { row } = written;
    const cells = row?.cells.map((cell, at) =>
      isChanged(row.header[at] ?? '') ? `x${cell}` : cell,
    );
    return [...naming.ofWritten({ ...written, row: row && cells && { ...row, cells } })].includes(
      matched,
    );
  };
  const hasNoValues = fitsWithOther(() => true);
  if (recorded.values !== undefined) return cellsOf;
  if (!hasNoValues && !fitsWithOther((column) => !written.scenario.name.includes(`<${column}>`)))
    return cellsOf;
  return (row) =>
    (hasNoValues ? '' : filledName(row.written)) +
    (recorded.steps ? row.fingerprints[0].steps.join() : '');
}

/** A step that a failure quotes or a log shows narrows down the rows. The narrowest choose first. */
function placedByEvidence(
  pairs: readonly NamedPair[],
  rows: Rows,
  hadMore: boolean,
  format: ReportFormat,
): NamedPair[] {
  const rowsOf = rowsThatFit(rows, format);
  const groups = groupBy(
    pairs.map((pair) => ({ pair, fitting: rowsOf(pair) })),
    ({ fitting }) => (fitting === rows ? 'all' : linesOf(fitting).join()),
  );
  const hasMoved = [...groups.values()]
    .flat()
    .some(
      ({ pair, fitting }) => fitting !== rows && !linesOf(fitting).includes(pair.expected.line),
    );
  const taken = new Set<number>();
  return [...groups.values()]
    .map((group) => ({ fitting: group[0]?.fitting ?? [], own: group.map(({ pair }) => pair) }))
    .sort((a, b) => a.fitting.length - b.fitting.length)
    .flatMap(({ fitting, own }) => {
      const left = fitting.filter(({ line }) => !taken.has(line));
      const lines = linesOf(left);
      const tables = hasMoved ? undefined : [...groupBy(left, tableOf).values()].map(linesOf);
      const isTold = !differ(fitting) && (fitting !== rows || !hadMore);
      const outline = (rows[0] as ExpectedCase).scenario.line;
      const alike = isTold ? undefined : { outline, lines, hadMore, tables };
      const byLine = groupBy(own, ({ expected }) => expected.line);
      const [free, isLeft] = [left.filter(({ line }) => !byLine.has(line)), new Set(lines)];
      return [...byLine].flatMap(([line, same]) => {
        // A case whose steps are those of no row stays where it is, and will be outdated.
        const row = isLeft.has(line) ? undefined : (free.shift() ?? left[0] ?? fitting[0]);
        taken.add(row?.line ?? line);
        return same.map((pair) => ({ ...pair, expected: row ?? pair.expected, alike }));
      });
    });
}

/** Gives `rows` itself for a case that shows no step. */
function rowsThatFit(rows: Rows, format: ReportFormat): (pair: NamedPair) => Rows {
  let steps: string[][] | undefined;
  const stepsOf = ({ written }: ExpectedCase): string[] =>
    format.spell(written)[0].steps.map(({ keyword, text }) => squeezed(keyword + text));
  return ({ recorded, feature }) => {
    const printed = printedSteps(recorded);
    if (printed.size > 0) steps ??= rows.map(stepsOf);
    const shown =
      printed.size > 0
        ? rows.filter((_, at) => steps?.[at]?.every((step) => printed.has(step)))
        : [];
    if (!hasEvidence(recorded)) return shown.length > 0 ? shown : rows;
    const agrees = agreementWith(recorded, feature, format);
    const agreeing = (some: Rows): Rows => some.filter(({ written }) => agrees(written));
    return agreeing(shown).length > 0 ? agreeing(shown) : agreeing(rows);
  };
}

function printedSteps({ attachments, message = '' }: RecordedCase): Set<string> {
  const logs = attachments.flatMap((each) => (each.kind === 'text' ? each.text : []));
  const lines = [message, ...logs].flatMap((text) => text.split('\n'));
  return new Set(
    lines
      .map((line) => line.slice(0, 1000).replace(AROUND_STEP, ''))
      .filter(opensWithKeyword)
      .map(squeezed),
  );
}
