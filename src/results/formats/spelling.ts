/** How runners spell a case, for the `spell` of each format. */
import type { Step } from '../../suite/feature.js';
import type { ExampleRow, Spelling, StepContent, WrittenCase } from '../report-format.js';

export type Rewrite = (text: string) => string;

/** Where a runner differs from Gherkin's own compiler, and what its report has of a row. */
export interface SpellingRules {
  /** Puts a row's values in place of its placeholders. */
  readonly filler?: (row: ExampleRow) => Rewrite;
  readonly fillsBackground?: boolean;
  /** It keeps a cell's backslash escapes, or some of them. */
  readonly keepsEscapes?: boolean;
  readonly values?: (header: readonly string[], cells: readonly string[]) => string;
}

const unchanged: Rewrite = (text) => text;
const CELL_ESCAPES: readonly Rewrite[] = [
  (cell) => cell.replaceAll('\\', '\\\\'),
  (cell) => cell.replaceAll('\\', '\\\\').replaceAll('\n', '\\n'),
  (cell) => cell.replaceAll('\n', '\\n'),
];

export function spellings(
  written: WrittenCase,
  rules: SpellingRules = {},
): [Spelling, ...Spelling[]] {
  const usual = spelling(written, rules, unchanged);
  const escapes = rules.keepsEscapes && hasEscapes(written) ? CELL_ESCAPES : [];
  // Older runners leave the placeholders in an outline's name.
  const { name } = written.scenario;
  const unfilled = name === usual.name ? [] : [{ ...usual, name }];
  return [usual, ...escapes.map((cell) => spelling(written, rules, cell)), ...unfilled];
}

/** Replaces each name in turn, so that a value may hold a later placeholder. */
export function fillInTurn({ header, cells }: Pick<ExampleRow, 'header' | 'cells'>): Rewrite {
  const fillOne = (text: string, name: string, column: number): string =>
    text.replaceAll(`<${name}>`, () => cells[column] ?? '');
  return (text) => (text.includes('<') ? header.reduce(fillOne, text) : text);
}

/** For runners that choose a definition by keyword too. They may alter its case and spacing. */
export function withKeyword({ keyword, text }: StepContent): string {
  return `${keyword.trim()} ${text.trim()}`
    .trim()
    .replace(/^\S+/, (word) => word.toLowerCase())
    .replace(/^((?:\S+ ){0,2}\S*qu') /, '$1');
}

function hasEscapes({ background, scenario, row }: WrittenCase): boolean {
  const tableRows = [...background, ...scenario.steps]
    .flatMap((step) => step.arguments)
    .flatMap((argument) => (argument.kind === 'table' ? argument.rows : []));
  return [row, ...tableRows].some((each) => each?.cells.some((cell) => /[\\\n]/.test(cell)));
}

function spelling(
  { scenario, background, row }: WrittenCase,
  { filler = fillInTurn, fillsBackground, values }: SpellingRules,
  cell: Rewrite,
): Spelling {
  const cells = row?.cells.map(cell) ?? [];
  const fill = row ? filler({ ...row, cells }) : unchanged;
  return {
    name: fill(scenario.name),
    values: row && values ? values(row.header, cells) : '',
    steps: [
      ...background.map((step) => contentOf(step, fillsBackground ? fill : unchanged, cell)),
      ...scenario.steps.map((step) => contentOf(step, fill, cell)),
    ],
  };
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
