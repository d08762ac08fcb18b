/**
 * The JUnit XML of Cucumber's own formatters, of build tools, and of any writer with no dialect.
 * It takes any test case, as nothing marks these but their names.
 */

import { unescape as percentDecoded } from 'node:querystring';
import { only } from '../../../support/collections.js';
import { amount } from '../../../support/fields.js';
import { translatable } from '../../../support/words.js';
import type { RecordedCase, RecordedStep } from '../../recorded-run.js';
import type { ReportFormat, Spelling, WrittenCase } from '../../report-format.js';
import { isProblem, worstStatus } from '../../status.js';
import { type JunitCase, type JunitDialect, outputOf } from '../junit.js';
import { junitOutcome } from '../junit-verdict.js';
import type { KeptText } from '../kept-text.js';
import { namedCase, namedFormat, ONLY_TESTS } from '../named-case.js';
import { doubtedPass, outcomeFrom } from '../outcomes.js';
import type { PlacedCase } from '../run-builder.js';
import { opensWithKeyword, quotedIn } from '../step-lines.js';
import { childAt, childrenOf, type ReportElement } from '../xml-report.js';
import { BY_FILE, BY_FILE_AND_PLAIN_NAME, BY_NAMES, COUNTER, NO_FEATURE } from './junit-names.js';

interface Place {
  readonly path: string;
  /** The case's name without the path. */
  readonly title: string;
  readonly line?: number;
}

