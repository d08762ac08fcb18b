import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { matchReports } from '../../../helpers/results.js';
import { json, KINDS, SHORT, statuses, step } from '../../../helpers/small-runs.js';

test('cucumber-js 1 lists a background without results, and again in each scenario', async () => {
  const step = (name, line, result) => ({ keyword: 'Given ', name, line, result });
  const passed = { status: 'passed' };
  const elements = [
    { type: 'background', steps: [step('a shop', 3)] },
    {
      type: 'scenario',
      name: 'One',
      line: 4,
      steps: [step('a shop', 3, passed), step('x', 5, passed)],
    },
  ];
  const report = JSON.stringify([{ uri: 'features/a.feature', name: 'F', elements }]);
  const text = 'Feature: F\nBackground:\nGiven a shop\nScenario: One\nGiven x\n';
  assert.equal(await statuses(text, report), ['passed']);
});

test('a hook that only an earlier attempt ran does not make a pass a skip', async () => {
  const report = (duration) =>
    json([
      step('Given ', 'x', 3),
      { keyword: 'After', hidden: true, result: { status: 'skipped', duration } },
    ]);
  assert.equal(
    [await statuses(SHORT, report(0)), await statuses(SHORT, report(9))],
    [['passed'], ['skipped']],
  );
});

const scenario = (name, line, steps, more = {}) => ({
  type: 'scenario',
  name,
  line,
  steps,
  ...more,
});
const report = (...elements) => json([], { elements });
const LONG = `${SHORT}When y\nBut z\n`;

test('WebdriverIO: hooks stand among the steps, and the uri may name no file', async () => {
  const steps = (after) => [
    step('Before', '', null),
    step('Given', 'x', null),
    step('When', 'y', null),
    step('', 'But z', null),
    step('After', 'Hook', null, after),
  ];
  for (const uri of ['Can not be determined', '/ci/features/a.feature', null]) {
    assert.equal(await statuses(LONG, json(steps('passed'), { uri })), ['passed']);
    const { cases } = await matchReports(LONG, json(steps('failed'), { uri }));
    assert.equal([cases[0].status, cases[0].hooks[0].name], ['failed', 'After hook']);
    assert.equal(await statuses(`${LONG}And more\n`, json(steps('passed'), { uri })), ['outdated']);
  }
  const other = json(steps('passed'), { uri: 'features/other.feature' });
  assert.equal(await statuses(LONG, other), ['not-run']);
});

test('WebdriverIO may list the feature among its own scenarios', async () => {
  const own = scenario('Bread prices', null, [], { type: 'feature' });
  const found = await matchReports(SHORT, report(own, scenario('One', null, [step('Given', 'x')])));
  assert.equal([found.statuses, found.warnings], [['passed'], []]);
});

test('a keyword is taken off a text only where the steps all have one', async () => {
  const portuguese = '# language: pt\nFuncionalidade: Bread prices\nCenário: One\nDado x\nE y\n';
  assert.equal(await statuses(portuguese, json([step('', 'Dado x'), step('', 'E y')])), ['passed']);
  assert.equal(await statuses(SHORT.replace('x', 'I pay'), json([step(' ', 'I pay')])), ['passed']);
});

test('the steps may end at one that did not pass, but not at a pass', async () => {
  const upTo = (status) => json([step('Given ', 'x', 3), step('When ', 'y', 4, status)]);
  const { cases } = await matchReports(LONG, upTo('failed'));
  assert.equal(
    [...cases[0].steps.values()].map(({ status }) => status),
    ['passed', 'failed', 'skipped'],
  );
  assert.equal(await statuses(LONG, upTo('passed')), ['outdated']);
  assert.equal(await statuses(LONG.replace('y', 'w'), upTo('failed')), ['outdated']);
  const before = [{ result: { status: 'failed' } }];
  assert.equal(await statuses(LONG, report(scenario('One', 2, [], { before }))), ['failed']);
});

test('rows that stopped at the same step are told apart by their lines', async () => {
  const text = KINDS.replace('Given <a>', 'Given x\nThen <a>');
  const stopped = report(scenario('Each kind', 8, [step('Given ', 'x', 3, 'failed')]));
  assert.equal(await statuses(text, stopped), ['not-run', 'failed']);
});

test('cucumber-rs: a background stands at its scenario, after it or alone', async () => {
  const text = 'Feature: F\nBackground:\nGiven b\nRule: R\nScenario: One\nThen x\n| a |\n';
  const background = (status) =>
    scenario('R One', 5, [step('Given ', 'b', 3, status)], { type: 'background' });
  const own = scenario('R One', 5, [step('Then ', 'x', 6)]);
  assert.equal(await statuses(text, report(own, background('passed'))), ['passed']);
  assert.equal(await statuses(text, report(background('passed'), own)), ['passed']);
  const alone = await matchReports(text, report(background('failed')));
  assert.equal([alone.statuses, alone.results.runFailures], [['failed'], []]);
});

test('a table that is added is a change, where the writer records tables', async () => {
  const steps = [step('Given ', 'x', 3, 'passed', { arguments: [] })];
  assert.equal(await statuses(`${SHORT}| a |\n`, json(steps)), ['outdated']);
});

test('a retry is listed as a second scenario, or as a second round of steps', async () => {
  const [failed, passed] = ['failed', 'passed'].map((status) => step('Given ', 'x', 3, status));
  const attempts = (...steps) => report(...steps.map((each) => scenario('One', 2, [each])));
  for (const retried of [attempts(failed, failed, passed), json([failed, passed])]) {
    const [result] = (await matchReports(SHORT, retried)).cases;
    assert.equal([result.status, result.retried], ['passed', true]);
  }
  assert.equal(await statuses(SHORT, attempts(passed, failed)), ['failed']);
  const twins = report(scenario('One', 2, [failed]), scenario('One', 4, [passed]));
  assert.equal(await statuses(`${SHORT}Scenario: One\nGiven x\n`, twins), ['failed', 'passed']);
});

test('Cypress numbers its rows, and a file may hold one feature with no list around it', async () => {
  const rows = report(scenario('Each kind (example #2)', 7, [step('Given ', 'oat', 3)]));
  assert.equal(await statuses(KINDS, rows.slice(1, -1)), ['not-run', 'passed']);
});

test.run();
