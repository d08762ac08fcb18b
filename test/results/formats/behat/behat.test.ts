import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree } from '../../../helpers/files.js';
import { junit } from '../../../helpers/named-reports.js';
import { matchReports, read } from '../../../helpers/results.js';
import { KINDS, ONE, outline, statuses } from '../../../helpers/small-runs.js';

const behat = (scenarios, more = {}) =>
  JSON.stringify({
    tests: scenarios.length,
    suites: [
      { features: [{ name: 'Bread prices', file: 'features/a.feature', scenarios, ...more }] },
    ],
  });
const STUCK = [{ type: 'setup', message: 'stuck' }];

test("Behat's JSON: rows, and a hook that failed before one", async () => {
  const { cases } = await matchReports(
    KINDS,
    behat([
      { name: 'Each kind #1', status: 'passed', time: 0.5 },
      { name: 'Each kind #2', status: 'skipped', failures: STUCK },
    ]),
  );
  assert.equal(
    cases.map(({ status, message, milliseconds }) => [status, message, milliseconds]),
    [
      ['passed', undefined, 500],
      ['failed', 'stuck', undefined],
    ],
  );
});

test("Behat's JSON: a hook around a feature", async () => {
  const report = behat([{ name: 'One loaf', status: 'passed' }], { failures: STUCK });
  const { results } = await matchReports(ONE, report);
  assert.equal(
    results.runFailures.map(({ message }) => message),
    ['stuck'],
  );
});

test("Behat's JSON: a run that PHP aborted is an error", async () => {
  const { runs, diagnostics } = await read(tree({ report: '{"suites": []}' }), 'report');
  assert.equal(runs, []);
  assert.match(diagnostics[0].message, 'never finished');
});

test('numbers that count the rows that ran settle nothing when some rows did not run', async () => {
  const report = junit('', ['Kind #1', 'Kind #2'], {
    suite: 'Bread prices',
    more: 'status="passed"',
  });
  assert.equal(await statuses(outline('kind', 'a', 'b', 'c'), report), Array(3).fill('not-run'));
});

const FEES = (...days) =>
  outline('days', ...days).replace('Given x', 'Given a book <days> days late');

for (const [runner, quote] of [
  ['godog', 'Step a book 99 days late: not capped'],
  ['Behat', 'Given a book 99 days late: not capped'],
]) {
  test(`${runner}: a failure quotes its step, which shows a row that moved or changed`, async () => {
    const report = junit('', ['Kind #1', 'Kind #2'], {
      suite: 'Bread prices',
      more: 'status="passed"',
      body: (at) => (at ? `<failure message="${quote}"/>` : ''),
    });
    assert.equal(await statuses(FEES(1, 99), report), ['passed', 'failed']);
    assert.equal(await statuses(FEES(99, 1), report), ['failed', 'passed']);
    assert.equal(await statuses(FEES(1, 98), report), ['passed', 'outdated']);
    const reworded = FEES(1, 99).replace('a book', 'a film');
    assert.equal(await statuses(reworded, report), ['outdated', 'outdated']);
  });
}

test.run();
