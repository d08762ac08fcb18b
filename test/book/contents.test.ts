/** A site whose feature has a short title and a hidden tag. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { accessibilityFaults, browserTest } from '../helpers/browser.js';
import { tree } from '../helpers/files.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { featureText, run } from './support.js';

const TAX = `@money\n${featureText('Tax', 'a rate')}`;

let cwd = '';
const urlOf = (name) => pathToFileURL(join(cwd, 'site', name)).href;

test.before(() => {
  cwd = tree({
    'features/money/tax.feature': TAX,
    'run.ndjson': ndjson(messagesOf(TAX, ['failed'], 'features/money/tax.feature')),
  });
  const { status, output } = run(cwd, 'html', '--results', 'run.ndjson', '--no-feature-tags');
  assert.is(status, 0, output);
});

browserTest(test, 'a short title stands out from its size as a link', async (open) => {
  const page = await open({ viewport: { width: 375, height: 700 } });
  await page.goto(urlOf('index.html'));
  assert.equal(await accessibilityFaults(page), []);
});

browserTest(test, 'a hidden tag has no count, which the filter could not find', async (open) => {
  const page = await open();
  await page.goto(urlOf('gherkin-results.html'));
  assert.is(await page.locator('#by-tag').count(), 0);
  assert.is(await page.locator('#by-feature .count-link').count(), 1);
});

test.run();
