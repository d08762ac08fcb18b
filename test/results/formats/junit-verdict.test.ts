/** A test case passes only if all that is in it is harmless, and its suite's counts agree. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit } from '../../helpers/named-reports.js';
import { matchReports } from '../../helpers/results.js';
import { json, SHORT, statuses, step } from '../../helpers/small-runs.js';

const log = (text) => `<system-out>${text}</system-out>`;
const verdict = async (report) => {
  const [{ status, unclear }] = (await matchReports(SHORT, report)).cases;
  return unclear ? 'unclear' : status;
};

for (const [inside, expected] of [
  ['<Failure message="no"/>', 'failed'],
  ['<failures><failure>no</failure></failures>', 'failed'],
  ['<steps><step><ERROR/></step></steps>', 'failed'],
  ['<rerunFailure message="no"/>', 'failed'],
  ['<Skipped/>', 'skipped'],
  ['<aborted/>', 'unclear'],
  ['<properties><property name="status" value="failed"/></properties>', 'failed'],
  ['<properties><property name="tag" value="failed"/></properties><failures/>', 'passed'],
  ['<flakyFailure><stackTrace>no</stackTrace></flakyFailure>', 'passed'],
]) {
  test(`${inside} is ${expected}, whatever status the case has`, async () => {
    for (const more of ['', 'status="passed"', 'status="SUCCESS"'])
      assert.is(
        await verdict(junit('Bread prices', ['One'], { more, body: () => inside })),
        expected,
      );
  });
}

test('attributes', async () => {
  for (const [more, expected] of [
    ['status="FAILURE"', 'failed'],
    ['outcome="error"', 'failed'],
    ['failures="1"', 'failed'],
    ['status="disabled"', 'skipped'],
    ['status="notrun"', 'unclear'],
    ['success="false"', 'unclear'],
    ['status="run" result="completed" assertions="2" failures="0"', 'passed'],
  ])
    assert.is(await verdict(junit('Bread prices', ['One'], { more })), expected, more);
});

test('a log may mark a step, but its other words mean nothing', async () => {
  const of = (text) => verdict(junit('Bread prices', ['One'], { body: () => log(text) }));
  for (const text of [
    '✘ Given x',
    '⚠️ Given x',
    'Given x ... skipped',
    'Given x [FAILED]',
    'FAILED',
  ])
    assert.is(await of(text), 'unclear', text);
  for (const text of [
    '✔ Given x',
    'Then the payment failed',
    'ERROR no disk',
    '⚠ slow',
    'undefined',
  ])
    assert.is(await of(text), 'passed', text);
});

test('a count that no case explains may be of any that passed', async () => {
  const one = '<testcase classname="Bread prices" name="One"/>';
  const other = (body) => `<testcase classname="Other" name="Two">${body}</testcase>`;
  for (const [counts, rest, expected] of [
    ['tests="1" skipped="1"', '', 'unclear'],
    ['disabled="1"', '', 'unclear'],
    ['tests="2" failures="2"', other('<failure/>'), 'unclear'],
    ['tests="2" failures="1" skipped="1"', other('<failure/>'), 'unclear'],
    ['tests="2" skipped="1"', other('<skipped/>'), 'passed'],
    ['tests="2" failures="1" errors="1"', other('<failure/><error/>'), 'passed'],
    // Mocha counts a pending test, and does not list it.
    ['tests="2" skipped="1"', '', 'passed'],
  ]) {
    assert.is(await verdict(`<testsuite ${counts}>${one}${rest}</testsuite>`), expected, counts);
    const nested = `<testsuites ${counts}><testsuite>${one}${rest}</testsuite></testsuites>`;
    assert.is(await verdict(nested), expected, counts);
  }
  const apart = `<testsuites skipped="1"><testsuite>${one}</testsuite><testsuite skipped="1">${other('')}</testsuite></testsuites>`;
  assert.is(await verdict(apart), 'passed');
});

test('a step of Cucumber JSON that passed with an error', async () => {
  const report = (error_message) =>
    json([{ ...step('Given ', 'x', 3), result: { status: 'passed', error_message } }]);
  assert.is(await verdict(report('stuck')), 'unclear');
  assert.equal(await statuses(SHORT, report('')), ['passed']);
});

test("only Cucumber's own XML is said to be Cucumber's, and a build tool's hides nothing", async () => {
  const said = async (inside, before = '') => {
    const report = `<testsuite>${before}<testcase classname="Bread prices" name="One">${inside}</testcase></testsuite>`;
    return (await matchReports(SHORT, report)).results.blindSpots.join();
  };
  assert.match(await said(log(`${'Given x'.padEnd(76, '.')}passed`)), /^Cucumber's/);
  assert.match(await said(''), /^This JUnit XML/);
  assert.is(await said('', '<properties/>'), '');
});

test.run();
