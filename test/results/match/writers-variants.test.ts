/** What the writers of reports do beyond their usual case, and where that could pass the wrong one. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit, trx } from '../../helpers/named-reports.js';
import { matchReports } from '../../helpers/results.js';

const statuses = async (files, report) => (await matchReports(files, report)).statuses;
const ONE = 'Feature: Bread prices\nScenario: One\nGiven x\n';
const outline = (header, ...rows) =>
  `Feature: Bread prices\nScenario Outline: Kind\nGiven x\nExamples:\n${[header, ...rows].map((row) => `| ${row} |\n`).join('')}`;
const twice = (first, second) => ({
  [`features/${first}/a.feature`]: ONE,
  [`features/${second}/a.feature`]: ONE,
});

for (const [title, row, list] of [
  ['the spare argument of a single column', 'rye', '"rye","",null'],
  ['the spare argument, with no quotes', 'rye', 'rye,,'],
  ['a first value in quotes', '"rye" | 2', '"rye",2,7'],
  ['a first value like a named argument', 'kind: "rye" | 2', 'kind: "rye",2,7'],
  ['JSON with no escapes', '["a", "b"] | 2', '"["a", "b"]","2",null'],
]) {
  test(`MSTest's rows: ${title}`, async () => {
    const [header, other] = row.includes('|') ? ['a | b', 'x | y'] : ['a', 'x'];
    const report = trx([[`Kind (${list})`, 'Kind']]);
    assert.equal(await statuses(outline(header, row, other), report), ['passed', 'not-run']);
  });
}

test('a .NET row that is a method is found by its title too', async () => {
  const report = junit('Shop.BreadPricesFeature', ['Kind: rye', 'Kind: Variant 1']);
  assert.equal(await statuses(outline('a', 'rye', 'oat'), report), ['passed', 'passed']);
});

test("a namespace tells apart two features of one name by the folder's", async () => {
  const report = trx([['One']], 'Shop.Features.Trade_Counter.BreadPricesFeature');
  assert.equal(await statuses(twice('retail', 'trade-counter'), report), ['not-run', 'passed']);
});

test('a .NET class that was not made from a feature passes no scenario', async () => {
  assert.equal(await statuses(ONE, trx([['One']], 'Shop.Units.BreadPrices')), ['not-run']);
});

test('a failed clean-up counts, though TRX has it only as a warning', async () => {
  for (const [text, count] of [
    ['Class Cleanup method BreadPricesFeature.FeatureTearDown failed. Error Message: stuck', 1],
    ['TearDown failed for test fixture Shop.BreadPricesFeature', 1],
    ['Given a payment that failed', 0],
  ]) {
    const report = trx([['One']]).replace(
      '"Completed"/>',
      `"Completed"><RunInfos><RunInfo outcome="Warning"><Text>${text}</Text></RunInfo></RunInfos></ResultSummary>`,
    );
    assert.is((await matchReports(ONE, report)).results.runFailures.length, count, text);
  }
});

const withPath = {
  Behat: (path) =>
    junit('', ['One'], { suite: 'Bread prices', more: `status="passed" file="${path}.feature"` }),
  Playwright: (path) => junit(`${path}.feature.spec.js`, ['Bread prices › One']),
  Karate: (path) => junit(path.replaceAll('/', '.'), ['[1:2] One']),
};
for (const [runner, report] of Object.entries(withPath)) {
  test(`${runner}: the whole of a recorded path counts`, async () => {
    for (const path of ['features/trade/x/a', 'ci/job/features/trade/x/a', 'trade/x/a'])
      assert.equal(
        await statuses(twice('retail/x', 'trade/x'), report(path)),
        ['not-run', 'passed'],
        path,
      );
  });
  test(`${runner}: the result of another file passes nothing`, async () => {
    const files = { 'features/retail/a.feature': ONE };
    assert.equal(await statuses(files, report('features/trade/a')), ['not-run']);
  });
}

test("Playwright's rows take their titles from a comment, or from the keyword", async () => {
  const report = (title) => junit('features/a.feature.spec.js', [`Bread prices › Kind › ${title}`]);
  const titled = outline('a', 'rye', 'oat').replace(
    'Examples',
    '# title-format: <_index_>. <a>\nExamples',
  );
  assert.equal(await statuses(titled, report('2. oat')), ['not-run', 'passed']);
  const german =
    '# language: de\nFunktion: Bread prices\nSzenariogrundriss: Kind\n* x\nBeispiele:\n| a |\n| b |\n';
  assert.equal(await statuses(german, report('Beispiele: #1')), ['passed']);
});

test('a scenario with a result under its rule does not compete for a plain name', async () => {
  const body = (at) => (at ? '<failure/>' : '');
  const report = junit('Bread prices', ['One', 'Trays - One'], { body });
  const text = `${ONE}Rule: Trays\nScenario: One\nGiven x\n`;
  assert.equal(await statuses(text, report), ['passed', 'failed']);
});

test('rows that ran twice do not stand for the rows that never ran', async () => {
  const report = junit('Bread prices', ['Kind #1', 'Kind #2', 'Kind #1', 'Kind #2']);
  assert.equal(await statuses(outline('a', 1, 2, 3, 4), report), Array(4).fill('not-run'));
});

const step = (keyword, name, line, status = 'passed', more = {}) => ({
  keyword,
  name,
  line,
  result: { status, duration: 5, error_message: status === 'failed' ? 'stuck' : undefined },
  ...more,
});
const json = (steps, feature = {}) =>
  JSON.stringify([
    {
      uri: 'features/a.feature',
      name: 'Bread prices',
      elements: [{ type: 'scenario', name: 'One', line: 2, steps }],
      ...feature,
    },
  ]);

test('a hook that only an earlier attempt ran does not make a pass a skip', async () => {
  const report = (duration) =>
    json([
      step('Given ', 'x', 3),
      { keyword: 'After', hidden: true, result: { status: 'skipped', duration } },
    ]);
  assert.equal(
    [await statuses(ONE, report(0)), await statuses(ONE, report(9))],
    [['passed'], ['skipped']],
  );
});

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

const CAFE = ONE.replace('One', 'Café');
const declared = (name) =>
  `<?xml version="1.0" encoding="${name}"?>${junit('Bread prices', ['Café'])}`;
for (const [title, report] of Object.entries({
  'UTF-16': Buffer.from(`\ufeff${declared('utf-16')}`, 'utf16le'),
  'UTF-8 that calls itself UTF-16': declared('utf-16'),
  'Latin-1': Buffer.from(declared('ISO-8859-1'), 'latin1'),
  'a line break before the declaration': `\n${declared('UTF-8')}`,
})) {
  test(`XML: ${title}`, async () => assert.equal(await statuses(CAFE, report), ['passed']));
}

test.run();
