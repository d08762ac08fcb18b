/** Prints the time and peak memory of reading large reports, in the formats that $FORMAT matches. */
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { appendFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { tree } from '../../helpers/files.js';
import { messagesOf, ndjson } from '../../helpers/reports.js';
import { match, read } from '../../helpers/results.js';
import { PNG } from '../../helpers/runner-suite.js';

const CASES = 2000;
const SOURCE = 'features/a.feature';
const NAMES = Array.from({ length: CASES }, (_, number) => `Case ${number}`);
const TEXT = `Feature: F\n${NAMES.map((name) => `Scenario: ${name}\nGiven x\n`).join('')}`;

const log = (length) => randomBytes(length / 2).toString('hex');
const testCase = (name, body) =>
  `<testcase classname="F" name="${name}" time="0.1">${body}</testcase>\n`;
const LISTING = `<system-out><![CDATA[${`${'Given x'.padEnd(76, '.')}passed`}]]></system-out>`;

/** Each gives the pieces of an XML report of about 200 MB. */
const XML_REPORTS = {
  *'JUnit XML, long logs'() {
    yield '<testsuite>';
    for (const name of NAMES) yield testCase(name, `<system-out>${log(1e5)}</system-out>`);
    yield '</testsuite>';
  },
  *'JUnit XML, one log'() {
    yield '<testsuite><system-out><![CDATA[';
    for (const _ of NAMES) yield log(1e5);
    yield `]]></system-out>${NAMES.map((name) => testCase(name, LISTING)).join('')}</testsuite>`;
  },
  *'JUnit XML, 100,000 failures'() {
    yield '<testsuite>';
    for (const name of NAMES)
      yield Array.from({ length: 50 }, () =>
        testCase(name, `<failure>${log(1920)}</failure>`),
      ).join('');
    yield '</testsuite>';
  },
  *'TRX, 100,000 logs'() {
    const result = (id) =>
      `<UnitTestResult testId="${id}" testName="Case${id}" outcome="Passed"><Output><StdOut>${log(1900)}</StdOut></Output></UnitTestResult>\n`;
    yield '<TestRun><Results>';
    for (const id of NAMES.keys()) yield Array.from({ length: 50 }, () => result(id)).join('');
    yield '</Results><TestDefinitions>';
    for (const id of NAMES.keys())
      yield `<UnitTest id="${id}"><TestMethod className="FFeature" name="Case${id}"/></UnitTest>`;
    yield '</TestDefinitions></TestRun>';
  },
};

function writeReport(format, megabytes) {
  const file = join(tree(), 'report');
  if (format in XML_REPORTS) {
    for (const piece of XML_REPORTS[format]()) appendFileSync(file, piece);
    return file;
  }
  const image = () =>
    Buffer.concat([Buffer.from(PNG, 'base64'), randomBytes((megabytes * 75e4) / CASES)]).toString(
      'base64',
    );
  if (format === 'Cucumber Messages') {
    for (const envelope of messagesOf(TEXT, Array(CASES).fill('passed'))) {
      const { testCaseStartedId, testStepId } = envelope.testStepFinished ?? {};
      const attachment = testStepId && {
        testCaseStartedId,
        testStepId,
        mediaType: 'image/png',
        body: image(),
      };
      appendFileSync(file, ndjson(attachment ? [{ attachment }, envelope] : [envelope]));
    }
    return file;
  }
  appendFileSync(file, `[{"uri": "${SOURCE}", "name": "F", "elements": [`);
  for (const [index, name] of NAMES.entries()) {
    const embeddings = [{ mime_type: 'image/png', data: image() }];
    const steps = [{ name: 'x', result: { status: 'passed' }, embeddings }];
    appendFileSync(file, `${index ? ',' : ''}${JSON.stringify({ name, steps })}`);
  }
  appendFileSync(file, ']}]');
  return file;
}

const [, script, report] = process.argv;
if (report) {
  const start = performance.now();
  const { totals } = match({ [SOURCE]: TEXT }, (await read('.', report)).runs);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const [size, peak] = [statSync(report).size, process.resourceUsage().maxRSS * 1024].map((bytes) =>
    Math.round(bytes / 1e6),
  );
  console.log(`${size} MB, ${totals.passed} passed: ${seconds} s, peak ${peak} MB`);
} else {
  const reports = [
    ['Cucumber Messages', 0],
    ['Cucumber Messages', 200],
    ['Cucumber Messages', 400],
    ['Cucumber JSON', 200],
    ...Object.keys(XML_REPORTS).map((format) => [format, 200]),
  ];
  const wanted = new RegExp(process.env.FORMAT ?? '');
  for (const [format, megabytes] of reports.filter(([format]) => wanted.test(format))) {
    const args = [...process.execArgv, script, writeReport(format, megabytes)];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    console.log(`${format}, ${(stdout + stderr).trim()}`);
  }
}
