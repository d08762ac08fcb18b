import { translatable } from '../../../support/words.js';
import type { ReportFormat } from '../../report-format.js';
import { isProblem } from '../../status.js';
import { type JunitCase, type JunitDialect, outputOf, problemsOf } from '../junit.js';
import { outcomeFrom } from '../outcomes.js';
import { childAt, type ReportElement } from '../xml-report.js';
import { BEHAVE_FORMAT, behaveCase } from './case.js';
import { listedSteps } from './listing.js';

const format: ReportFormat = {
  ...BEHAVE_FORMAT,
  featureLabel(path, { name }) {
    const stem = path.replace(/\.[^./]*$/, '').replaceAll('/', '.');
    return `${stem}.${name || stem}`;
  },
  blindSpot: translatable(
    "behave's JUnit XML cannot show a failure in a hook around a rule, a feature or the whole run.",
  ),
};

export const behaveJunit: JunitDialect = {
  title: "behave's JUnit XML",
  // A build tool's suite has a dot in its name too, but lists properties.
  formatOf: (suite) =>
    !suite.parent && suite.attributes.name?.includes('.') && !childAt(suite, 'properties')
      ? format
      : undefined,
  printed: (output) => /^@scenario\.end\n-*(.*)/ms.exec(output)?.[1] ?? '',
  read(testCase) {
    if (!isFromBehave(testCase)) return undefined;
    const { element, suite, name, kept } = testCase;
    const { status = '' } = element.attributes;
    const [problem] = problemsOf(element);
    const own = outcomeFrom(status);
    const unsaid = problem && !isProblem(own.status) && !own.unclear;
    const ofProblem = problem?.attributes.type === 'undefined' ? 'undefined' : 'failed';
    const recorded = behaveCase({
      name,
      verdict: unsaid ? ofProblem : status,
      steps: listedSteps(outputOf(testCase), kept),
      message: problem && kept.message(problem.attributes.message, explanationOf(problem)),
    });
    return { format, uri: suite.attributes.name ?? '', recorded };
  },
};

/** Behat and godog give a status too, but wrap their suites, and record no output and no host. */
function isFromBehave({ element, suite }: JunitCase): boolean {
  const { name = '', hostname } = suite.attributes;
  const typical = !suite.parent || hostname || childAt(element, 'system-out');
  return Boolean(element.attributes.status && name.includes('.') && typical);
}

/** The element's text, without the heading that repeats the step. */
function explanationOf({ text }: ReportElement): string {
  const location = /^Location: .*\n/m.exec(text);
  return location ? text.slice(location.index + location[0].length) : text;
}
