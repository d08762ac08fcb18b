import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit, xml } from '../../../helpers/named-reports.js';
import { resultPages } from '../../../helpers/result-pages.js';
import { matchReports } from '../../../helpers/results.js';
import { KINDS, moreRows, ONE, outline, SHORT, statuses } from '../../../helpers/small-runs.js';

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
  const files = { 'features/a.feature': KINDS + moreRows, 'features/b.feature': KINDS };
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

test('a scenario with a result under its rule does not compete for a plain name', async () => {
  const body = (at) => (at ? '<failure/>' : '');
  const report = junit('Bread prices', ['One', 'Trays - One'], { body });
  const text = `${SHORT}Rule: Trays\nScenario: One\nGiven x\n`;
  assert.equal(await statuses(text, report), ['passed', 'failed']);
});

test('rows that ran twice do not stand for the rows that never ran', async () => {
  const report = junit('Bread prices', ['Kind #1', 'Kind #2', 'Kind #1', 'Kind #2']);
  assert.equal(await statuses(outline('a', 1, 2, 3, 4), report), Array(4).fill('not-run'));
});

test('older Surefire gives the rule in place of the feature', async () => {
  const text = 'Feature: F\nRule: Trays\nScenario: One\nGiven x\n';
  assert.equal(await statuses(text, junit('Trays', ['One'])), ['passed']);
  assert.equal(await statuses(text, junit('Other feature', ['One'])), ['not-run']);
});

const suite = (attributes, ...cases) => `<testsuite ${attributes}>${cases.join('')}</testsuite>`;
const testCase = (className, name, body = '') =>
  `<testcase classname="${xml(className)}" name="${xml(name)}">${body}</testcase>`;
const FAILURE = '<failure message="no"/>';

test('a unit test that is named like a scenario passes nothing', async () => {
  for (const className of ['shop.LoafServiceTest', 'bread.prices.LoafTest', 'FeatureFlagTest'])
    for (const name of ['run', 'Bread prices'])
      assert.equal(await statuses(ONE, junit(className, ['One loaf'], { suite: name })), [
        'not-run',
      ]);
  for (const className of ['shop.RunCukesTest', 'shop.TestRunner', 'shop.CucumberIT'])
    assert.equal(await statuses(ONE, junit(className, ['One loaf'])), ['passed']);
  const withRow = junit('shop.AcceptanceTest', ['One loaf', 'Example #1.1']);
  assert.equal(await statuses(ONE, withRow), ['passed']);
});

test("Surefire's count of failures takes in those that a retry made good", async () => {
  const report = (failures) =>
    suite(
      `name="R" failures="${failures}"`,
      testCase('Bread prices', 'One loaf', '<flakyFailure/>'),
    );
  const { cases, results } = await matchReports(ONE, report(1));
  assert.equal([cases[0].status, cases[0].retried, results.runFailures], ['passed', true, []]);
  assert.is((await matchReports(ONE, report(2))).results.runFailures.length, 1);
});

for (const [suiteName, className, name] of [
  ['Bread prices', 'Bread prices One loaf', 'Bread prices One loaf'],
  ['Bread prices', 'One loaf', 'Bread prices One loaf'],
  ['a.test.ts', 'a.test.ts', 'Feature: Bread prices > Scenario: One loaf'],
  ['Feature: Bread prices', '', 'Scenario: One loaf'],
  ['all', 'chrome.linux.Bread_prices', 'One_loaf'],
  ['all', '', '[edge] › bread prices › one loaf'],
  ['all', '', 'Bread prices::One loaf'],
  ['features/a.feature', 'Bread prices', 'One loaf'],
  ['all', 'features/a.feature', 'One loaf'],
  ['all', '', 'One loaf (features/a.feature:2)'],
  ['all', '', 'features/a.feature:2'],
  ['Feature: Bread prices: features/a.feature', '', 'Scenario: One loaf: features/a.feature:9:3'],
]) {
  test(`names, however they are joined: ${suiteName}, ${className}, ${name}`, async () => {
    const report = suite(`name="${suiteName}"`, testCase(className, name));
    assert.equal(await statuses(ONE, report), ['passed']);
    for (const [from, to] of [
      [/one(.loaf)/gi, 'Not one$1'],
      [/a\.feature|(bread.)prices/gi, 'b.feature'],
    ] as const) {
      const other = report.replace(from, to);
      if (other !== report) assert.equal(await statuses(ONE, other), ['not-run'], other);
    }
  });
}

