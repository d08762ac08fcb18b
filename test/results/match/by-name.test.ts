import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MAX_TEXT_LENGTH } from '../../../src/results/formats/xml-report.js';
import { tree } from '../../helpers/files.js';
import { junit, NAMED_REPORTS, PRICES, trx } from '../../helpers/named-reports.js';
import { resultPages } from '../../helpers/result-pages.js';
import { matchReports, read } from '../../helpers/results.js';

const [[SOURCE, TEXT]] = Object.entries(PRICES);

const statuses = async (text, report) => (await matchReports({ [SOURCE]: text }, report)).statuses;
const outline = (...cells) =>
  `Feature: Bread prices\nScenario Outline: Kind\nGiven x\nExamples:\n| kind |\n${cells.map((cell) => `| ${cell} |\n`).join('')}`;

for (const [title, reports] of Object.entries(NAMED_REPORTS)) {
  test(`${title}: every case is found, but not where a name fits two`, async () => {
    for (const report of reports) {
      const found = await matchReports(PRICES, report);
      assert.equal([found.statuses, found.warnings], [Array(3).fill('passed'), []], report);
      const twice = await statuses(`${TEXT}Scenario: One loaf (café)\nGiven an order\n`, report);
      assert.equal([twice[0], twice[3]], ['not-run', 'not-run'], report);
      const renamed = await statuses(TEXT.replace('One loaf', 'One roll'), report);
      assert.is(renamed[0], 'not-run', report);
    }
  });
}

test("the overview says what Playwright's and Karate's XML may leave out", async () => {
  const karate = junit('features.prices', ['[1:2] One loaf (café)']);
  for (const report of [NAMED_REPORTS["Playwright's JUnit XML"][0], karate]) {
    const { overview } = await resultPages({ ...PRICES, report }, 'report');
    assert.match(overview, 'may leave out a failure outside the tests');
  }
});

test('a name in two features passes neither, and its failure is still shown', async () => {
  const files = {
    ...PRICES,
    'features/b.feature': 'Feature: B\nScenario: One loaf (café)\nGiven x\n',
  };
  const report = junit('test_shop', ['test_one_loaf_café', 'test_one_loaf_café_1'], {
    body: (at) => (at ? '<failure/>' : ''),
  });
  const found = await matchReports(files, report);
  assert.is(found.totals.passed, 0);
  assert.match(found.cases[0].message, 'cannot be told');
  assert.equal(
    found.results.strays.map(({ recorded }) => recorded.status),
    ['passed', 'failed'],
  );
});

test('a result by name is not named where it may be that of an excluded file', async () => {
  const files = {
    ...PRICES,
    'features/b.feature': 'Feature: B\nScenario: Merger\nGiven x\n',
    report: junit('m', ['test_merger'], { body: () => '<failure/>' }),
  };
  const { front, all } = await resultPages(files, 'report', { excludePatterns: ['b.feature'] });
  assert.match(front, /fail/);
  assert.not.match(all, /merger/i);
  const { 'features/b.feature': _, ...deleted } = files;
  assert.match((await resultPages(deleted, 'report')).overview, 'test_merger');
});

test('older Surefire gives the rule in place of the feature', async () => {
  const text = 'Feature: F\nRule: Trays\nScenario: One\nGiven x\n';
  assert.equal(await statuses(text, junit('Trays', ['One'])), ['passed']);
  assert.equal(await statuses(text, junit('Other feature', ['One'])), ['not-run']);
});

test('numbers that count the rows that ran settle nothing when some rows did not run', async () => {
  const report = junit('', ['Kind #1', 'Kind #2'], {
    suite: 'Bread prices',
    more: 'status="passed"',
  });
  assert.equal(await statuses(outline('a', 'b', 'c'), report), Array(3).fill('not-run'));
});

test("a part of a row's value is not taken for another parameter of pytest", async () => {
  const report = junit('m', ['test_kind[returnable]', 'test_kind[non-refundable]']);
  assert.equal(await statuses(outline('returnable', 'refundable'), report), ['passed', 'not-run']);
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
    assert.equal(await statuses(outline(cell, 'other'), report), ['passed', 'not-run'], argument);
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

test('a huge text is cut as it streams, and what follows it is read', async () => {
  const log = `<system-out><![CDATA[${'x'.repeat(3 * MAX_TEXT_LENGTH)}]]></system-out>`;
  const body = () => `${log}<failure message="&#x1B;[31mno&#x1B;[0m"/>`;
  const [result] = (await matchReports(PRICES, junit('m', ['test_one_loaf_café'], { body }))).cases;
  assert.equal([result.message, result.attachments[1].reason], ['no', 'too-large']);
});

test('XML that is cut short, too deep, or has entities or an outside DTD is refused', async () => {
  const [report] = NAMED_REPORTS.TRX;
  for (const [text, reason] of [
    [report.slice(0, -20), 'truncated'],
    [`<TestRun>${'<a>'.repeat(300)}`, 'nested'],
    [`<!DOCTYPE TestRun [<!ENTITY a "b">]>${report}`, 'entity'],
    [`<!DOCTYPE TestRun SYSTEM "a.dtd">${report}`, 'DTD'],
  ]) {
    const { runs, diagnostics } = await read(tree({ report: text }), 'report');
    assert.equal([runs, diagnostics[0].line], [[], 1]);
    assert.match(diagnostics[0].message, reason);
  }
});

test.run();
