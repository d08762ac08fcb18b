import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit, PRICES, trx, xml } from '../../../helpers/named-reports.js';
import { matchReports } from '../../../helpers/results.js';
import { KINDS, ONE, outline, SHORT, statuses, twice } from '../../../helpers/small-runs.js';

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
  assert.equal(await statuses(SHORT, trx([['One']], 'Shop.Units.BreadPrices')), ['not-run']);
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
    assert.is((await matchReports(SHORT, report)).results.runFailures.length, count, text);
  }
});

test('.NET rows are found by values that were cut or escaped, and not by others', async () => {
  const long = 'a very long description of a loaf that goes on and on and on';
  for (const [cell, argument] of [
    [long, `kind: "${long.slice(0, 50)}"..., exampleTags: []`],
    [long, `kind: "${long.slice(0, 50)}"···, __pickleIndex: "0", exampleTags: ["a", "b"]`],
    [long, `"${long.slice(0, 37)}...",null`],
    ['say "yes" (twice)', '"say \\"yes\\" (twice)",System.String[]'],
    ['', '"","0",null'],
  ]) {
    const report = trx([[`Kind(${argument})`, 'Kind']]);
    assert.equal(
      await statuses(outline('kind', cell, 'other'), report),
      ['passed', 'not-run'],
      argument,
    );
  }
});

test('a teardown that failed shows, though a test failed too', async () => {
  const nunit = `<test-run><test-suite name="F" result="Failed" site="TearDown"><failure><message>stuck</message></failure><test-case name="A" result="Failed"/></test-suite></test-run>`;
  const xunit = `<assembly><errors><error name="F"><failure><message>stuck</message></failure></error></errors><test name="A" result="Fail"/></assembly>`;
  const { results } = await matchReports(PRICES, nunit, xunit);
  assert.equal(
    results.runFailures.map(({ message }) => message),
    ['stuck', 'stuck'],
  );
});

const TRACE = `I am a hook
Given x
  --- table step argument ---
  | a  | b |
  | 10 | 2 |
A line that the step printed
-> done: Steps.GivenX(<table>) (0.0s)
Then the fee is 5
-> done: Steps.ThenTheFeeIs(5) (0.0s)`;
const TRACED = `${SHORT}| a | b |\n| 10 | 2 |\nThen the fee is 5\n`;
const OF_CLASS = 'Shop.BreadPricesFeature';
const WITH_LOG = {
  TRX: (log) =>
    trx([['One']]).replace(
      '"Passed"/>',
      `"Passed"><Output><StdOut>${log}</StdOut></Output></UnitTestResult>`,
    ),
  NUnit: (log) =>
    `<test-run><test-case name="One" classname="${OF_CLASS}" result="Passed"><output>${log}</output></test-case></test-run>`,
  xUnit: (log) =>
    `<assembly><test name="One" type="${OF_CLASS}" method="One" result="Pass"><output>${log}</output></test></assembly>`,
  JUnit: (log) => junit(OF_CLASS, ['One'], { body: () => `<system-out>${log}</system-out>` }),
};

for (const [title, withLog] of Object.entries(WITH_LOG)) {
  test(`${title}: the trace in the log shows that the steps have changed`, async () => {
    const report = withLog(xml(TRACE));
    assert.equal(await statuses(TRACED, report), ['passed']);
    for (const edited of [
      TRACED.replace('is 5', 'is 500'),
      TRACED.replace('10', '11'),
      TRACED.replace('Then the fee is 5\n', ''),
      `${TRACED}And more\n`,
    ])
      assert.equal(await statuses(edited, report), ['outdated'], edited);
    assert.equal(await statuses(TRACED, withLog('Given a log of its own')), ['passed']);
  });
}

test('a trace may end at a failure, and may hold steps that a step called', async () => {
  const failed = WITH_LOG.TRX('Given x\n-> error: no').replace('Passed', 'Failed');
  assert.equal(await statuses(`${SHORT}Then y\n`, failed), ['failed']);
  const nested = WITH_LOG.TRX('Given x\nGiven inner\n-> done: A\n-> done: B');
  assert.equal(await statuses(SHORT, nested), ['passed']);
});

test.run();
