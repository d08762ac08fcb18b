/** From a failure to the row that failed. */
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { browserTest } from '../helpers/browser.js';
import { tree } from '../helpers/files.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { run } from './support.js';

const table = (from) =>
  `    Examples:\n      | n |\n${Array.from({ length: 40 }, (_, n) => `      | ${from + n} |\n`).join('')}`;
const COUNTING = `Feature: Counting\n  @REQ-1\n  Scenario Outline: Count #1\n    When I count to <n>\n${table(1)}${table(41)}`;
const statuses = Array.from({ length: 80 }, (_, n) => ([44, 77].includes(n) ? 'failed' : 'passed'));

browserTest(test, 'a failure in an outline leads to its row, chosen and in view', async (open) => {
  const cwd = tree({
    'features/a.feature': COUNTING,
    'needs.csv': 'id,title\nREQ-1,Counting\n',
    'run.ndjson': ndjson(messagesOf(COUNTING, statuses)),
  });
  for (const output of [['site'], ['one.html', '--single-file']]) {
    const built = run(
      cwd,
      'html',
      'features',
      ...output,
      '--results=run.ndjson',
      '--requirements=needs.csv',
    );
    assert.is(built.status, 0, built.output);
    assert.not.match(built.output, 'Sphinx:');
  }
  for (const [from, name, row] of [
    ['site/gherkin-results.html', 'Count #1', 45],
    ['site/gherkin-results.html', 'Example 78 (78)', 78],
    ['site/gherkin-coverage.html', 'Count #1', 45],
    ['site/search.html?status=failed', 'Outline: Count #1', 45],
    ['site/features.a.feature-file.html', 'Example 45 (45)', 45],
    ['one.html#gherkin-results', 'Count #1', 45],
    ['one.html#search?status=failed', 'Outline: Count #1', 45],
  ]) {
    const page = await open({ viewport: { width: 1000, height: 600 } });
    await page.goto(`${pathToFileURL(cwd)}/${from}`);
    await page.locator('.body').getByRole('link', { name }).first().click();
    await page.getByText(`Example ${row} of 80`).waitFor();
    await page.waitForFunction(`{
      const { top, bottom } = document.querySelector('.gherkin-chosen').getBoundingClientRect();
      top >= 0 && bottom <= innerHeight + 1;
    }`);
    assert.match(await page.locator('.gherkin-step-line').innerText(), `I count to ${row}`, from);
    await page.close();
  }
});

test.run();
