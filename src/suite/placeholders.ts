import type { Examples } from './feature.js';
import type { Placed } from './walk.js';

/** The values of one Examples row, by column. */
export type Values = ReadonlyMap<string, string>;

/** The feature's own Examples, as older pytest-bdd has them, serve outlines only. */
function sharedExamples({ feature, block }: Placed): readonly Examples[] {
  return block.kind === 'scenario' && block.outline ? feature.examples : [];
}

function ownExamples({ block }: Placed): readonly Examples[] {
  return block.kind === 'scenario' ? block.examples : [];
}

export function columnsOf(holder: Placed): Set<string> {
  const tables = [...ownExamples(holder), ...sharedExamples(holder)];
  return new Set(tables.flatMap(({ rows }) => rows[0]?.cells ?? []));
}

function valuesOf(tables: readonly Examples[]): Values[] {
  return tables.flatMap(({ rows: [header, ...body] }) =>
    body.map(({ cells }) => {
      const values = new Map<string, string>();
      // Of two columns with one name, runners take the first.
      header?.cells.forEach((name, index) => {
        if (!values.has(name)) values.set(name, cells[index] ?? '');
      });
      return values;
    }),
  );
}

const cachedRows = new WeakMap<object, Values[]>();

export function rowsOf(tables: readonly Examples[]): Values[] {
  const rows = cachedRows.get(tables) ?? valuesOf(tables);
  cachedRows.set(tables, rows);
  return rows;
}

export function fill(text: string, values: Values): string {
  let filled = text;
  for (const [name, value] of values) filled = filled.replaceAll(`<${name}>`, () => value);
  return filled;
}

/** The distinct texts that the Examples rows make of `text`; the text itself with no rows. */
export function expansions(text: string, holder: Placed): string[] {
  if (!text.includes('<')) return [text];
  let texts = [text];
  for (const tables of [ownExamples(holder), sharedExamples(holder)]) {
    const rows = rowsOf(tables);
    if (rows.length === 0) continue;
    const filled = texts.flatMap((each) =>
      each.includes('<') ? rows.map((row) => fill(each, row)) : each,
    );
    texts = [...new Set(filled)];
  }
  return texts;
}

export function hasExampleRows(holder: Placed): boolean {
  return [...ownExamples(holder), ...sharedExamples(holder)].some(({ rows }) => rows.length > 1);
}
