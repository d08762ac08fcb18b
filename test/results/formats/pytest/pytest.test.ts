import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit, xml } from '../../../helpers/named-reports.js';
import { resultPages } from '../../../helpers/result-pages.js';
import { matchReports } from '../../../helpers/results.js';
import { json, outline, SHORT, statuses, step } from '../../../helpers/small-runs.js';

test("a part of a row's value is not taken for another parameter of pytest", async () => {
  const report = junit('m', ['test_kind[returnable]', 'test_kind[non-refundable]']);
  assert.equal(await statuses(outline('kind', 'returnable', 'refundable'), report), [
    'passed',
    'not-run',
  ]);
});

const pytestStep = (name) => step('Given', name, 3, 'passed', { match: { location: '' } });
const listed = (id, name, ...texts) =>
  json([], { elements: [{ id, name, line: 2, steps: texts.map(pytestStep) }] });
const TWO = `${SHORT}Scenario: Refund\nGiven y\n`;

test('a test that the JSON lacks is no scenario, unless it ended before its first step', async () => {
  const ofJson = listed('test_one', 'One', 'x');
  for (const [body, status] of [
    ['', 'not-run'],
    ['<failure message="assert 1 == 2"/>', 'not-run'],
    ['<error message="failed on setup"/>', 'failed'],
    ['<skipped/>', 'skipped'],
  ]) {
    const report = junit('m', ['test_one', 'test_refund'], { body: (at) => (at ? body : '') });
    assert.equal(await statuses(TWO, ofJson, report), ['passed', status], body);
  }
});

test('the result of a namesake in an excluded file passes nothing', async () => {
  const old = 'Feature: Old till\nScenario: One\nGiven the old way\n';
  const report = junit('test_a', ['test_one']);
  const front = async (excluded) => {
    const files = { 'features/a.feature': SHORT, 'features/legacy/b.feature': excluded, report };
    const pages = await resultPages(files, 'report', { excludePatterns: ['legacy'] });
    assert.not.match(pages.all, /Old till|legacy/);
    return pages.front;
  };
  assert.match(await front(old), /totals:: 1 not.run/);
  assert.match(await front(old.replace('One', 'Other')), 'totals:: 1 passed');
  // A build's copy of the same feature is no rival.
  assert.match(await front(SHORT), 'totals:: 1 passed');
});

test('the only row of an outline is not found in a part of its id', async () => {
  const text = outline('fare', 'refundable');
  const id = 'test_kind[non-refundable]';
  assert.equal(await statuses(text, listed(id, 'Kind', 'x'), junit('m', [id])), ['outdated']);
  assert.equal(await statuses(text, junit('m', [id])), ['not-run']);
  const inBrowser = 'test_kind[edge-refundable]';
  assert.equal(await statuses(text, junit('m', [inBrowser, 'test_other[edge]'])), ['passed']);
  const used = text.replace('Given x', 'Given <fare>');
  assert.equal(await statuses(used, listed(inBrowser, 'Kind', 'refundable')), ['passed']);
});

test('the XML tells a step with no definition from one that was added since', async () => {
  const ofJson = listed('test_one', 'One', 'x');
  const message = xml(
    'pytest_bdd.exceptions.StepDefinitionNotFoundError: Step definition is not found: Then "y". Line 4 in',
  );
  const missing = junit('m', ['test_one'], { body: () => `<failure message="${message}"/>` });
  const [result] = (await matchReports(`${SHORT}Then y\nAnd z\n`, ofJson, missing)).cases;
  assert.equal(
    [result, ...result.steps.values()].map(({ status }) => status),
    ['undefined', 'passed', 'undefined', 'skipped'],
  );
  assert.equal(await statuses(`${SHORT}Then w\n`, ofJson, missing), ['outdated']);
  assert.equal(await statuses(`${SHORT}Then y\n`, ofJson, junit('m', ['test_one'])), ['outdated']);
});

test.run();
