/** The JUnit XML of Cucumber for Ruby: a file for each feature, and a row's values in its name. */
import { translatable } from '../../../support/words.js';
import type { ReportFormat } from '../../report-format.js';
import { type JunitDialect, problemsOf } from '../junit.js';
import { junitOutcome } from '../junit-verdict.js';
import { alias, filledName, namedCase, namedFormat } from '../named-case.js';
import { opensWithKeyword, quotedIn } from '../step-lines.js';
import { childAt } from '../xml-report.js';

const named = namedFormat(
  {
    partIsOneFile: true,
    ofWritten(written) {
      const { feature, scenario, row } = written;
      const values = row ? ` (outline example : | ${row.cells.join(' | ')} |)` : '';
      const unnamed = ['Unnamed scenario', 'Unnamed scenario outline'];
      const names = scenario.name ? [scenario.name, filledName(written)] : unnamed;
      return names.map((name) => alias(feature.name, `${name}${values}`));
    },
    ofRecorded: ({ name }, { uri }) => [alias(uri, name)],
  },
  translatable(
    "Ruby's JUnit XML calls an undefined or pending scenario skipped, unless the run is strict.",
  ),
);

const format: ReportFormat = { ...named, listsAttempts: true };

const FAILED_STEP = /^Scenario: .*\n\n(.+)\n\nMessage:/m;

export const rubyJunit: JunitDialect = {
  title: "Ruby's JUnit XML",
  read(testCase) {
    const { element, suite, name, className } = testCase;
    // Surefire and Gradle may name a suite after its feature too, but write no empty streams.
    const streams = childAt(element, 'system-out') && childAt(element, 'system-err');
    const ofBuildTool = childAt(suite, 'properties') !== undefined;
    if (className !== suite.attributes.name || !streams || ofBuildTool) return undefined;
    const outcome = junitOutcome(testCase);
    const type = problemsOf(element)[0]?.attributes.type;
    const status = type === 'undefined' || type === 'pending' ? type : outcome.status;
    // A hook that failed stands in the step's place.
    const [step = ''] = quotedIn(outcome.message, testCase.kept, FAILED_STEP) ?? [];
    const quotedSteps = opensWithKeyword(step) ? [step] : undefined;
    return {
      format,
      uri: className,
      recorded: namedCase(name, { ...outcome, status }, { quotedSteps }),
    };
  },
};
