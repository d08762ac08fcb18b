/** How SpecFlow and Reqnroll name the tests that they generate, under any .NET test framework. */
import type { RecordedCase } from '../../recorded-run.js';
import type {
  Allowance,
  NamedCase,
  NamedPart,
  ReportFormat,
  StepTrace,
  WrittenCase,
} from '../../report-format.js';
import type { Outcome } from '../../results.js';
import { alias, filledName, namedCase, namedFormat } from '../named-case.js';
import type { PlacedCase } from '../run-builder.js';
import { spellings } from '../spelling.js';
import { argumentsAliases, cellsAliases, pickleIndexOf } from './specflow-arguments.js';

export interface DotnetTest {
  /** With its namespace. */
  readonly className: string;
  /** As a test explorer shows it: the method or the title, then a row's arguments. */
  readonly displayName: string;
  readonly method?: string;
  /** A row's values, where the report has them beside the name. */
  readonly cells?: readonly string[];
  readonly outcome: Outcome;
  readonly trace?: StepTrace;
}

/** How many marks in a name are tried as the start of its row. */
const MAX_MARKS = 8;
/** What may follow a class: its assembly, a fixture's arguments, or SpecFlow+ Runner's id. */
const AFTER_CLASS = /(?<=\SFeature)(?:, |\(").*|\.#\(\)::.*/s;
/** Alone, or before the quoted arguments of NUnit or xUnit. Anything else there is a title. */
const METHOD = /^[\p{L}\p{M}\p{N}_]+(?=$|\((?:[^\s",:()]+: )?\\?")/u;
/** SpecFlow+ Runner runs a test once for each of its targets. */
const TARGET = / \(target: [^()]*\)$/;
/** The generator's plain letters for those that have no accent to take off. */
const LETTERS: Readonly<Record<string, string>> = {
  ß: 'b',
  æ: 'ae',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  œ: 'oe',
  ı: 'i',
  ς: 'σ',
  µ: 'μ',
};
/** Each framework has its own status for an unfinished scenario, but the words are the same. */
const UNFINISHED = [
  [/No matching step definition found/, 'undefined'],
  [/step definitions are not implemented yet|PendingStepException|Test pending:/, 'pending'],
  [/Ambiguous step definitions found/, 'ambiguous'],
] as const;

const format: ReportFormat = {
  ...namedFormat({ ofWritten, ofRecorded, allows, partIsOneFile: true }),
  spell: (written) => spellings(written, { values: (_, cells) => valuesOf(cells) }),
};

export function specflowCase(test: DotnetTest): PlacedCase {
  const { cells, outcome, trace } = test;
  const className = test.className.replace(AFTER_CLASS, '');
  const local = (name: string): string => {
    const owner = [test.className, className].find((each) => name.startsWith(`${each}.`));
    return owner === undefined ? name : name.slice(owner.length + 1);
  };
  const name = local(test.displayName).replace(TARGET, '');
  const opening = (outcome.message ?? '').slice(0, 300);
  const passed = outcome.status === 'passed';
  const unfinished = passed
    ? trace?.unwritten
    : UNFINISHED.find(([words]) => words.test(opening))?.[1];
  const status = unfinished ?? outcome.status;
  const details: Partial<RecordedCase> = {
    testFunction: METHOD.exec(local(test.method ?? ''))?.[0],
    values: cells && valuesOf(cells),
    ordinal: pickleIndexOf(name),
    trace,
    retried: passed && trace?.wasRetried === true,
  };
  return { format, uri: className, recorded: namedCase(name, { ...outcome, status }, details) };
}

function valuesOf(cells: readonly string[]): string {
  return JSON.stringify(cells.map((cell) => cell.replace(/\s+/g, ' ').trim()).sort());
}

/** The same for a title and for the identifier that is made from it. */
function identifier(title: string): string {
  return title
    .toLowerCase()
    .normalize('NFD')
    .replace(/[ßæøłđðœıςµ]/g, (letter) => LETTERS[letter] ?? letter)
    .replace(/[^\p{Ll}\p{Lu}\p{Lo}\p{Nl}\p{Nd}_.\n-]/gu, '')
    .replace(/[_.\n-]+/g, '_')
    .replace(/^_|_$/g, '');
}

/** An identifier loses a title's signs, so a name that is a title must have the same ones. */
function allows({ name, testFunction }: NamedCase): Allowance | undefined {
  const opening = /^[\p{L}\p{M}\p{N}_]+(?=$| ?\()/u.exec(name)?.[0];
  if (opening && opening === (testFunction ?? opening)) return undefined;
  const bare = (text: string): string =>
    text
      .normalize()
      .toLowerCase()
      .replace(/[\s\\"]+/g, '');
  const own = bare(name);
  return (written) =>
    [written.scenario.name, filledName(written)]
      .map(bare)
      .some(
        (title) =>
          own.startsWith(title) &&
          (own === title || (!!written.row && /^[(:,]/.test(own.slice(title.length)))),
      );
}

function ofWritten(written: WrittenCase): string[] {
  const { name, source } = written.feature;
  const owners = ownersOf(source.split('/').at(-2), name);
  return methodsOf(written).flatMap((parts) => owners.map((owner) => alias(owner, ...parts)));
}

/** A namespace ends with the file's folder, which tells apart two features of one name. */
function ownersOf(folder: string | undefined, title: string): string[] {
  return [`${identifier(folder ?? '')}.${identifier(title)}`, identifier(title)];
}

/** Each is a method, and a row's values if it takes any. */
function methodsOf({ scenario, row }: WrittenCase): string[][] {
  const method = identifier(scenario.name);
  if (!row) return [[method]];
  // Without row tests, each row is a method, named after its table and its first cell or number.
  const [table = 0, number = 0] = row.id.split('.').map((part) => Number(part) - 1);
  const unnamed = scenario.examples.filter(({ name }) => !name).length;
  const set = row.tableName || (unnamed > 1 ? `ExampleSet${table}` : '');
  const methods = [row.cells[0], `Variant${number}`].flatMap((variant) => [
    [identifier(`${scenario.name}_${set}_${variant}`)],
    [method, 'titled', `${variant}`.replaceAll(' ', '')],
    [method, 'titled', `${row.tableName},${variant}`.replaceAll(' ', '')],
  ]);
  const rows = [...cellsAliases(row.cells), `Data Row ${row.index}`];
  return [[method, 'every', 'row'], ...methods, ...rows.map((values) => [method, values])];
}

function* ofRecorded(recorded: RecordedCase, { uri }: NamedPart): Generator<string> {
  const { name, testFunction, status } = recorded;
  const marks = (mark: RegExp): number[] =>
    [...name.matchAll(mark)].slice(0, MAX_MARKS).map(({ index }) => index);
  for (const owner of recordedOwners(uri, testFunction)) {
    for (const index of name.endsWith(')') ? marks(/\(/g) : []) {
      const method = identifier(testFunction ?? name.slice(0, index));
      for (const values of argumentsAliases(name.slice(index + 1, -1)))
        yield alias(owner, method, values);
    }
    yield alias(owner, identifier(testFunction ?? name));
    // The title of a row's own method is `Outline: first cell`, or has a comma there.
    for (const index of testFunction ? [] : marks(/[:,] /g)) {
      const variant = name.slice(index + 1).replaceAll(' ', '');
      yield alias(owner, identifier(name.slice(0, index)), 'titled', variant);
    }
    // xUnit does not list the rows of an ignored outline.
    if (status === 'skipped' && identifier(name) === identifier(testFunction ?? name))
      yield alias(owner, identifier(name), 'every', 'row');
  }
}

function recordedOwners(className: string, testFunction: string | undefined): string[] {
  const [last = '', folder] = className.split(/[.+]/).reverse();
  const generated = /^\S*Feature$/.test(last) ? ownersOf(folder, last.replace(/Feature$/, '')) : [];
  // SpecFlow+ Runner, and NUnit with friendly names, give titles for the class and the method.
  if (testFunction && !className.includes(' ')) return generated;
  const namespace =
    /^(?:[\p{L}_][\p{L}\p{N}_]*\.(?=[\p{L}_]|(?<!\d\.)\S))*/u.exec(className)?.[0] ?? '';
  return [
    ...generated,
    ...ownersOf(namespace.split('.').at(-2), className.slice(namespace.length)),
  ];
}
