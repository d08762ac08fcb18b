/** The JUnit XML of Behat, and of godog, which took its form: a suite for each feature. */

import { translatable } from '../../../support/words.js';
import { isProblem } from '../../status.js';
import { type JunitDialect, problemsOf } from '../junit.js';
import { namedCase, namedFormat } from '../named-case.js';
import { outcomeFrom } from '../outcomes.js';
import { opensWithKeyword } from '../step-lines.js';
import type { ReportElement } from '../xml-report.js';
import { BEHAT_NAMING } from './naming.js';

const format = namedFormat(
  BEHAT_NAMING,
  translatable('The JUnit XML of Behat and godog may leave out a failure in a hook.'),
);

const STATUS = /^(?:passed|failed|skipped|pending|undefined|ambiguous|)$/;

export const behatJunit: JunitDialect = {
  title: 'JUnit XML of Behat and godog',
  read({ element, suite, name, className, position, kept }) {
    const { status, file = suite.attributes.file } = element.attributes;
    // Other writers give a status too, in words of their own or with a feature for a class.
    const isOwn =
      STATUS.test(status ?? '-') && (!className || className === suite.attributes.name || file);
    if (!isOwn) return undefined;
    // godog files each skipped step as an error.
    const all = problemsOf(element);
    const problems = all.filter(({ attributes }) => attributes.type !== 'skipped');
    const message = kept.message(...problems.flatMap((at) => [at.attributes.message, at.text]));
    const given = outcomeFrom(status, message);
    let outcome = given;
    // godog's status is that of the last step that was not skipped, so it may hide the others.
    const failed = problems.some((problem) => problem.name === 'failure');
    if (failed || (problems.length > 0 && !isProblem(given.status)))
      outcome = outcomeFrom('failed', message);
    else if (all.length > 0 && (status === 'passed' || status === ''))
      outcome = outcomeFrom('skipped');
    const featureName = suite.attributes.name ?? '';
    const quotes = all.flatMap(quotedStep).map((quote) => kept.name(quote));
    const quotedSteps = quotes.length > 0 ? quotes : undefined;
    const recorded = namedCase(name, outcome, { ordinal: position, quotedSteps });
    return { format, uri: file ?? featureName, featureName, recorded };
  },
};

/** godog opens a message with `Step` and the text, and Behat with the step, unless a hook failed. */
function quotedStep({ attributes: { message = '', type } }: ReportElement): string[] {
  const [line = ''] = message.split('\n', 1);
  if (type === 'setup' || type === 'teardown') return [];
  if (line.startsWith('Step ')) return [line.slice('Step '.length)];
  return opensWithKeyword(line) ? [line] : [];
}
