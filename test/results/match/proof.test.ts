/** Reports that look like a plain pass, and hold a sign that it was none. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { errorSummary } from '../../../src/results/error-summary.js';
import { tree } from '../../helpers/files.js';
import { junit, trx } from '../../helpers/named-reports.js';
import { messagesOf, ndjson } from '../../helpers/reports.js';
import { recordedRun, resultPages } from '../../helpers/result-pages.js';
import { matchReports, read } from '../../helpers/results.js';
import { json, KINDS, SHORT, statuses, step } from '../../helpers/small-runs.js';

const pytest = (className, names, more = {}) =>
  junit(className, names, { suite: 'pytest', ...more });

test("the top page says that pytest's XML alone may take a unit test for a scenario", async () => {
  const front = async (files, reports) => (await resultPages(files, reports)).front;
  const alone = (more) =>
    front({ 'features/a.feature': SHORT, xml: pytest('test_a', ['test_one'], { more }) }, 'xml');
  assert.match(await alone(''), 'ordinary test');
  assert.not.match(await alone('file="lib/pytest_bdd/scenario.py"'), 'ordinary test');
  assert.not.match(await front(recordedRun('pytest-junit'), '*.{json,xml}'), 'ordinary test');
});

test('a method of a class of unit tests passes nothing', async () => {
  const feature = 'Feature: Till\nScenario: One\nGiven x\n';
  for (const report of [
    pytest('tests.test_money.TestMoney', ['test_one']),
    junit('shop.Till', ['one']),
    junit('shop.Till', ['one()']),
    junit('shop.TestMoney', ['One'], { suite: 'Till' }),
  ])
    assert.equal(await statuses(feature, report), ['not-run'], report);
  assert.equal(await statuses(feature, junit('chrome.Till', ['One'])), ['passed']);
});

test("pytest's XML alone passes a scenario only in a module of scenarios", async () => {
  const feature = `${SHORT}Scenario: Two\nGiven y\n`;
  for (const [module, names, passed] of [
    ['tests.test_money', ['test_one'], 0],
    ['tests.test_bread_prices', ['test_one', 'test_sum'], 0],
    ['tests.test_money', ['test_one', 'test_two', 'test_sum', 'test_tax'], 0],
    ['tests.test_bread_prices_steps', ['test_one'], 1],
    ['tests.test_money', ['test_one', 'test_two', 'test_removed'], 2],
  ]) {
    const found = await matchReports(feature, pytest(module, names));
    assert.is(found.statuses.filter((each) => each === 'passed').length, passed, names.join());
    if (!passed) assert.match(found.warnings[0].hint, 'JSON');
  }
});

test('Messages that mark neither end of the run are whole if every case has ended', async () => {
  const envelopes = messagesOf(SHORT, ['passed']);
  const bare = envelopes.filter(
    (each) => !each.meta && !each.testRunStarted && !each.testRunFinished,
  );
  const faults = async (messages) =>
    (await read(tree({ run: ndjson(messages) }), 'run')).diagnostics.length;
  assert.is(await faults(bare), 0);
  assert.is(await faults(bare.slice(0, -1)), 1);
  assert.is(await faults(envelopes.slice(0, -1)), 1);
});

test('an attempt that pytest ran again is no pass of its own', async () => {
  for (const [last, status] of [
    ['', 'passed'],
    ['<failure message="late"/>', 'failed'],
  ]) {
    const body = (at) => (at === 3 ? last : '');
    const names = ['rye', 'oat', 'rye', 'rye'].map((kind) => `test_each_kind[${kind}]`);
    const { cases } = await matchReports(KINDS, pytest('test_a', names, { body }));
    assert.equal(
      cases.map((each) => [each.status, each.retried, each.runs]),
      [
        [status, true, undefined],
        ['passed', false, undefined],
      ],
    );
  }
});

test("a .NET test that passed has its trace's retry or unwritten step", async () => {
  for (const [log, status, retried] of [
    ['Given x\n-> done: A()', 'passed', false],
    ['Given x\n-> error: late\nGiven x\n-> done: A()', 'passed', true],
    ['Given x\n-> pending: A()', 'pending', false],
    ['Given x\n-> No matching step definition found for the step.', 'undefined', false],
  ]) {
    const output = `"Passed"><Output><StdOut>${log}</StdOut></Output></UnitTestResult>`;
    const { cases } = await matchReports(SHORT, trx([['One']]).replace('"Passed"/>', output));
    assert.equal([cases[0].status, cases[0].retried], [status, retried]);
  }
});

test("other writers' marks of a test that did not pass count", async () => {
  for (const [mark, status] of [
    ['pending', 'pending'],
    ['undefined', 'undefined'],
    ['ignored', 'skipped'],
  ]) {
    const report = junit('Bread prices', ['One'], { body: () => `<${mark}/>` });
    assert.equal(await statuses(SHORT, report), [status]);
  }
  for (const [more, status] of [
    ['result="Failed"', 'failed'],
    ['result="skipped"', 'skipped'],
    ['ignored="true"', 'skipped'],
  ])
    assert.equal(await statuses(SHORT, junit('Bread prices', ['One'], { more })), [status]);
  for (const own of [{ status: 'failed' }, { result: { status: 'failed' } }]) {
    const elements = [{ name: 'One', steps: [step('Given ', 'x', 3)], ...own }];
    assert.equal(await statuses(SHORT, json([], { elements })), ['failed']);
  }
});

test('one case passes the rows of an outline only if its suite skipped none of them', async () => {
  const report = (other) =>
    `<testsuite name="Bread prices" tests="3" skipped="1"><testcase name="Each kind"/>
    <testcase name="One">${other}</testcase></testsuite>`;
  const feature = `${KINDS}Scenario: One\nGiven x\n`;
  assert.equal(await statuses(feature, report('')), ['not-run', 'not-run', 'passed']);
  assert.equal(await statuses(feature, report('<skipped/>')), ['passed', 'passed', 'skipped']);
});

test('a sign between two numbers tells titles apart', async () => {
  const feature = 'Feature: Sums\nScenario: 4 / 2\nGiven x\nScenario: 4 - 2\nGiven y\n';
  const report = junit('Sums 4 - 2', ['Sums 4 - 2']);
  assert.equal(await statuses(feature, report), ['not-run', 'passed']);
  assert.equal(await statuses(feature.replace('4 - 2', 'Other'), report), ['not-run', 'not-run']);
});

test('a step may repeat its keyword, and a row of Behat may have its line', async () => {
  assert.equal(await statuses(SHORT, json([step('Given', 'Given x', 3)])), ['passed']);
  assert.equal(await statuses(SHORT, json([step('Given', 'Given y', 3)])), ['outdated']);
  const rows = junit('', ['Each kind Line #6', 'Each kind Line #7'], {
    suite: 'Bread prices',
    more: 'status="passed"',
  });
  assert.equal(await statuses(KINDS, rows), ['passed', 'passed']);
});

test('a path in another case needs the same title, and yields to the exact one', async () => {
  const report = (name) => json([step('Given ', 'x', 3)], { uri: 'features/A.feature', name });
  assert.equal(await statuses(SHORT, report('Bread prices')), ['passed']);
  assert.equal(await statuses(SHORT, report('Other')), ['not-run']);
  const both = { 'features/a.feature': SHORT, 'features/A.feature': SHORT };
  assert.equal(await statuses(both, report('Bread prices')), ['not-run', 'passed']);
});

test("an empty report of a build tool is not called behave's", async () => {
  const report = '<testsuite name="shop.RunTest" tests="0"><properties/></testsuite>';
  assert.equal((await matchReports(SHORT, report)).results.blindSpots, []);
});

test('an error shows once, though an attribute repeats it on one line', async () => {
  const error = "no #pay\n  (in a form)\nBuild info: version: '4'\nCapabilities {key: SECRET}";
  const body = () => `<error message="${error}">Missing: ${error}\n\tat a.B.c(B.java:2)</error>`;
  const { cases } = await matchReports(SHORT, junit('Bread prices', ['One'], { body }));
  assert.is(errorSummary(cases[0].message).text, 'Missing: no #pay\n  (in a form)\nB.java:2');
});

test.run();
