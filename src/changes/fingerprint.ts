/** A short name for what a scenario says. Layout, comments, tags, titles and its place are no part of it. */

import type { Background, Examples, Feature, Row, Scenario, Step } from '../suite/feature.js';
import { nameKey } from '../suite/names.js';
import { shortHash } from '../suite/page-names.js';
import { proseFormatOf } from '../suite/prose-format.js';
import { backgroundSteps, type Placed } from '../suite/walk.js';
import { proseKey, proseOf, rowText, stepsKey } from './content.js';
import { type ProseFormat, withFileNames } from './shown-prose.js';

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
  const { feature, rule, block } = placed;
  const rowKeys = (table: Examples): [Row, string][] => {
    const [header, ...body] = table.rows;
    const about = [descriptionKey(table, feature, format), header && rowText(header)];
    return body.map((row) => [row, JSON.stringify([...about, rowText(row)]).normalize('NFC')]);
  };
  const inAnyOrder = (rows: [Row, string][]): string[] => rows.map(([, key]) => key).sort();
  const description = descriptionKey(block, feature, format);
  const before = backgroundSteps(placed);
  const steps = withPlainRoles([...before, ...block.steps]);
  const common = digest([
    // A scenario that is only a title says what its title says.
    description || block.steps.length > 0 ? description : nameKey(block.name),
    stepsKey(steps.slice(0, before.length)),
    stepsKey(steps.slice(before.length)),
    ...[feature.background, rule?.background].flatMap(
      (each) => (each && descriptionKey(each, feature, format)) || [],
    ),
    ...inAnyOrder(block.outline ? feature.examples.flatMap(rowKeys) : []),
  ]);
  const rows = block.examples.flatMap(rowKeys);
  return {
    scenario: rows.length > 0 ? digest([common, 'rows', ...inAnyOrder(rows)]) : common,
    rows: new Map(rows.map(([{ line }, key]) => [line, digest([common, key])])),
  };
}

/** Linters turn a repeated `Then` into `And`, which says the same. */
function withPlainRoles(steps: readonly Step[]): Step[] {
  let role: Step['role'] = 'step';
  return steps.map((step) => {
    if (step.role !== 'and' && step.role !== 'but') role = step.role;
    return { ...step, role };
  });
}

function digest(parts: readonly string[]): string {
  return PREFIX + shortHash(JSON.stringify(parts), 12);
}

function descriptionKey(
  block: Scenario | Background | Examples,
  feature: Feature,
  format: ProseFormat,
): string {
  const texts = proseOf(block, feature);
  const shown = texts.map(({ text }) => withFileNames(text, proseFormatOf(feature, format)));
  return shown.length > 0 ? proseKey(shown.join('\n')) : '';
}
