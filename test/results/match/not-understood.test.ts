/** What the top page and the terminal say of a report that gives no result. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit } from '../../helpers/named-reports.js';
import { resultPages } from '../../helpers/result-pages.js';
import { matchReports } from '../../helpers/results.js';
import { json, SHORT, step, twice } from '../../helpers/small-runs.js';

const pages = (report, name = 'report', options = {}) =>
  resultPages({ 'features/a.feature': SHORT, [name]: report }, name, options);

test('a report of which nothing fits, or all is outdated, was not understood', async () => {
  for (const report of [junit('Other', ['Thing']), json([step('Given ', 'y', 3)])]) {
    const { front, messages } = await pages(report);
    assert.match(front, 'The report report was not understood');
    assert.match(messages.at(-1), 'not understood');
  }
  const { front, messages } = await pages(junit('Bread prices', ['One', 'Gone']));
  assert.not.match([front, ...messages].join(), 'not understood');
});

test('an empty report is named', async () => {
  for (const report of [
    '<testsuite name="shop.RunTest" tests="0"/>',
    '[]',
    json([], { elements: [] }),
  ]) {
    const { front, messages } = await pages(report);
    assert.match(front, 'The report report is empty.');
    assert.match(messages.join(), 'the report is empty');
  }
});

test('the pages do not name a report that is named after a feature that they leave out', async () => {
  const files = {
    'features/a.feature': SHORT,
    'features/b.feature': '@internal\nFeature: Merger plans\nScenario: S\nGiven x\n',
    'TEST-Merger plans.xml': junit('Merger plans', ['Gone']),
  };
  for (const options of [{ tags: 'not @internal' }, { excludePatterns: ['b.feature'] }]) {
    const { all, front } = await resultPages(files, '*.xml', options);
    assert.match(front, 'not understood');
    assert.not.match(all, /merger/i);
  }
});

test('a hint gives only the cause that was seen', async () => {
  const steps = [step('Given ', 'y', 9)];
  for (const [files, report, hint] of [
    [SHORT, junit('shop.Runner', ['runScenario']), /^the report has no names[^;]*$/],
    [SHORT, junit('Other', ['One']), /^no scenario of the input has the names[^;]*$/],
    [twice('a', 'b'), junit('Bread prices', ['One']), /^several scenarios[^;]*$/],
    [SHORT, json(steps, { uri: 'b.feature' }), /^the report names a feature that is not[^;]*$/],
    [SHORT, json([], { elements: [{ name: 'Two', steps }] }), /^no single scenario[^;]*$/],
  ]) {
    assert.match((await matchReports(files, report)).warnings[0].hint, hint);
  }
});

test.run();