test('a sign in a title is part of it, and a title may speak of a file', async () => {
  const report = (name) => junit('', [`Bread prices ${name}`]);
  const titled = (name) => ONE.replace('One loaf', name);
  assert.equal(await statuses(titled('Pay -5'), report('Pay 5')), ['not-run']);
  assert.equal(await statuses(titled('a < 5'), report('a > 5')), ['not-run']);
  assert.equal(await statuses(titled('Read b.feature'), report('Read b.feature')), ['passed']);
});

test('JUnit 4 under a build tool has the rows of one name in order', async () => {
  const rows = [FAILURE, ''].map((body) => testCase('Bread prices', 'Each kind', body));
  assert.equal(await statuses(KINDS, suite('name="R"', '<properties/>', ...rows)), [
    'failed',
    'passed',
  ]);
});

test('Jest and Cypress have the rows of an outline in order', async () => {
  for (const names of [
    ['Each kind', 'Each kind'],
    ['Each kind (example #1)', 'Each kind (example #2)'],
  ]) {
    const cases = names.map((name, at) =>
      testCase(name, `Bread prices ${name}`, at ? FAILURE : ''),
    );
    assert.equal(await statuses(KINDS, suite('name="x"', ...cases)), ['passed', 'failed']);
  }
});

for (const [runner, quote] of [
  ['jest-cucumber', 'Error: Failing step: "oat"\n\nStep arguments: []'],
  ['cucumber-jvm', 'no\n\tat ✽.oat(file:///C:/a%20(1)/features/a.feature:3)'],
]) {
  test(`${runner} quotes the step that failed`, async () => {
    const body = (at) => (at ? '' : `<failure>${quote}</failure>`);
    const report = junit('Bread prices', ['Each kind', 'Each kind'], { body });
    assert.equal(await statuses(KINDS, report), ['passed', 'failed']);
    const single = junit('Bread prices', ['One loaf'], { body });
    assert.equal(await statuses(ONE.replace('x', 'oat'), single), ['failed']);
    assert.equal(await statuses(ONE, single), ['outdated']);
  });
}

test('WebdriverIO names the file, drops punctuation, and ticks off the steps', async () => {
  const report = suite(
    'name="Bread prices"',
    '<properties><property name="featureFile" value="file://./features/b/a.feature"/></properties>',
    testCase(
      'chrome.1.linux.Bread prices',
      'Caf 5',
      '<system-out>✅ Given x✅ Then y\n</system-out>',
    ),
  );
  const text = 'Feature: Bread prices\nScenario: Café (5%)\nGiven x\nThen y\n';
  const both = (own) => ({ 'features/a/a.feature': text, 'features/b/a.feature': own });
  assert.equal(await statuses(both(text), report), ['not-run', 'passed']);
  for (const edited of [`${text}And z\n`, text.replace('Then y', ''), text.replace(' y', ' w')])
    assert.equal(await statuses(both(edited), report), ['not-run', 'outdated']);
});

test('cucumber-rs gives the line of a row, and lists each attempt', async () => {
  const row = (line, body = '') =>
    testCase('', `Scenario: Each kind: features/a.feature:${line}:5`, body);
  const report = (...cases) => suite('name="Feature: Bread prices: features/a.feature"', ...cases);
  assert.equal(await statuses(KINDS, report(row(7))), ['not-run', 'not-run']);
  assert.equal(await statuses(`\n${KINDS}`, report(row(7), row(6, FAILURE))), ['failed', 'passed']);
  const [result] = (await matchReports(KINDS, report(row(6, FAILURE), row(6), row(7)))).cases;
  assert.equal([result.status, result.retried], ['passed', true]);
});

const serenity = (tests, body = '') =>
  suite(`name="Bread prices" tests="${tests}"`, `<testcase name="Each kind">${body}</testcase>`);

test('Serenity: one case passes an outline only if the count shows that all rows ran', async () => {
  assert.equal(await statuses(KINDS, serenity(2)), ['passed', 'passed']);
  assert.equal(await statuses(KINDS, serenity(1)), ['not-run', 'not-run']);
});

test('Serenity: a failure is that of the outline, and of no row', async () => {
  for (const body of [FAILURE, '<compromised message="no"/>']) {
    const files = { 'features/a.feature': KINDS, report: serenity(2, body) };
    assert.equal(await statuses(KINDS, files.report), ['not-run', 'not-run']);
    const { page, front, overview, messages } = await resultPages(files, 'report');
    assert.match(page('a.feature'), /outline:: Each kind\n(?: +:.*\n)*? +:status: failed/);
    assert.match(page('a.feature'), /does not name\s+:status: failed\s+no\n/);
    assert.match(front, '1 not-run, 1 failed');
    assert.match(overview, /failed.*Each kind/);
    assert.equal(messages, []);
  }
});

test.run();
