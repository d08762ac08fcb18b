import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { match, read } from '../../helpers/results.js';
import { asRunnerTotals, runBehave, runCucumberJs, runPytestBdd } from '../../helpers/runners.js';

const FEATURE = {
  'features/a.feature': `Feature: Hooks
  @before
  Scenario: Set-up fails
    Given all is well
  @after
  Scenario: Clean-up fails
    Given all is well
  Scenario: Flaky
    Given it passes the second time
  Scenario: Unfinished
    Given it is pending
`,
};
const EXPECTED = ['failed', 'failed', 'passed', 'pending'];

async function matched(run, pattern, files = FEATURE) {
  const { runs, diagnostics } = await read(run.folder, pattern);
  const found = match(files, runs);
  assert.equal([...diagnostics, ...found.warnings], []);
  return found;
}

test('cucumber-js: hooks and retries', async () => {
  const steps = `
    let tries = 0;
    Before('@before', () => { throw new Error('no database'); });
    After('@after', () => { throw new Error('no broom'); });
    Given('all is well', () => {});
    Given('it is pending', () => 'pending');
    Given('it passes the second time', () => { if (++tries < 2) throw new Error('not yet'); });`;
  const run = runCucumberJs({ ...FEATURE, 'steps.mjs': steps }, '--retry', '1');
  for (const pattern of Object.values(run.reports)) {
    const { statuses, cases, totals } = await matched(run, pattern);
    assert.equal(statuses, EXPECTED);
    assert.equal(asRunnerTotals(totals), run.totals);
    assert.equal([cases[0].hooks[0].name, cases[1].hooks[0].name], ['Before hook', 'After hook']);
    assert.match(cases[1].hooks[0].message, 'no broom');
  }
  assert.is((await matched(run, 'run.*')).cases[2].retried, true);
});

test('behave: hooks, retries and a failure after the feature', async () => {
  const run = runBehave({
    ...FEATURE,
    'features/environment.py': `
from behave.contrib.scenario_autoretry import patch_scenario_with_autoretry

def before_feature(context, feature):
    patch_scenario_with_autoretry(feature.scenarios[2], max_attempts=2)

def before_scenario(context, scenario):
    assert "before" not in scenario.tags, "no database"

def after_scenario(context, scenario):
    assert "after" not in scenario.tags, "no broom"

def after_feature(context, feature):
    raise RuntimeError("no way out")
`,
    'features/steps/more.py': `
from behave import step
from behave.api.pending_step import StepNotImplementedError

tries = []

@step("it passes the second time")
def flaky(context):
    tries.append(1)
    assert len(tries) > 1

@step("it is pending")
def pending(context):
    raise StepNotImplementedError("later")
`,
  });
  for (const pattern of Object.values(run.reports)) {
    const { statuses, totals, cases } = await matched(run, pattern);
    assert.equal(statuses, EXPECTED);
    assert.equal(asRunnerTotals(totals), run.totals);
    assert.equal([cases[0].hooks.length, cases[1].hooks.length], [1, 1]);
  }
  const { cases, results } = await matched(run, 'behave.json');
  assert.is(cases[2].retried, true);
  assert.is(results.runFailures.length, 1);
  assert.match((await matched(run, 'junit/*')).cases[1].hooks[0].message, 'no broom');
});

test('behave: a dry run passes nothing', async () => {
  const files = { 'features/a.feature': 'Feature: A\n Scenario: B\n  Given all is well\n' };
  const run = runBehave(files, '--dry-run');
  for (const pattern of Object.values(run.reports)) {
    assert.equal((await matched(run, pattern, files)).statuses, ['not-run']);
  }
});

test('pytest-bdd: rows that differ only in a doc string, and steps that never end', async () => {
  const text = `Feature: A
  Scenario Outline: Letters
    Given a letter
      """
      <word>
      """
    Examples:
      | word |
      | good |
      | bad  |
  Scenario: Gives up
    Given it calls fail
  Scenario: Lacks a fixture
    Given it needs a fixture
`;
  const steps = `
import pytest
from pytest_bdd import given, scenarios

scenarios("features")

@given("a letter")
def letter(docstring):
    assert docstring == "good"

@given("it calls fail")
def gives_up():
    pytest.fail("no")

@given("it needs a fixture")
def needy(missing):
    pass
`;
  const run = runPytestBdd({ 'features/a.feature': text, 'test_shop.py': steps });
  const statuses = async (now) =>
    (await matched(run, 'pytest.json', { 'features/a.feature': now })).statuses;
  const found = await statuses(text);
  assert.equal(found.slice(0, 2), ['passed', 'failed']);
  assert.is(found.filter((status) => status === 'passed').length, run.totals.passed);
  const swapped = text.replace('| good |\n      | bad  |', '| bad |\n| good |');
  assert.equal((await statuses(swapped)).slice(0, 2), ['failed', 'passed']);
  assert.equal((await statuses(text.replace('good', 'fine'))).slice(0, 2), ['outdated', 'failed']);
});

test.run();
