import type { RecordedCase, RecordedFeature, RunContent } from '../../model/recorded-run.js';
import { parseXml, type XmlElement, XmlError } from '../xml.js';
import { BadReport, brokenReport, foreignReport } from './bad-report.js';
import { behaveCase } from './behave-case.js';
import { listedSteps } from './behave-listing.js';
import { messageOf, scaled, statusOf } from './outcomes.js';

export function readBehaveJunit(text: string): RunContent {
  // Checked first, since an HTML report is rarely well-formed and would pass for a damaged one.
  if (!/<testsuites?\b/.test(text.slice(0, 4096))) throw foreignReport();
  const root = rootOf(text);
  if (root.name !== 'testsuite' && root.name !== 'testsuites') throw foreignReport();
  const suites = root.name === 'testsuite' ? [root] : childrenOf(root, 'testsuite');
  const times = suites
    .map(({ attributes }) => attributes.timestamp ?? '')
    .filter((time) => !Number.isNaN(Date.parse(time)));
  return { features: suites.map(featureOf), failures: [], startedAt: times.sort()[0] };
}

function rootOf(text: string): XmlElement {
  try {
    return parseXml(text);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const { message, line, malformed } = error;
    throw malformed ? brokenReport(message, line) : new BadReport(message, { line });
  }
}

function childrenOf({ children }: XmlElement, ...names: string[]): XmlElement[] {
  return children.filter((child) => names.includes(child.name));
}

function featureOf(suite: XmlElement): RecordedFeature {
  const uri = suite.attributes.name ?? '';
  return {
    format: 'behave-junit',
    uri,
    name: '',
    cases: childrenOf(suite, 'testcase').map(caseOf),
  };
}

function caseOf(testCase: XmlElement): RecordedCase {
  const { name = '', status = '', time } = testCase.attributes;
  if (status !== 'untested' && statusOf(status) === 'not-run') {
    throw new BadReport("this JUnit XML is not behave's: the test case has none of its statuses", {
      line: testCase.line,
      hint: 'use Cucumber Messages or Cucumber JSON with other runners',
    });
  }
  const [problem] = childrenOf(testCase, 'failure', 'error');
  const recorded = behaveCase({
    name,
    verdict: problem && status === 'passed' ? 'failed' : status,
    steps: listedSteps(childrenOf(testCase, 'system-out')[0]?.text ?? ''),
    message: problem && messageOf(explanationOf(problem)),
  });
  return { ...recorded, milliseconds: scaled(time, 1000) };
}

/** The element's text, without the heading that repeats the step. */
function explanationOf({ text, attributes: { message = '' } }: XmlElement): string {
  const location = /^Location: .*\n/m.exec(text);
  const body = (location ? text.slice(location.index + location[0].length) : text).trim();
  return body.includes(message) ? body : `${message}\n${body}`;
}
