/** A short name for what a scenario says. Layout, comments, tags, titles and its place are no part of it. */

import type { Examples, Feature, Row, Scenario } from '../suite/feature.js';
import { shortHash } from '../suite/page-names.js';
import { backgroundSteps, type Placed } from '../suite/walk.js';
import { proseKey, rowText, stepsKey } from './content.js';
import { type ProseFormat, quotable } from './shown-prose.js';

export interface Fingerprints {
  /** It covers the rows that the given scenario has, so none that a filter has taken out. */
  readonly scenario: string;
  /** By the line of each row below a header. No other row, and so no filter, bears on one. */
  readonly rows: ReadonlyMap<number, string>;
}

/** The letters keep a spreadsheet from reading one as a number or a date. */
const PREFIX = 'fp-';

/** Locks and sheets store what this gives, so it must give the same in every release. */
export function fingerprintsOf(placed: Placed<Scenario>, format: ProseFormat): Fingerprints {
  const { feature, block } = placed;
  const rowKeys = (table: Examples): [Row, string][] => {
    const [header, ...body] = table.rows;
    const about = [proseOf(table, feature, format), header && rowText(header)];
    return body.map((row) => [row, JSON.stringify([...about, rowText(row)]).normalize('NFC')]);
  };
  const inAnyOrder = (rows: [Row, string][]): string[] => rows.map(([, key]) => key).sort();
  const common = digest([
    proseOf(block, feature, format),
    stepsKey(backgroundSteps(placed)),
    stepsKey(block.steps),
    ...inAnyOrder(block.outline ? feature.examples.flatMap(rowKeys) : []),
  ]);
  const rows = block.examples.flatMap(rowKeys);
  return {
    scenario: rows.length > 0 ? digest([common, 'rows', ...inAnyOrder(rows)]) : common,
    rows: new Map(rows.map(([{ line }, key]) => [line, digest([common, key])])),
  };
}

function digest(parts: readonly string[]): string {
  return PREFIX + shortHash(JSON.stringify(parts), 12);
}

/** In Markdown with Gherkin, prose below the last step is kept with a block that may be hidden. */
function proseOf(block: Scenario | Examples, feature: Feature, format: ProseFormat): string {
  const parts = feature.markdown ? [block, ...('steps' in block ? block.steps : [])] : [];
  const within = parts.flatMap(({ comments }) => comments).filter(({ line }) => line > block.line);
  const texts = [block.description ?? [], within].flat();
  const shown = texts.map(({ text }) => quotable(text, feature.markdown ? 'markdown' : format));
  return shown.length > 0 ? proseKey(shown.join('\n')) : '';
}
