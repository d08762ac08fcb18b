/** No row shows the result of another where the report shows that its table was edited. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit } from '../../helpers/named-reports.js';
import { resultPages } from '../../helpers/result-pages.js';
import { statuses } from '../../helpers/small-runs.js';

const table = (cells, title = 'Kind') =>
  `Feature: Bread prices\nScenario Outline: ${title}\nGiven a <a> loaf\nThen it sells\nExamples:\n| a |\n${cells.map((cell) => `| ${cell} |\n`).join('')}`;
const [TWO, THREE] = [table(['rye', 'oat']), table(['rye', 'oat', 'nut'])];
const unknown = (count) => Array(count).fill('not-run');
const FAILURE = '<failure message="stale"/>';

/** `bodies` has the content of each row's test case, or nothing for a row that did not run. */
const writer = (className, nameOf) => (bodies) => {
  const ran = [...bodies.keys()].filter((at) => bodies[at] !== undefined);
  return junit(
    className,
    ran.map((at) => nameOf(at + 1)),
    { body: (at) => bodies[ran[at]] },
  );
};
const surefire = writer('Bread prices', (row) => `Kind - Examples - Example #1.${row}`);
const playwright = (title) =>
  writer('features/a.feature.spec.js', (row) => `Bread prices › Kind › ${title(row)}`);
const WRITERS = {
  Surefire: surefire,
  'JUnit 4': writer('Bread prices', (row) => `Kind #${row}`),
  Playwright: playwright((row) => `Example #${row}`),
  'Playwright with examplesTitleFormat': playwright((row) => `the ${'_abc'[row]} loaf`),
  Karate: writer('features.a', (row) => `[1.${row}:${6 + row}] Kind`),
  'cucumber-rs': writer('', (row) => `Scenario: Kind: features/a.feature:${6 + row}:5`),
};
const pages = (text, files, options = {}) =>
  resultPages({ 'features/a.feature': text, ...files }, 'run*', options);

for (const [name, report] of Object.entries(WRITERS)) {
  test(`${name}: rows keep their results only where the table has as many`, async () => {
    assert.equal(await statuses(TWO, report(['', ''])), ['passed', 'passed']);
    assert.equal(await statuses(TWO, report([FAILURE, FAILURE])), ['failed', 'failed']);
    assert.equal(await statuses(TWO, report(['', '<skipped/>'])), ['passed', 'skipped']);
    assert.equal(await statuses(TWO, report([FAILURE, ''])), ['failed', 'passed']);
    assert.equal(await statuses(THREE, report(['', ''])), unknown(3));
    assert.equal(await statuses(TWO, report(['', '', FAILURE])), unknown(2));
    const { front, overview } = await pages(THREE, { run: report(['', FAILURE]) });
    assert.match(front, 'totals:: 2 not-run, 1 failed');
    assert.match(front, 'one counts as failed and the others as not run');
    assert.match(overview, /does not name[\s\S]*stale/);
    assert.equal((await pages(THREE, { run: report(['', FAILURE, '']) })).messages, []);
  });
}

test('a table that a filter left out takes nothing from the others', async () => {
  const text = `${TWO}@slow\nExamples:\n| a |\n| nut |\n`;
  assert.equal(await statuses(text, surefire(['', FAILURE])), ['passed', 'failed', 'not-run']);
});

test('once one row has moved, the numbers of the others prove nothing', async () => {
  const quoted = '<failure>no\n\tat ✽.a nut loaf(classpath:a.feature:3)</failure>';
  const found = await statuses(THREE, surefire([quoted, '', '<skipped/>']));
  assert.equal(found, ['not-run', 'not-run', 'failed']);
});

test('a title with the values tells its rows apart, as far as it has them', async () => {
  const report = (...kinds) =>
    junit(
      'Bread prices',
      kinds.map((kind) => `Buy ${kind}`),
      { body: (at) => (at ? '' : FAILURE) },
    );
  const text = table(['oat', 'rye', 'nut'], 'Buy <a>');
  assert.equal(await statuses(text, report('rye', 'oat')), ['passed', 'failed', 'not-run']);
});

test('a quoted step or a log names its row, wherever that is now', async () => {
  const quoted = '<failure>no\n\tat ✽.a nut loaf(classpath:a.feature:3)</failure>';
  assert.equal(await statuses(THREE, surefire([quoted, '', ''])), ['passed', 'passed', 'failed']);
  const log = (kind) =>
    `<system-out>Given a ${kind} loaf ....... passed\n  Then it sells # Steps.java:3</system-out>`;
  for (const report of [surefire, WRITERS.Karate]) {
    const whole = report([log('oat') + FAILURE, log('rye'), log('nut')]);
    assert.equal(await statuses(THREE, whole), ['passed', 'failed', 'passed']);
  }
});

test('rows with the same steps share the results that show those steps', async () => {
  const quoted = '<failure>no\n\tat ✽.a nut loaf(classpath:a.feature:3)</failure>';
  const report = surefire([quoted, '', quoted, '']);
  const found = await statuses(table(['rye', 'nut', 'nut', 'rye']), report);
  assert.equal(found, ['passed', 'failed', 'failed', 'passed']);
});

test('shards and reruns are joined before the rows are compared', async () => {
  const shards = { run1: surefire(['']), run2: surefire([undefined, '']) };
  assert.match((await pages(TWO, shards)).front, 'totals:: 2 passed\n');
  const files = { run: surefire(['', FAILURE]), again: surefire([undefined, '']) };
  assert.match((await pages(TWO, files, { rerun: ['again'] })).front, 'totals:: 2 passed\n');
});

test.run();
