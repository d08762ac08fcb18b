/** pytest's JUnit XML, which has only the names that pytest-bdd gave the test functions. */

import { withoutTrailingComment } from '../../../suite/old-pytest-names.js';
import { scenariosOf } from '../../../suite/walk.js';
import { groupBy } from '../../../support/collections.js';
import type { NamedCase, NamedPart, WrittenCase } from '../../report-format.js';
import type { JunitDialect } from '../junit.js';
import { junitOutcome } from '../junit-verdict.js';
import { alias, namedCase, namedFormat } from '../named-case.js';
import { quotedIn } from '../step-lines.js';
import { childAt } from '../xml-report.js';
import { rowReadings, splitTestId } from './ids.js';

/** How many of a test's other cases are asked which part of an id is the row. */
const MAX_WITNESSES = 20;

const MISSING_STEP = /Step definition is not found: \S+ "(.*)"\. Line \d/;
/** With `junit_family=xunit1`, a test case has the file that defines its function. */
const MADE_BY_PYTEST_BDD = /pytest_bdd[\\/]/;
const TEST_CLASS = /(?:^|\.)(?:test_\w*|\w*_test)\.[A-Z]\w*$/;
export const ORDINARY = 'it is an ordinary test, which pytest-bdd did not make of a scenario';
const NO_SIGN = "nothing shows that the test is a scenario, so add pytest-bdd's JSON report";
const CUCUMBER_SUITE = /^(?:Cucumber|cucumber-js|.*\.JUnitFormatter)$/;

/** The parameters in the ids of each test function of a module. */
const parametersByPart = new WeakMap<NamedPart, Map<string, Set<string>>>();

export const format = namedFormat({
  ofWritten: ({ scenario: { name }, row }) =>
    [name, withoutTrailingComment(name)].map((each) =>
      alias(functionName(each), row?.cells.join('-') ?? ''),
    ),
  ofRecorded,
  doubts,
});