const PLACE = /(?:^|: )((?:(?!: ).){1,500}\.feature(?:\.md)?)(?::(\d{1,6}))?(?=$|:)/;
/** A title may speak of a file too, so a path counts only with its line, or before a joint. */
const PLACE_IN_NAME =
  /(?:^|:? [([#]?)([^\s([]{1,500}\.feature(?:\.md)?)(?::(\d{1,6})(?::\d+)?[)\]]?|(?=::| [>›] ))/;
/** Cypress numbers the rows of an outline. */
const ROW_NUMBER = / \(example #(\d{1,6})\)$/;
/** TestNG's methods, with no arguments or with those that Java prints as an address. */
const NAMELESS = /^(?:runScenario|scenario|feature)(?:\[\d*\]|\(\d*\)|[[(].*@[\da-f]+[\])])*$/;
const NO_NAMES = 'the report has no names of scenarios, so use Cucumber Messages or JSON';
/** WebdriverIO and cucumber-rs print a mark before each step, not always on a line of its own. */
const TICKED_STEP = /(?:[✅❗⚠✔✘]\uFE0F?|^ *\?)>? +([^✅❗⚠\n]*)/gmu;
const QUOTED_STEPS = [
  // jest-cucumber's message, and a frame in the stack trace of cucumber-jvm.
  /Failing step: "(.*)"$/m,
  /\bat ✽\.(.{1,500}?)\((?:(?:file|classpath):.{0,500}|[^()\n]{0,500})\.feature:\d+\)/,
];
/** Surefire has `runScenario["Name", "Feature"](1)`, and Gradle `runScenario[0]("Name", "Feature")`. */
const TESTNG_NAME =
  /^(?:runScenario|scenario)(?:\[\d+\]\(|\[)"(.*)", "(?:Optional\[(.*)\]|(.*))"(?:\)|\](?:\(\d+\))?)$/s;
/** The pretty plugin prints a case's file and line after its title. */
const PRINTED_PLACE = /# (?:\S{0,500}[/:])?([\w.-]{1,200}\.feature):(\d{1,6})/g;
/** Converters of Cucumber JSON give a scenario's id for its class. */
const SCENARIO_ID = /^[^\s;]+;\S+$/;
const RESULT = 'passed|failed|skipped|pending|undefined|ambiguous|not executed';
const LISTED_STEP = new RegExp(`\\.(${RESULT})$`);
const AFTER_LISTED_STEP = new RegExp(`\n(?<=\\.(?:${RESULT})\n)`);
/** Dots fill each step of a listing to this width. */
const LISTING_WIDTH = 72;
/** cucumber-js 8 to 10 cut each line of a listing to 80, which leaves at least 68 for the step. */
const CUT_LINE = /^(?=.{80}$).*\.{3}[a-z]+$/s;
const CUT_STEP = 68;
const UNFINISHED = [
  [/^\S*UndefinedStepException|^The step .* undefined/, 'undefined'],
  [/^\S*PendingException|^TODO: implement me/, 'pending'],
] as const;

/** A step with a mark before it or a word after it, or a verdict that opens a line. */
const LOGGED_PROBLEMS = [
  /(?:[❗❌⚠✘✗✖]\uFE0F?|^ *\?|\[(?:fail|skip)\w*\])>? +(.*)/gimu,
  /^[ \t]*(\S.{0,500}?)(?:\.\.\. ?|… ?| \[)(?:fail(?:ed)?|skip(?:ped)?|pending|undefined)\]? *$/gim,
  /^ *(?:test|scenario|step):? (?:failed|skipped)\b/gim,
  /^ *(?:FAILED|SKIPPED)\b/gm,
];
const OF_LISTING = translatable(
  "Cucumber's JUnit XML may leave out a failure in a hook around the whole run, and cannot " +
    'tell whether a table or a doc string changed.',
);

export const LISTING_FORMAT: ReportFormat = {
  ...namedFormat(BY_NAMES),
  // Some languages have no space after a keyword, and the dots of a listing hide a full stop.
  recordedParts: ({ keyword, text }) => [`${keyword}${text}`.replace(/\s+|(?<!\.)\.+$/g, '')],
};

const formatOfCutListing: ReportFormat = {
  ...LISTING_FORMAT,
  spell: (written) => [asListed(written)],
  recordedParts: (step) =>
    LISTING_FORMAT.recordedParts({ ...step, text: step.text.slice(0, CUT_STEP) }),
  lacksPartOf: (written) => asListed(written).steps.some(({ text }) => text.length > CUT_STEP),
};

/** With each keyword in its step's text, since the space after it counts for the cut. */
function asListed(written: WrittenCase): Spelling {
  const [usual] = LISTING_FORMAT.spell(written);
  const given = [...written.background, ...written.scenario.steps];
  const steps = usual.steps.map(({ keyword, text }, at) => ({
    keyword: '',
    text: [keyword, text].join(given[at]?.spaced ? ' ' : ''),
  }));
  return { ...usual, steps };
}

const formatWithFiles: ReportFormat = { ...LISTING_FORMAT, naming: BY_FILE, listsAttempts: true };
const formatOfWebdriverIo: ReportFormat = { ...formatWithFiles, naming: BY_FILE_AND_PLAIN_NAME };

export const cucumberJunit: JunitDialect = {
  title: "Cucumber's JUnit XML",
  read(testCase) {
    const place = placeOf(testCase);
    const placed = place ? inFile(testCase, place) : byNames(testCase);
    const blindSpot = placed.recorded.steps ? OF_LISTING : blindSpotOf(testCase.suite);
    return { ...placed, blindSpot };
  },
};

/** Surefire and Gradle record a failure outside the tests as a test case of its own. */
export function blindSpotOf(suite: ReportElement): string | undefined {
  return !suite.parent && childAt(suite, 'properties') ? undefined : ONLY_TESTS;
}

/** A file among the names or attributes, with the line that may follow it. */
function placeOf({ element, suite, name, className }: JunitCase): Place | undefined {
  const { file, line } = element.attributes;
  const texts = [name, file, propertyOf(suite, 'featureFile'), className, suite.attributes.file];
  for (const [at, text = ''] of [...texts, suite.attributes.name].entries()) {
    if (!text.includes('.feature')) continue;
    const [whole, path, number = line] = (at === 0 ? PLACE_IN_NAME : PLACE).exec(text) ?? [];
    if (!whole || !path) continue;
    const [before = '', after = ''] = at === 0 ? name.split(whole) : [name];
    const title =
      `${before.replace(/ [-–—|]$/, '')} ${after.replace(/^(?:::?| [-–—|>›»]) ?/, '')}`.trim();
    const given = number ?? /^line:? (\d+)$/i.exec(name)?.[1];
    return { path: pathOf(path), title, line: amount(given) };
  }
  return undefined;
}

function pathOf(given: string): string {
  const path = given.replace(/^(?:file|classpath):/, '');
  return path === given ? path : percentDecoded(path);
}

function propertyOf(suite: ReportElement, name: string): string | undefined {
  const properties = childrenOf(childAt(suite, 'properties'), 'property');
  return properties.find(({ attributes }) => attributes.name === name)?.attributes.value;
}

function inFile(testCase: JunitCase, { path, title, line }: Place): PlacedCase {
  const { suite, kept } = testCase;
  const name = kept.name(title.replace(ROW_NUMBER, ''));
  const texts = [...outputOf(testCase).matchAll(TICKED_STEP)].map(([, text = '']) => text.trim());
  const lines = texts.filter(opensWithKeyword).map((text) => ({ text: kept.name(text) }));
  const trace = lines.length > 0 ? { lines, count: lines.length } : undefined;
  const recorded = withListing(testCase, name) ?? { ...withoutListing(testCase, name), trace };
  const heading = suite.attributes.name?.replace(/^Feature: |: [^:]*\.feature$/g, '');
  return {
    format: propertyOf(suite, 'featureFile') ? formatOfWebdriverIo : formatWithFiles,
    uri: path,
    featureName: propertyOf(suite, 'featureName') ?? heading,
    recorded: { ...recorded, line, inFileOrder: true },
  };
}

function byNames(testCase: JunitCase): PlacedCase {
  const { suite } = testCase;
  const [, scenario, optional, plain] = TESTNG_NAME.exec(testCase.name) ?? [];
  const className = testCase.className.replace(SCENARIO_ID, '').replace(ROW_NUMBER, '');
  const label = optional ?? plain ?? (className || (suite.attributes.name ?? ''));
  const given = scenario ?? testCase.name;
  const name = given.replace(ROW_NUMBER, '');
  const counter = (ROW_NUMBER.exec(given) ?? / #(\d{1,6})$/.exec(name))?.[1];
  const recorded = withListing(testCase, name) ?? withoutListing(testCase, name);
  // With a listing, the first of a name has no counter.
  const counted = recorded.steps ? COUNTER.exec(name)?.[1] : counter;
  // In a parallel run, one test case may hold what several printed.
  const [, file, line] = only([...outputOf(testCase).matchAll(PRINTED_PLACE)]) ?? [];
  const ordinal = counted ?? (recorded.steps ? undefined : line);
  return {
    format: recorded.steps && isCut(outputOf(testCase)) ? formatOfCutListing : LISTING_FORMAT,
    uri: file && NO_FEATURE.test(label) ? file : label,
    featureName: propertyOf(suite, 'featureName') ?? suite.attributes.name,
    // Serenity names no class, and counts the rows of an outline that it writes as one case.
    casesRun: testCase.className ? undefined : amount(suite.attributes.tests),
    casesSkipped: amount(suite.attributes.skipped),
    recorded: {
      ...recorded,
      ordinal: ordinal ? Number(ordinal) : undefined,
      inFileOrder: scenario === undefined && keepsOrder(name, className, suite),
      unproven: NAMELESS.test(given) ? NO_NAMES : undefined,
    },
  };
}

/**
 * The reporters of Jest, Vitest and Mocha do, and make a class of a title or a file. So does
 * JUnit 4 under a build tool, which runs only whole features in parallel.
 */
function keepsOrder(name: string, className: string, suite: ReportElement): boolean {
  if (className === '' || NO_FEATURE.test(className)) return false;
  const ofBuildTool = childAt(suite, 'properties') !== undefined && !name.includes('Example #');
  return ofBuildTool || name.endsWith(className) || /\.[cm]?[jt]sx?$/.test(className);
}

function withoutListing(testCase: JunitCase, name: string): RecordedCase {
  const given = junitOutcome(testCase);
  const logged = given.status === 'passed' && loggedProblem(testCase.element);
  const outcome = logged ? doubtedPass(logged) : given;
  const unfinished = UNFINISHED.find(([sign]) => sign.test(outcome.message ?? ''));
  const quotedSteps = quotedIn(outcome.message, testCase.kept, ...QUOTED_STEPS);
  return namedCase(
    name,
    { ...outcome, status: unfinished?.[1] ?? outcome.status },
    { quotedSteps },
  );
}

/** The element that has it. Its words are not quoted, as a log is published only on request. */
function loggedProblem(element: ReportElement): string | undefined {
  const hasProblem = ({ text }: ReportElement): boolean =>
    LOGGED_PROBLEMS.flatMap((pattern) => [...text.matchAll(pattern)]).some(
      ([, step]) => step === undefined || opensWithKeyword(step),
    );
  const log = [element, ...childrenOf(element, 'system-out', 'system-err')].find(hasProblem);
  return log && `<${log.name}>`;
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

/** A value from a row may break a step's text over lines. */
function entriesOf(listing: string): string[] {
  return listing.trim().replaceAll('\r\n', '\n').split(AFTER_LISTED_STEP);
}

function isCut(listing: string): boolean {
  return entriesOf(listing).every((entry) => CUT_LINE.test(entry));
}

/** Undefined for any other text, such as what the steps printed. */
function listedSteps(listing: string, kept: KeptText): RecordedStep[] | undefined {
  const steps: RecordedStep[] = [];
  for (const entry of entriesOf(listing)) {
    const end = LISTED_STEP.exec(entry);
    if (!end || entry.length < LISTING_WIDTH) return undefined;
    let length = entry.length - end[0].length;
    while (entry[length - 1] === '.') length--;
    const text = kept.name(entry.slice(0, length));
    const outcome = outcomeFrom(end[1] === 'not executed' ? 'skipped' : end[1]);
    // cucumber-js 8 to 10 list hooks too.
    if (!/^(?:Before|After)$/.test(text))
      steps.push({ keyword: '', text, outcome, definitions: [] });
  }
  return steps;
}
