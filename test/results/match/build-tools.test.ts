/** How build tools, test adapters and older runners change the names and shapes in a report. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree } from '../../helpers/files.js';
import { junit, trx, xml } from '../../helpers/named-reports.js';
import { matchReports, read } from '../../helpers/results.js';

const statuses = async (files, report) => (await matchReports(files, report)).statuses;
const ONE = 'Feature: Bread prices\nScenario: One loaf\nGiven x\n';
const outline = (name) =>
  `Scenario Outline: ${name}\nGiven <a>\nExamples:\n| a |\n| rye |\n| oat |\n`;
const KINDS = `Feature: Bread prices\n${outline('Each kind')}`;

for (const [title, className, name, method] of [
  ['NUnit, with titles', 'Shop.Bread prices', 'Each kind(oat)'],
  ['NUnit, with titles and a method for each row', 'Shop.Bread prices', 'Each kind: oat'],
  ['SpecFlow+ Runner', 'Shop.Bread prices', 'Each kind, oat', 'Each kind, oat in Bread prices'],
  ['SpecFlow+ Runner, with a target', 'Shop.Bread prices', 'Each kind, oat (target: Edge)'],
  ['SpecFlow+ Runner, with its id', 'Shop.Bread prices.#()::TestAssembly:Shop', 'Each kind, oat'],
  ['a fixture with arguments', 'Shop.BreadPricesFeature("edge","1.2")', 'EachKind("oat",null)'],
]) {
  test(`TRX: ${title}`, async () => {
    assert.equal(await statuses(KINDS, trx([[name, method]], className)), ['not-run', 'passed']);
  });
}

test('TRX: a title in place of a class may have any punctuation, or be one word', async () => {
  for (const title of [
    'Prices, v1.2 (net)',
    'Prices',
    'The price Feature',
    'A Feature, too',
    'v1.2',
  ]) {
    const report = trx([['One loaf']], `Shop.${title}`);
    assert.equal(await statuses(ONE.replace('Bread prices', title), report), ['passed'], title);
  }
});

test('TRX: the end of a title is not the title', async () => {
  assert.equal(await statuses(ONE, trx([['One loaf']], 'Shop.Old stock. Bread prices')), [
    'not-run',
  ]);
});

test('NUnit 2: a fixture with arguments', async () => {
  const name = xml('Shop.BreadPricesFeature("edge","1.2").EachKind("oat",null)');
  const report = `<test-results><test-case name="${name}" result="Success"/></test-results>`;
  assert.equal(await statuses(KINDS, report), ['not-run', 'passed']);
});

test('xUnit has one result for an ignored outline, and only a skip stands for its rows', async () => {
  const report = trx([['Each kind', 'EachKind']]);
  assert.equal(await statuses(KINDS, report), ['not-run', 'not-run']);
  const ignored = report.replace('Passed', 'NotExecuted');
  assert.equal(await statuses(KINDS, ignored), ['skipped', 'skipped']);
});

test('a skipped outline that is listed beside its rows takes nothing from them', async () => {
  const rows = ['rye', 'oat'].map((kind) => [`Each kind(a: "${kind}")`, 'EachKind']);
  const report = trx([['Each kind', 'EachKind'], ...rows]).replace('Passed', 'NotExecuted');
  assert.equal(await statuses(KINDS, report), ['passed', 'passed']);
});

test('.NET: a Greek title in capitals', async () => {
  const text = ONE.replace('One loaf', 'ΕΝΑΣ ΑΡΤΟΣ');
  assert.equal(await statuses(text, trx([['ΕΝΑΣΑΡΤΟΣ']])), ['passed']);
});

test('.NET: a micro sign, which the generator makes a Greek capital', async () => {
  assert.equal(await statuses(ONE.replace('One loaf', '5 µm'), trx([['_5Μm']])), ['passed']);
});

test('.NET: a title that looks like a call', async () => {
  const text = ONE.replace('One loaf', 'Bake(rye)');
  assert.equal(await statuses(text, trx([['Bake(rye)']])), ['passed']);
});

test("a scenario of Cucumber's may be called like a test of pytest's", async () => {
  const report = junit('Bread prices', ['test_loaf'], { suite: 'Cucumber' });
  assert.equal(await statuses(ONE.replace('One loaf', 'test_loaf'), report), ['passed']);
});

/** The first test case fails. Each prints the headings at its places, as the pretty plugin does. */
const printing = (className, names, places) =>
  junit(className, names, {
    body: (at) => {
      const headings = places[at].map((place) => `Scenario: x &amp;#27;[90m# shop/${place}\n`);
      return `${at ? '' : '<failure/>'}<system-out>${headings.join('')}</system-out>`;
    },
  });

