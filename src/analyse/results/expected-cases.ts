/** The cases that a runner would record if it ran a feature as it stands today. */
import type { Examples, Feature, Scenario, Step } from '../../model/feature.js';
import { nameKey } from '../../model/names.js';
import type { ReportFormat, StepContent } from '../../model/recorded-run.js';
import { backgroundSteps, scenariosOf } from '../../model/walk.js';
import { fingerprint, isBehave, isPython } from './fingerprint.js';

/** One way in which a report may spell a case. */
export interface Spelling {
  readonly name: string;
  /** The fingerprint of each step. */
  readonly steps: readonly string[];
  /** The row's values, where the format records them; else empty. */
  readonly values: string;
}

export interface ExpectedCase {
  /** Where its result goes: the line of the row, or of the scenario. */
  readonly line: number;
  readonly scenario: Scenario;
  /** As behave numbers rows. Absent for a plain scenario. */
  readonly rowId?: string;
  /** Background steps first. */
  readonly steps: readonly Step[];
  readonly spellings: readonly [Spelling, ...Spelling[]];
}

interface ExampleRow {
  readonly line: number;
  readonly id: string;
  readonly tableName: string;
  readonly header: readonly string[];
  readonly cells: readonly string[];
}

type Rewrite = (text: string) => string;

const unchanged: Rewrite = (text) => text;
// Unlike Gherkin, the Python runners keep a cell's escapes, or some of them.
const CELL_ESCAPES: readonly Rewrite[] = [
  (cell) => cell.replaceAll('\\', '\\\\'),
  (cell) => cell.replaceAll('\\', '\\\\').replaceAll('\n', '\\n'),
  (cell) => cell.replaceAll('\n', '\\n'),
];

export function expectedCases(feature: Feature, format: ReportFormat): ExpectedCase[] {
  return [...scenariosOf(feature)].flatMap((placed) => {
    const scenario = placed.block;
    const background = scenario.steps.length > 0 || isPython(format) ? backgroundSteps(placed) : [];
    const steps = [...background, ...scenario.steps];
    return rowsOf(scenario, feature).map((row): ExpectedCase => {
      const spell = (cell: Rewrite): Spelling => spelling(scenario, background, row, cell, format);
      const usual = spell(unchanged);
      const escapes = isPython(format) && hasEscapes(steps, row) ? CELL_ESCAPES : [];
      // Older runners leave the placeholders in an outline's name.
      const rawName = nameKey(scenario.name);
      const others = rawName === usual.name ? [] : [{ ...usual, name: rawName }];
      const spellings = [usual, ...escapes.map(spell), ...others] as const;
      return { line: row?.line ?? scenario.line, scenario, rowId: row?.id, steps, spellings };
    });
  });
}

/** The values of a row in a form that does not depend on the order of the columns. */
export function namedValues(header: readonly string[], cells: readonly string[]): string {
  return header
    .map((name, column) => JSON.stringify([name, cells[column]]))
    .sort()
    .join();
}

function rowsOf(scenario: Scenario, feature: Feature): (ExampleRow | undefined)[] {
  if (scenario.examples.length > 0) return bodyRows(scenario.examples);
  // Rows that all outlines share cannot hold the result of one, so the outline's line does.
  const shared = scenario.outline ? bodyRows(feature.examples) : [];
  return shared.length > 0 ? shared.map((row) => ({ ...row, line: scenario.line })) : [undefined];
}

function bodyRows(tables: readonly Examples[]): ExampleRow[] {
  return tables.flatMap(({ name, rows: [header, ...body] }, table) =>
    body.map(({ line, cells }, row) => ({
      line,
      cells,
      id: `${table + 1}.${row + 1}`,
      tableName: name,
      header: header?.cells ?? [],
    })),
  );
}

function hasEscapes(steps: readonly Step[], row: ExampleRow | undefined): boolean {
  const tableRows = steps
    .flatMap((step) => step.arguments)
    .flatMap((argument) => (argument.kind === 'table' ? argument.rows : []));
  return [row, ...tableRows].some((each) => each?.cells.some((cell) => /[\\\n]/.test(cell)));
}

function spelling(
  scenario: Scenario,
  background: readonly Step[],
  row: ExampleRow | undefined,
  cell: Rewrite,
  format: ReportFormat,
): Spelling {
  const cells = row?.cells.map(cell) ?? [];
  const fill = row ? filler({ ...row, cells }, format) : unchanged;
  const steps = [
    ...background.map((step) => contentOf(step, isPython(format) ? fill : unchanged, cell)),
    ...scenario.steps.map((step) => contentOf(step, fill, cell)),
  ];
  let values = '';
  if (row && format === 'messages') values = namedValues(row.header, cells);
  if (format === 'pytest-bdd') values = cells.join('-');
  return {
    name: nameKey(fill(scenario.name)),
    steps: steps.map((step) => fingerprint(step, format)),
    values,
  };
}

/** Puts a row's values in place of its placeholders, the way that the format's runner does. */
function filler({ header, cells, id, tableName }: ExampleRow, format: ReportFormat): Rewrite {
  const pairs = header.map((name, column): [string, string] => [`<${name}>`, cells[column] ?? '']);
  if (format === 'pytest-bdd') {
    const values = new Map(pairs);
    return (text) => text.replace(/<[^>\n]+>/g, (found) => values.get(found) ?? found);
  }
  if (isBehave(format)) {
    const [table = '', row = ''] = id.split('.');
    pairs.push(['<examples.name>', tableName], ['<examples.index>', table]);
    pairs.push(['<row.index>', row], ['<row.id>', id]);
  }
  return (text) =>
    text.includes('<')
      ? pairs.reduce((filled, [name, value]) => filled.replaceAll(name, () => value), text)
      : text;
}

function contentOf(step: Step, fill: Rewrite, cell: Rewrite): StepContent {
  const docString = step.arguments.find((argument) => argument.kind === 'docstring');
  const table = step.arguments.find((argument) => argument.kind === 'table');
  return {
    keyword: step.keyword,
    text: fill(step.text),
    docString: docString && fill(docString.content),
    mediaType: docString?.mediaType && fill(docString.mediaType),
    table: table?.rows.map((row) => row.cells.map((value) => fill(cell(value)))),
  };
}
