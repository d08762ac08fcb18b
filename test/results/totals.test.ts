import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { worstStatus } from '../../src/results/status.js';
import { casesOf, combined, standingOf } from '../../src/results/totals.js';
import { feature } from '../helpers/features.js';

const whole = feature(`Feature: F
  Scenario: Plain
  Scenario Outline: Rows
    Examples:
      | a |
      | 1 |
    Examples:
      | a |
      | 2 |
  Scenario Outline: No rows
`);
const [plain, outline, empty] = whole.scenarios;
const scenarioStatus = (scenario, own) => standingOf(scenario, own).status;
const results = (byLine) =>
  new Map(Object.entries(byLine).map(([line, status]) => [Number(line), { status }]));

test('a whole has its worst status, and nothing is not run', () => {
  assert.is(worstStatus([]), 'not-run');
  assert.is(worstStatus(['passed', 'skipped']), 'skipped');
  assert.is(worstStatus(new Set(['outdated', 'failed', 'passed'])), 'failed');
});

test('an outline passes only when every row that is present did', () => {
  const some = results({ 6: 'passed' });
  assert.equal(casesOf(outline, some), [{ status: 'passed' }, undefined]);
  assert.is(scenarioStatus(outline, some), 'not-run');
  assert.is(scenarioStatus({ ...outline, examples: outline.examples.slice(0, 1) }, some), 'passed');
  assert.is(scenarioStatus(plain, undefined), 'not-run');
});

test('an outline with no rows counts only with a result of its own', () => {
  assert.equal(casesOf(empty, undefined), []);
  assert.equal(casesOf(empty, results({ 10: 'failed' })), [{ status: 'failed' }]);
});

test('totals count cases, and add up', () => {
  const standing = standingOf(whole, results({ 2: 'passed', 9: 'failed' }));
  const counted = (all) => Object.entries(all).filter(([, amount]) => amount > 0);
  assert.equal(counted(standing.totals), [
    ['failed', 1],
    ['not-run', 1],
    ['passed', 1],
  ]);
  assert.equal(counted(combined([standing, standing]).totals), [
    ['failed', 2],
    ['not-run', 2],
    ['passed', 2],
  ]);
  assert.is(combined([]).totals.passed, 0);
});

test.run();