test('Surefire: the printed lines order the rows of one name', async () => {
  const names = [1, 2].map((count) => `runScenario["Each kind", "Bread prices"](${count})`);
  const report = (...places) => printing('shop.Runner', names, places);
  const [rye, oat] = ['a.feature:16', 'a.feature:17'];
  assert.equal(await statuses(KINDS, report([oat], [rye])), ['passed', 'failed']);
  assert.equal(await statuses(KINDS, report([rye, oat], [])), ['not-run', 'not-run']);
});

test('Surefire: the printed places tell apart rows with short names', async () => {
  const files = { 'features/a.feature': KINDS + outline('More'), 'features/b.feature': KINDS };
  const names = [1, 2, 1, 2, 1, 2].map((row) => `Example #1.${row}`);
  const places = ['a:12', 'a:13', 'b:6', 'b:7', 'a:6', 'a:7'].map((place) => [
    place.replace(':', '.feature:'),
  ]);
  assert.equal(
    await statuses(files, printing('Examples', names, places)),
    Array(6).fill('passed').with(2, 'failed'),
  );
});

test('Surefire: a printed line does not make the number in a title a counter', async () => {
  const report = printing('Bread prices', ['Gone', 'One loaf 2'], [[], ['a.feature:9']]);
  assert.equal(await statuses(ONE, report), ['not-run']);
});

test('Surefire 2.12 cuts a title at its bracket', async () => {
  const text = `${ONE}Scenario: One loaf (rye)\nGiven x\n`;
  assert.equal(await statuses(text, junit('Bread prices', ['One loaf '])), ['not-run', 'passed']);
  assert.equal(await statuses(text, junit('Bread prices', ['One loaf'])), ['passed', 'not-run']);
});

test("a listing of steps may have Windows' line ends", async () => {
  const lines = ['Given x', 'Then y'].map((step) => `${step.padEnd(76, '.')}passed&#13;\n`);
  const body = () => `<system-out>${lines.join('')}</system-out>`;
  const report = junit('Bread prices', ['One loaf'], { body });
  assert.equal(await statuses(`${ONE}Then y\n`, report), ['passed']);
});

test('JUnit 4 numbers the features of one name', async () => {
  const files = { 'features/a.feature': ONE, 'features/b.feature': ONE.replace('One', 'No') };
  assert.equal(await statuses(files, junit('Bread prices #2', ['No loaf'])), ['not-run', 'passed']);
});

test('JUnit 4 and the JUnit platform have their words for a scenario with no name', async () => {
  for (const name of ['EMPTY_NAME', 'Scenario'])
    assert.equal(await statuses(ONE.replace('One loaf', ''), junit('Bread prices', [name])), [
      'passed',
    ]);
});

test("Gradle has its own name for TestNG's test", async () => {
  const report = junit('shop.Runner', ['runScenario[0]("One loaf", "Bread prices")']);
  assert.equal(await statuses(ONE, report), ['passed']);
});

test("a converter of Cucumber JSON gives the scenario's id for a class", async () => {
  const report = junit('bread-prices;one-loaf', ['One loaf'], { suite: 'Bread prices' });
  assert.equal(await statuses(ONE, report), ['passed']);
});

for (const className of ['[a]', 'shop.PricesRunner']) {
  test(`Karate under a build tool, with the class ${className}`, async () => {
    const report = junit(className, ['[1:2] One loaf']).replace('<testcase', '<properties/>$&');
    assert.equal(await statuses(ONE, report), ['passed']);
  });
}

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

test.run();
