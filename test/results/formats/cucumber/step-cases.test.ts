import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { matchReports } from '../../../helpers/results.js';
import { KINDS, SHORT, statuses, twice } from '../../../helpers/small-runs.js';

const FAILURE = '<failure message="late"/>';
const part = (className, name, body = '') =>
  `<testcase classname="${className}" name="${name}">${body}</testcase>`;
const suite = (name, ...parts) => `<testsuite name="${name}">${parts.join('')}</testsuite>`;
const ID = 'bread-prices;one';

test("a converter's suite of steps is one scenario", async () => {
  for (const [parts, status] of [
    [[part(ID, 'Given x')], 'passed'],
    [[part('before', 'Before'), part('x', 'Given x')], 'passed'],
    [[part(ID, 'Given x', FAILURE)], 'failed'],
    [[part(ID, 'Given x', '<skipped/>')], 'skipped'],
    [[part(ID, 'Given x'), part(ID, 'After', FAILURE)], 'failed'],
    [[part(ID, 'Given y')], 'outdated'],
    [[part(ID, 'Given x'), part(ID, 'Then y')], 'outdated'],
  ])
    assert.equal(await statuses(SHORT, suite(ID, ...parts)), [status], parts.join());
  assert.equal(await statuses(SHORT, suite('cakes;one', part('', 'Given x'))), ['not-run']);
});

test('rows are told by their steps, or by the values that cucumber-jvm 1 gives', async () => {
  const id = 'bread-prices;each-kind';
  const suites = suite(id, part(id, 'Given oat', FAILURE)) + suite(id, part(id, 'Given rye'));
  const rows = ['oat', 'rye'].flatMap((kind, at) =>
    [`Given ${kind}`, `| ${kind} |`].map((name) => part(`| ${kind} |`, name, at ? '' : FAILURE)),
  );
  for (const report of [`<testsuites>${suites}</testsuites>`, suite('RunCukesTest', ...rows)]) {
    const { statuses, warnings, results } = await matchReports(KINDS, report);
    assert.equal([statuses, warnings, results.runFailures], [['passed', 'failed'], [], []]);
  }
});

test("cucumber-jvm 1's last case of a scenario has the failure of a hook", async () => {
  const [step, name] = [part('Scenario: One', 'Given x'), 'Scenario: One'];
  const report = (body) => suite('RunCukesTest', step, part(name, name, body));
  assert.equal(await statuses(SHORT, report('')), ['passed']);
  assert.equal(await statuses(SHORT, report(FAILURE)), ['failed']);
  assert.equal(await statuses(twice('a', 'b'), report('')), ['not-run', 'not-run']);
});

test('a step with a bracket is taken from the class, where Surefire 2.12 puts it', async () => {
  const report = suite('RunCukesTest', part('Given x (y)(Scenario: One)', 'Given x '));
  assert.equal(await statuses(SHORT.replace('x', 'x (y)'), report), ['passed']);
  assert.equal(await statuses(SHORT.replace('x', 'x (z)'), report), ['outdated']);
});

test('a title that opens like a step is still a title', async () => {
  const report = suite('Bread prices', part('bread-prices;when-it-rains', 'When it rains'));
  assert.equal(await statuses(SHORT.replace('One', 'When it rains'), report), ['passed']);
});

test.run();
