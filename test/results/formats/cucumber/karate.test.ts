import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit } from '../../../helpers/named-reports.js';
import { matchReports } from '../../../helpers/results.js';
import { json, ONE, statuses, step } from '../../../helpers/small-runs.js';

for (const className of ['[a]', 'shop.PricesRunner']) {
  test(`Karate under a build tool, with the class ${className}`, async () => {
    const report = junit(className, ['[1:2] One loaf']).replace('<testcase', '<properties/>$&');
    assert.equal(await statuses(ONE, report), ['passed']);
  });
}

const CALL = "def a = call read('b.feature')";
const KARATE = `Feature: Bread prices\nScenario: One\n* ${CALL}\n`;

test('Karate 2: called steps and hooks are not taken for changes', async () => {
  const steps = [step('* ', CALL, 3), step('> ', 'b.feature', 3), step('> * ', 'def b = 1', 9)];
  assert.equal(await statuses(KARATE, json(steps)), ['passed']);
  const { cases } = await matchReports(
    KARATE,
    json([...steps, step('* ', 'afterScenario', 0, 'failed')]),
  );
  assert.equal([cases[0].status, cases[0].hooks[0].message], ['failed', 'stuck']);
  assert.equal(await statuses(KARATE.replace('def a', 'def c'), json(steps)), ['outdated']);
});

test('Karate 2: JUnit XML', async () => {
  const report = `<testsuite name="Bread prices" tests="1" failures="0" time="1" skipped="0"><testcase classname="features.a" name="One"/></testsuite>`;
  assert.equal(await statuses(KARATE, report), ['passed']);
});

const OF_KARATE = { match: { location: 'karate' } };

test('Karate 1: an error before the first step fails the scenario', async () => {
  const report = json([step('*', 'karate-config.js failed', 2, 'failed', OF_KARATE)]);
  assert.equal(await statuses(KARATE, report), ['failed']);
});

test("Karate 1: a column's type hint is no part of its name", async () => {
  const text =
    'Feature: F\nScenario Outline: One\n* def a = <n>\nExamples:\n| n! | m |\n| 1 | 2 |\n';
  const steps = [step('*', 'def a = 1', 3, 'passed', OF_KARATE)];
  const report = json([], { elements: [{ type: 'scenario', name: 'One', line: 6, steps }] });
  assert.equal(await statuses(text, report), ['passed']);
});

test('Karate: a scenario that hides its steps, and one that should fail', async () => {
  const tagged = (name, steps) =>
    json([], { elements: [{ type: 'scenario', name: 'One', line: 2, tags: [{ name }], steps }] });
  const text = 'Feature: Bread prices\nScenario: One\n* match 1 == 2\n* def a = 1\n';
  assert.equal(await statuses(text, tagged('@report=false', [])), ['passed']);
  const hidden = [step('* ', 'output suppressed', 2, 'failed')];
  assert.equal(await statuses(text, tagged('@report=false', hidden)), ['failed']);
  const run = (first, second, verdict) => [
    step('* ', 'match 1 == 2', 3, first),
    step('* ', 'def a = 1', 4, second),
    step('* ', 'Expect test to fail because of @fail tag', 0, verdict),
  ];
  const expected = run('failed', 'skipped', 'passed');
  assert.equal(await statuses(text, tagged('@fail', expected)), ['passed']);
  assert.equal(await statuses(text, tagged('@other', expected)), ['failed']);
  assert.equal(await statuses(text, tagged('@fail', run('passed', 'passed', 'failed'))), [
    'failed',
  ]);
});

test('Karate: steps that showAllSteps hides are no change, but a new step is one', async () => {
  const text =
    'Feature: Bread prices\nScenario: One\n* def a = 1\nWhen method get\n* match a == 1\n';
  const get = (line, status?) => step('When', 'method get', line, status, OF_KARATE);
  assert.equal(await statuses(text, json([get(4)])), ['passed']);
  const failed = step('*', 'match a == 1', 5, 'failed', OF_KARATE);
  assert.equal(await statuses(text, json([get(4), failed])), ['failed']);
  const { cases } = await matchReports(text, json([get(4, 'failed')]));
  const steps = [...cases[0].steps.values()].map(({ status }) => status);
  assert.equal(steps, ['passed', 'failed', 'skipped']);
  assert.equal(
    await statuses(KARATE, json([], { name: 'features/a.feature', description: 'Bread prices' })),
    ['passed'],
  );

  assert.equal(await statuses(text, json([get(3)])), ['outdated']);
  assert.equal(await statuses(text.replace('* def a = 1\n', ''), json([get(3)])), ['outdated']);
  const shown = step('*', 'def a = 1', 3, 'passed', OF_KARATE);
  assert.equal(await statuses(text, json([shown, get(4)])), ['outdated']);
});

test.run();
