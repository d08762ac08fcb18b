/** A row's number or line names another row once the table is edited, so it is no proof. */
import { groupBy, only } from '../../support/collections.js';
import { filledName } from '../formats/named-case.js';
import { opensWithKeyword } from '../formats/step-lines.js';
import type { RecordedCase, RecordedFeature } from '../recorded-run.js';
import type { Naming, ReportFormat } from '../report-format.js';
import type { AlikeRows } from '../results.js';
import type { ExpectedCase } from './expected-cases.js';
import type { NamedPair } from './pair.js';
import { agreementWith, hasEvidence } from './step-evidence.js';

type Rows = readonly ExpectedCase[];

/** What runners print around a step: a mark before it, and its result or its code after it. */
const AROUND_STEP = /^[\s✅❗✔✘↷]+|\s+# .*|\s*\.{3,} ?\w+\s*$/gu;

const cellsOf = ({ written }: ExpectedCase): string => JSON.stringify(written.row?.cells);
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
    if (new Set(alike.map(cellsOf)).size < 2 && !hadMore) return own;
    const doubt = {
      outline: first.expected.scenario.line,
      lines: alike.map(({ line }) => line),
      hadMore,
    };
    return placedByEvidence(own, alike, doubt, part.format);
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

/** A step that a failure quotes or a log shows may name a row. The others fill the rows that are left. */
function placedByEvidence(
  pairs: readonly NamedPair[],
  rows: Rows,
  alike: AlikeRows,
  format: ReportFormat,
): NamedPair[] {
  const texts = new Map<ExpectedCase, string[]>();
  const stepsOf = (row: ExpectedCase): string[] => {
    const lines =
      texts.get(row) ??
      format.spell(row.written)[0].steps.map(({ keyword, text }) => squeezed(keyword + text));
    texts.set(row, lines);
    return lines;
  };
  const placed: NamedPair[] = [];
  const open: NamedPair[] = [];
  for (const pair of pairs) {
    const { recorded } = pair;
    const agrees = hasEvidence(recorded) && agreementWith(recorded, pair.feature, format);
    const agreeing = agrees ? rows.filter(({ written }) => agrees(written)) : rows;
    const printed = printedSteps(recorded);
    const shown =
      printed.size > 0
        ? agreeing.filter((row) => stepsOf(row).every((step) => printed.has(step)))
        : [];
    const expected = only(shown) ?? (agrees ? only(agreeing) : undefined);
    if (expected) placed.push({ ...pair, expected });
    // Its steps are those of no row, so it will be outdated.
    else (agreeing.length === 0 ? placed : open).push(pair);
  }
  const taken = new Set(placed.map(({ expected }) => expected.line));
  const held = new Set(pairs.map(({ expected }) => expected.line));
  const kept = new Set(open.map(({ expected }) => expected.line));
  const vacated = rows.filter(({ line }) => held.has(line) && !taken.has(line) && !kept.has(line));
  const moved = [...groupBy(open, ({ expected }) => expected.line)].flatMap(([line, own]) => {
    const row = taken.has(line) ? vacated.shift() : undefined;
    return own.map((pair) => ({ ...pair, expected: row ?? pair.expected, alike }));
  });
  return [...placed, ...moved];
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

function squeezed(text: string): string {
  return text.replace(/\s+/g, '');
}
