/** JUnit XML. Each runner fills it in its own way, which a dialect knows. */
import { amount } from '../../support/fields.js';
import type { Attachment } from '../attachment.js';
import type { ReportFormat } from '../report-format.js';
import type { Outcome } from '../results.js';
import type { AttachmentStore } from './attachment-store.js';
import { KeptText } from './kept-text.js';
import { outcomeFrom, scaled } from './outcomes.js';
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
/** JUnit itself has only the first. */
const UNFINISHED = ['skipped', 'skip', 'ignored', 'disabled', 'pending', 'undefined'];
/** How Playwright and others point at a file, by a convention from Jenkins. */
const ATTACHED_FILE = /\[\[ATTACHMENT\|([^\]\n]{1,2000})\]\]/g;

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
      const failedAttempts = new WeakMap<ReportElement, number>();
      await streamXml(report, (element) => {
        const { parent: suite, attributes } = element;
        if (SUITES.includes(element.name)) {
          const format = dialects.map((dialect) => dialect.formatOf?.(element)).find(Boolean);
          if (format && position === 0) run.addEmpty(format, attributes.name ?? '');
          for (const placed of parts?.join(element, kept) ?? []) run.add(placed, element);
          endSuite(element, run, failedAttempts.get(element) ?? 0);
          return true;
        }
        if (element.name !== 'testcase' || !suite || parts?.isPart(element)) return false;
        const [name, className] = [kept.name(attributes.name), attributes.classname ?? ''];
        const testCase = { element, suite, name, className, position: position++, kept };
        const attempts = childrenOf(element, ...ATTEMPTS).length;
        for (let at: ReportElement | undefined = suite; at && attempts > 0; at = at.parent)
          failedAttempts.set(at, (failedAttempts.get(at) ?? 0) + attempts);
        for (const dialect of dialects) {
          const placed = dialect.read(testCase);
          if (!placed) continue;
          const output = outputOf(testCase);
          const printed = placed.recorded.steps ? (dialect.printed?.(output) ?? '') : output;
          const recorded = {
            ...placed.recorded,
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

function endSuite(suite: ReportElement, run: RunBuilder, failedAttempts: number): void {
  const { name = '', timestamp, failures, errors } = suite.attributes;
  for (const { attributes, text } of problemsOf(suite))
    run.fail(suite, name, run.kept.message(attributes.message, text));
  // Surefire's counts take in the attempts that a retry made good.
  if ((amount(failures) ?? 0) + (amount(errors) ?? 0) > failedAttempts)
    run.failUnlessExplained(suite, name);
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

/** JUnit's own rule: a case passed unless something in it says otherwise. */
export function junitOutcome({ element, kept }: Pick<JunitCase, 'element' | 'kept'>): Outcome {
  const problems = problemsOf(element);
  const reasons = problems.length > 0 ? problems : childrenOf(element, ...UNFINISHED);
  const message = kept.message(...reasons.flatMap((each) => [each.attributes.message, each.text]));
  if (problems.length > 0) return outcomeFrom('failed', message);
  const [reason] = reasons;
  const { result = '', ignored } = element.attributes;
  if (/^(?:fail|error)/i.test(result)) return outcomeFrom('failed', message);
  if (!reason)
    return outcomeFrom(ignored === 'true' || /^skip/i.test(result) ? 'skipped' : 'passed');
  return outcomeFrom(
    /^(?:pending|undefined)$/.test(reason.name) ? reason.name : 'skipped',
    message,
  );
}
