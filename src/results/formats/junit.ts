/** JUnit XML. Each runner fills it in its own way, which a dialect knows. */
import { amount } from '../../support/fields.js';
import type { Attachment } from '../attachment.js';
import type { ReportFormat } from '../report-format.js';
import type { AttachmentStore } from './attachment-store.js';
import { junitOutcome, marksOf } from './junit-verdict.js';
import { KeptText } from './kept-text.js';
import { doubtedPass, scaled } from './outcomes.js';
import type { ReportReader } from './reader.js';
import { type PlacedCase, RunBuilder } from './run-builder.js';
import { childrenOf, type ReportElement, rootName, streamXml, textAt } from './xml-report.js';

export interface JunitCase {
  readonly element: ReportElement;
  readonly suite: ReportElement;
  readonly name: string;
  readonly className: string;
  /** From 0, in the report. */
  readonly position: number;
  readonly kept: KeptText;
}

export interface JunitDialect {
  readonly title: string;
  /** Undefined for a test case of another runner. */
  read(testCase: JunitCase): PlacedCase | undefined;
  /** For a suite that stands for a feature, even with no test cases. */
  formatOf?(suite: ReportElement): ReportFormat | undefined;
  /** What the test printed, from an output that lists its steps too. */
  printed?(output: string): string;
}

const SUITES = ['testsuite', 'testsuites'];
/** Surefire lists the failed attempts of a test that it ran again. */
const ATTEMPTS = ['flakyFailure', 'flakyError', 'rerunFailure', 'rerunError'];
const SKIP_COUNTERS = ['skipped', 'skips', 'skip', 'ignored', 'disabled', 'pending'];
/** How Playwright and others point at a file, by a convention from Jenkins. */
const ATTACHED_FILE = /\[\[ATTACHMENT\|([^\]\n]{1,2000})\]\]/g;

/** What a suite's test cases come to, for comparing with the counts that it states. */
interface Tally {
  /** How many features the report had before it. */
  readonly start: number;
  passes: number;
  others: number;
  /** Signs of a failure or a skip, of which a test case may have several. */
  marks: number;
  failedAttempts: number;
}

const NO_CASES: Tally = { start: 0, passes: 0, others: 0, marks: 0, failedAttempts: 0 };

/** For writers of several test cases for one scenario. */
export interface JunitParts {
  isPart(testCase: ReportElement): boolean;
  /** The suite has ended, and holds no test cases but the parts. */
  join(suite: ReportElement, kept: KeptText): PlacedCase[];
}

/** The first dialect to accept a test case reads it, so a merged report may mix runners. */
export function junitXml(dialects: readonly JunitDialect[], parts?: JunitParts): ReportReader {
  return {
    title: 'JUnit XML',
    async read(report, { store }) {
      if (!SUITES.includes(rootName(report) ?? '')) return undefined;
      const run = new RunBuilder(new KeptText(store));
      const { kept } = run;
      let position = 0;
      const tallies = new WeakMap<ReportElement, Tally>();
      const talliesOf = (suite: ReportElement | undefined): Tally[] => {
        if (!suite) return [];
        const own = tallies.get(suite) ?? { ...NO_CASES, start: run.size };
        tallies.set(suite, own);
        return [own, ...talliesOf(suite.parent)];
      };
      await streamXml(report, (element) => {
        const { parent: suite, attributes } = element;
        if (SUITES.includes(element.name)) {
          const format = dialects.map((dialect) => dialect.formatOf?.(element)).find(Boolean);
          if (format && position === 0) run.addEmpty(format, attributes.name ?? '');
          for (const placed of parts?.join(element, kept) ?? []) run.add(placed, element);
          endSuite(element, run, talliesOf(element));
          return true;
        }
        if (element.name !== 'testcase' || !suite) return false;
        const attempts = childrenOf(element, ...ATTEMPTS).length;
        const marks = marksOf(element).length;
        for (const tally of talliesOf(suite)) {
          tally[marks > 0 ? 'others' : 'passes']++;
          tally.marks += marks + attempts;
          tally.failedAttempts += attempts;
        }
        if (parts?.isPart(element)) return false;
        const [name, className] = [kept.name(attributes.name), attributes.classname ?? ''];
        const testCase = { element, suite, name, className, position: position++, kept };
        for (const dialect of dialects) {
          const placed = dialect.read(testCase);
          if (!placed) continue;
          const output = outputOf(testCase);
          const printed = placed.recorded.steps ? (dialect.printed?.(output) ?? '') : output;
          const recorded = {
            ...placed.recorded,
            ...(marks > 0 && placed.recorded.status === 'passed' && junitOutcome(testCase)),
            milliseconds: scaled(attributes.time, 1000),
            attachments: [
              ...evidenceIn(printed, kept, store, output),
              ...evidenceIn(textAt(element, 'system-err'), kept, store),
            ],
            retried: placed.recorded.retried || attempts > 0,
          };
          run.add({ ...placed, recorded }, element);
          break;
        }
        return true;
      });
      return [run.content()];
    },
  };
}

function evidenceIn(
  log: string,
  kept: KeptText,
  store: AttachmentStore,
  source = log,
): Attachment[] {
  const files = [...log.matchAll(ATTACHED_FILE)].flatMap(([, path]) => store.fromReference(path));
  return [...kept.log(log.replace(ATTACHED_FILE, ''), source), ...files];
}

/** The first tally is the suite's own, and the others are those of the suites around it. */
function endSuite(suite: ReportElement, run: RunBuilder, tallies: readonly Tally[]): void {
  const { attributes } = suite;
  const { name = '', timestamp } = attributes;
  const [{ start, passes, others, marks, failedAttempts } = NO_CASES] = tallies;
  const problems = problemsOf(suite);
  for (const { attributes, text } of problems)
    run.fail(suite, name, run.kept.message(attributes.message, text));
  const stated = (counter: string): number => amount(attributes[counter]) ?? 0;
  const failures = stated('failures') + stated('errors');
  // Surefire's counts take in the attempts that a retry made good.
  if (failures > failedAttempts) run.failUnlessExplained(suite, name);
  const counted = failures + Math.max(...SKIP_COUNTERS.map(stated));
  const unmarked = Math.max(counted - marks - problems.length, 0);
  // A writer may count tests that it does not list, such as those that it skipped.
  const unlisted = Math.max(stated('tests') - passes - others, 0);
  if (unmarked > unlisted) {
    const counts = ['failures', 'errors', ...SKIP_COUNTERS].filter(stated);
    run.replacePasses(
      start,
      doubtedPass(counts.map((each) => `${each}="${stated(each)}"`).join(' ')),
    );
  }
  for (const tally of tallies.slice(1)) tally.marks += unmarked + problems.length;
  run.noteStart(timestamp);
  run.endFeatures();
}

/** Serenity calls a test compromised when something that it needs has failed. */
export function problemsOf(element: ReportElement): ReportElement[] {
  return childrenOf(element, 'failure', 'error', 'compromised');
}

export function outputOf({ element }: JunitCase): string {
  return textAt(element, 'system-out');
}