export const pytestJunit: JunitDialect = {
  title: "pytest's JUnit XML",
  read(testCase) {
    const { name, className, suite, element, kept } = testCase;
    const { name: writer = '' } = suite.attributes;
    // A project may rename pytest's suite, and may call a scenario `test_login`.
    const fromPytest =
      writer === 'pytest' || (/^test_[^\s[]*(?:\[|$)/.test(name) && !CUCUMBER_SUITE.test(writer));
    if (!fromPytest) return undefined;
    const outcome = junitOutcome(testCase);
    const missing = /^(?:E +)?\S*StepDefinitionNotFoundError/.test(outcome.message ?? '');
    const status = missing && outcome.status === 'failed' ? 'undefined' : outcome.status;
    // pytest numbers equal ids in the order of their rows.
    const ordinal = Number(/(\d{1,6})\]$/.exec(name)?.[1] ?? Number.NaN);
    const { file } = element.attributes;
    const failure = status === 'failed' ? childAt(element, 'failure') : undefined;
    const isScenario = missing || MADE_BY_PYTEST_BDD.test(`${file} ${failure?.text}`);
    // Before pytest had a root around its suite, pytest-bdd gave its tests the module's file.
    const isOrdinary =
      (file && className && suite.parent) ||
      TEST_CLASS.test(className) ||
      isPlainFunction(name, failure?.text);
    const details = {
      testId: name,
      ordinal: Number.isNaN(ordinal) ? undefined : ordinal,
      quotedSteps: missing ? quotedIn(outcome.message, kept, MISSING_STEP) : undefined,
      isScenario,
      // The JSON lacks a scenario only if it ended before its first step.
      needsSteps: !isScenario && (status === 'passed' || failure !== undefined),
      unproven: !isScenario && isOrdinary ? ORDINARY : undefined,
    };
    return { format, uri: className, recorded: namedCase(name, { ...outcome, status }, details) };
  },
};

/** A trace opens with the source of the test, and that of a scenario has a decorator. */
function isPlainFunction(name: string, trace = ''): boolean {
  const at = trace.indexOf(`def ${splitTestId(name).testFunction}(`);
  return at >= 0 && !/^\s*@(?!pytest\.mark\.)/m.test(trace.slice(0, at));
}

/**
 * Where nothing marks a test as a scenario, its module must show that it runs the test's feature.
 * pytest-bdd adds `_1` to a name that is taken, so a test also yields to a namesake that did worse.
 */
function doubts(
  part: NamedPart,
  fits: (recorded: NamedCase) => WrittenCase[],
): Map<NamedCase, string> {
  const found = part.cases.flatMap((recorded) =>
    fits(recorded).map((written) => ({
      ...written,
      recorded,
      test: splitTestId(recorded.name).testFunction,
    })),
  );
  const testsIn = (cases: typeof found): number => new Set(cases.map(({ test }) => test)).size;
  const module = lettersOf(part.uri.replace(/^.*\./, '').replace(/^test_|_test$/, ''));
  const features = [...groupBy(found, ({ feature }) => feature)].map(([feature, own]) => ({
    own,
    isProven: own.some(({ row, recorded }) => row || recorded.isScenario),
    isNamed: [feature.name, feature.source.replace(/^.*\/|\.feature.*/g, '')]
      .map(lettersOf)
      .some((each) => each && module.includes(each)),
    tests: testsIn(own),
    isWhole: testsIn(own) >= [...scenariosOf(feature)].length,
  }));
  const isOfScenarios =
    features.some(({ isProven }) => isProven) || testsIn(found) * 2 > parametersOf(part).size;
  const areMany = testsIn(found) > 1;
  const isForOne = features.some(({ isNamed }) => isNamed);
  const runsWhole = features.some(({ isWhole, tests }) => isWhole && tests > 1);
  const shown = features.filter(({ isProven, isNamed, tests, isWhole }) => {
    // A module for many features may have one test of a feature, if that is all or a filter chose it.
    const isOneOfMany = !isForOne && areMany && (isWhole || !runsWhole);
    return isOfScenarios && (isProven || isNamed || tests > 1 || isOneOfMany);
  });
  const trusted = new Set(
    [
      ...groupBy(
        shown.flatMap(({ own }) => own),
        ({ scenario }) => scenario,
      ).values(),
    ].flatMap((rivals) => {
      const certain = new Set(
        rivals.flatMap(({ recorded, test }) => (recorded.needsSteps ? [] : test)),
      );
      const yields =
        certain.size > 0 && rivals.every(({ recorded }) => fits(recorded).length === 1);
      return rivals.flatMap(({ recorded, test }) => (yields && !certain.has(test) ? [] : recorded));
    }),
  );
  const doubted = found.filter(({ recorded }) => recorded.needsSteps && !trusted.has(recorded));
  return new Map(doubted.map(({ recorded }) => [recorded, NO_SIGN]));
}

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

export function functionName(scenario: string): string {
  const word = scenario.replaceAll(' ', '_').replace(/[^\p{L}\p{N}_]/gu, '');
  return `test_${word.replace(/^\p{Nd}+_*/u, '').toLowerCase()}`;
}

function* ofRecorded({ name }: NamedCase, part: NamedPart): Generator<string> {
  const { testFunction, values: id } = splitTestId(name);
  const functions = parametersOf(part);
  const ids = functions.get(testFunction) ?? new Set();
  // A second scenario of one name gains `_1`, and nothing tells which of them that is.
  const first = testFunction.replace(/_\d+$/, '');
  for (const each of first !== testFunction && functions.has(first)
    ? [testFunction, first]
    : [testFunction]) {
    for (const { values, rest, numbered } of rowReadings(id)) {
      if (numbered && !isRepeated(id, ids)) continue;
      if (values === '' || rest === '') yield alias(each, values);
      else if (ids.size > 1 ? isOtherParameter(rest, ids) : isShared(rest, id, functions))
        yield alias(each, values);
    }
  }
}

/** Equal ids are numbered from 0, so there are at least two. */
function isRepeated(id: string, ids: ReadonlySet<string>): boolean {
  return ['0', '1'].every((number) => ids.has(id.replace(/\d{1,6}$/, number)));
}

/** Every row runs with another parameter, but not with the `non` of `non-refundable`. */
function isOtherParameter(rest: string, ids: ReadonlySet<string>): boolean {
  let asked = 0;
  for (const id of ids) {
    const shared = [...rowReadings(id)].some(
      ({ values }) => ids.has(`${rest}-${values}`) || ids.has(`${values}-${rest}`),
    );
    if (!shared) return false;
    if (++asked === MAX_WITNESSES) break;
  }
  return true;
}

/** A test with one row has no other to compare with, but other tests have its parameter too. */
function isShared(rest: string, own: string, functions: ReadonlyMap<string, Set<string>>): boolean {
  const hasRest = (id: string): boolean => id !== own && `-${id}-`.includes(`-${rest}-`);
  for (const ids of functions.values()) if ([...ids].some(hasRest)) return true;
  return false;
}

function parametersOf(part: NamedPart): Map<string, Set<string>> {
  let known = parametersByPart.get(part);
  if (!known) {
    const ids = part.cases.map(({ name }) => splitTestId(name));
    const groups = [...groupBy(ids, ({ testFunction }) => testFunction)];
    known = new Map(groups.map(([name, own]) => [name, new Set(own.map(({ values }) => values))]));
    parametersByPart.set(part, known);
  }
  return known;
}
