import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit, NAMED_REPORTS, PRICES } from '../../helpers/named-reports.js';
import { resultPages } from '../../helpers/result-pages.js';
import { matchReports } from '../../helpers/results.js';

const [[SOURCE, TEXT]] = Object.entries(PRICES);

const statuses = async (text, report) => (await matchReports({ [SOURCE]: text }, report)).statuses;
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

test.run();
