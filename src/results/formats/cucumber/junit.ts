/**
 * The JUnit XML of Cucumber's own formatters, and of the build tools that run cucumber-jvm.
 * It takes any test case, as nothing marks these but their names.
 */

import { only } from '../../../support/collections.js';
import { translatable } from '../../../support/words.js';
import type { RecordedCase, RecordedFeature, RecordedStep } from '../../recorded-run.js';
import type { ReportFormat, WrittenCase } from '../../report-format.js';
import { isProblem, worstStatus } from '../../status.js';
import { type JunitCase, type JunitDialect, junitOutcome, outputOf } from '../junit.js';
import type { KeptText } from '../kept-text.js';
import { alias, filledName, namedCase, namedFormat } from '../named-case.js';
import { outcomeFrom } from '../outcomes.js';
import { childrenOf } from '../xml-report.js';

/** In place of a feature's name: for a name that opens with it, and for a report without it. */
const [IN_THE_NAME, ANY_FEATURE] = ['\x01', '\x02'];
/** Build tools may give the class that started the run, or the keyword above a row. */
const NO_FEATURE = /^(?:[a-z_]\w*\.)+[A-Z][\w$]*$|^[A-Z]\w*(?:Tests?|IT|Runner|Suite)$|^Examples$/;
/** Surefire 2.12 cuts a name before its first bracket, and leaves the space. */
const CUT = '\x03';
/** What tells apart the cases of one name that ran: ` #2`, ` 2`, `_2` or ` [1]`. */
const COUNTER = /(?: #| |_| \[)(\d{1,6})\]?$/;
/** Surefire has `runScenario["Name", "Feature"](1)`, and Gradle `runScenario[0]("Name", "Feature")`. */
const TESTNG_NAME =
  /^(?:runScenario|scenario)(?:\[\d+\]\(|\[)"(.*)", "(?:Optional\[(.*)\]|(.*))"(?:\)|\](?:\(\d+\))?)$/s;
/** The pretty plugin prints a case's file and line after its title. */
const PRINTED_PLACE = /# (?:\S{0,500}[/:])?([\w.-]{1,200}\.feature):(\d{1,6})/g;
/** Converters of Cucumber JSON give a scenario's id for its class. */
const SCENARIO_ID = /^[^\s;]+;\S+$/;
const LISTED_STEP = /\.(passed|failed|skipped|pending|undefined|ambiguous|not executed)$/;
/** Dots fill each step of a listing to this width. */
const LISTING_WIDTH = 72;
const UNFINISHED = [
  [/^\S*UndefinedStepException|^The step .* undefined/, 'undefined'],
  [/^\S*PendingException|^TODO: implement me/, 'pending'],
] as const;

const format: ReportFormat = {
  ...namedFormat(
    { ofWritten, ofRecorded },
    translatable(
      "Cucumber's JUnit XML may leave out a failure in a hook around the whole run, and cannot " +
        'tell whether a table or a doc string changed.',
    ),
  ),
  // Some languages have no space after a keyword, and the dots of a listing hide a full stop.
  recordedParts: ({ keyword, text }) => [`${keyword}${text}`.replace(/\s+|(?<!\.)\.+$/g, '')],
};

export const cucumberJunit: JunitDialect = {
  title: "Cucumber's JUnit XML",
  read(testCase) {
    const [, scenario, optional, plain] = TESTNG_NAME.exec(testCase.name) ?? [];
    const className = testCase.className.replace(SCENARIO_ID, '');
    const label = optional ?? plain ?? (className || (testCase.suite.attributes.name ?? ''));
    const name = scenario ?? testCase.name;
    const counter = / #(\d{1,6})$/.exec(name)?.[1];
    const recorded = withListing(testCase, name) ?? withoutListing(testCase, name);
    // With a listing, the first of a name has no counter.
    const counted = recorded.steps ? COUNTER.exec(name)?.[1] : counter;
    // In a parallel run, one test case may hold what several printed.
    const [, file, line] = only([...outputOf(testCase).matchAll(PRINTED_PLACE)]) ?? [];
    const ordinal = counted ?? (recorded.steps ? undefined : line);
    return {
      format,
      uri: file && NO_FEATURE.test(label) ? file : label,
      recorded: { ...recorded, ordinal: ordinal ? Number(ordinal) : undefined },
    };
  },
};

function ofWritten(written: WrittenCase): string[] {
  const { name: feature, source } = written.feature;
  const file = source.slice(source.lastIndexOf('/') + 1);
  // Older Surefire takes whatever stands right above a case for its class.
  const parent = written.row ? written.row.tableName : written.rule?.name;
  return namesOf(written).flatMap((name) => [
    alias(feature, name),
    alias(parent || feature, name),
    alias(file, name),
    alias(IN_THE_NAME, `${feature} - ${name}`),
    alias(ANY_FEATURE, name),
  ]);
}

function namesOf(written: WrittenCase): string[] {
  const { rule, scenario, row } = written;
  const filled = filledName(written);
  const path = (...parts: (string | undefined)[]): string =>
    [rule?.name, ...parts].filter(Boolean).join(' - ');
  const names = [filled, scenario.name, path(filled), rule ? `${rule.name}: ${filled}` : filled];
  // JUnit 4 and the JUnit platform each have a word for no name.
  if (!scenario.name) names.push('EMPTY_NAME', scenario.keyword);
  if (filled.includes(' (')) names.push(`${filled.slice(0, filled.indexOf('('))}${CUT}`);
  if (!row) return names;
  const numbers = [`#${row.id}`, `Example #${row.id}`, `Example #${row.id.split('.')[1]}`];
  const own = filled === scenario.name ? numbers : numbers.flatMap((n) => [n, `${n}: ${filled}`]);
  const table = scenario.examples[Number.parseInt(row.id, 10) - 1];
  // The JUnit platform calls a table with no name by its keyword.
  const tables = row.tableName ? [row.tableName] : ['', table?.keyword];
  const long = tables.flatMap((name) => [...own, filled].map((n) => path(scenario.name, name, n)));
  return [...names, ...own, ...long];
}

function* ofRecorded(
  { name, steps, ordinal }: RecordedCase,
  { uri }: RecordedFeature,
): Generator<string> {
  const names = name.endsWith(' ') ? [`${name}${CUT}`, name] : [name];
  if (Number(COUNTER.exec(name)?.[1]) === ordinal) names.push(name.replace(COUNTER, ''));
  // The steps will show whether the row still has these values.
  if (steps) names.push(name.replace(/(#\d+\.\d+): .*/s, '$1'));
  // JUnit 4 numbers the features of one name.
  const labels = [uri, uri.replace(/ #\d+$/, ''), IN_THE_NAME];
  if (NO_FEATURE.test(uri)) labels.push(ANY_FEATURE);
  for (const label of labels) for (const each of names) yield alias(label, each);
}

function withoutListing(testCase: JunitCase, name: string): RecordedCase {
  const outcome = junitOutcome(testCase);
  const unfinished = UNFINISHED.find(([sign]) => sign.test(outcome.message ?? ''));
  return namedCase(name, { ...outcome, status: unfinished?.[1] ?? outcome.status });
}

/** Older cucumber-jvm lists the steps in the failure, above the stack trace. */
function withListing(testCase: JunitCase, name: string): RecordedCase | undefined {
  const { element, kept } = testCase;
  const [verdict] = childrenOf(element, 'failure', 'error', 'skipped');
  const [above = '', trace] = verdict?.text.split(/^\s*StackTrace:$/m) ?? [];
  const inVerdict = listedSteps(above, kept);
  const steps = inVerdict ?? listedSteps(outputOf(testCase), kept);
  if (!steps) return undefined;
  const given = junitOutcome(testCase);
  const message = inVerdict ? kept.message(verdict?.attributes.message, trace) : given.message;
  const ofSteps = worstStatus(steps.map(({ outcome }) => outcome.status));
  // A failure stands for an undefined or pending step too, and else comes from a hook.
  const status = isProblem(ofSteps) ? ofSteps : worstStatus([given.status, ofSteps]);
  const culprit = steps.find(({ outcome }) => outcome.status === 'failed');
  if (culprit)
    steps[steps.indexOf(culprit)] = { ...culprit, outcome: { ...culprit.outcome, message } };
  return namedCase(name, { ...given, status, message: culprit ? undefined : message }, { steps });
}

/** Undefined for any other text, such as what the steps printed. */
function listedSteps(listing: string, kept: KeptText): RecordedStep[] | undefined {
  const whole = listing.trim();
  if (!LISTED_STEP.test(whole.slice(-20))) return undefined;
  const steps: RecordedStep[] = [];
  let entry = '';
  for (const line of whole.split(/\r?\n/)) {
    // A value from a row may break a step's text over lines.
    entry += line;
    const end = LISTED_STEP.exec(line);
    if (!end) continue;
    if (entry.length < LISTING_WIDTH) return undefined;
    let length = entry.length - end[0].length;
    while (entry[length - 1] === '.') length--;
    const text = kept.name(entry.slice(0, length));
    const outcome = outcomeFrom(end[1] === 'not executed' ? 'skipped' : end[1]);
    // cucumber-js 8 to 10 list hooks too.
    if (!/^(?:Before|After)$/.test(text))
      steps.push({ keyword: '', text, outcome, definitions: [] });
    entry = '';
  }
  return steps;
}
