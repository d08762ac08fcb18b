import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { accessibilityFaults, browserTest } from '../helpers/browser.js';
import { tree, writeTree } from '../helpers/files.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { featureText, run } from './support.js';

const HOSTILE = '</noscript></script><!--<img src=x onerror=window.ran=1>';
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="top.ran=1"/>';
const PNG =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const TILL = `Feature: Till
  Scenario: Pay
    Given ${HOSTILE}
${Array.from({ length: 20 }, (_, n) => `  Scenario: Filler ${n}\n    Given a filler\n`).join('')}
  @id:REFUND
  Scenario: Refund a crêpe
    Given a receipt
`;
const OUTLINE = `Feature: Crème
  Scenario: Pay
    Given a spoon
  Scenario Outline: Whip
    Given <n> whisks
    Examples:
      | n     |
      | seven |
`;
const README = `# Shop

![Logo](logo.svg) ![Badge](http://127.0.0.1:9/badge.png) ![Plan](gone.png)

[The form](form.html)
`;
const TILL_PAGE = '#features.till.feature-file';

let cwd = '';
let url = '';
const build = (...more) =>
  run(
    cwd,
    'html',
    'features',
    'out/spec.html',
    '--single-file',
    '--results',
    'run.ndjson',
    '--publish=logs',
    ...more,
  );

test.before(() => {
  const messages = messagesOf(
    TILL,
    ['failed', ...Array(21).fill('passed')],
    'features/till.feature',
  );
  const at = messages.findIndex((each) => each.testStepFinished);
  const { testCaseStartedId, testStepId } = messages[at].testStepFinished;
  const attached = (mediaType, body, contentEncoding) => ({
    attachment: { testCaseStartedId, testStepId, mediaType, body, contentEncoding },
  });
  messages.splice(
    at,
    0,
    attached('image/png', PNG, 'BASE64'),
    attached('image/svg+xml', SVG, 'IDENTITY'),
    attached('text/html', HOSTILE, 'IDENTITY'),
  );
  cwd = tree({
    'features/till.feature': TILL,
    'features/crème brûlée.feature': OUTLINE,
    'features/shop.md': README,
    'features/old.rst':
      'Old\n===\n\n.. figure:: lost.png\n   :name: lost\n\n   Its caption.\n\n.. image:: http://127.0.0.1:9/a.png\n   :alt: Far away\n',
    'features/logo.svg': SVG,
    'features/form.html': HOSTILE,
    'run.ndjson': ndjson(messages),
  });
  const { status, output } = build();
  assert.is(status, 0, output);
  assert.not.match(output, 'Sphinx:');
  url = pathToFileURL(join(cwd, 'out/spec.html')).href;
});

const title = (page, name) => page.getByRole('heading', { level: 1, name }).waitFor();

function troubleOn(page) {
  const trouble: string[] = [];
  page.on('request', (request) => {
    if (!request.url().startsWith(url) && !/^(data|blob):/.test(request.url()))
      trouble.push(request.url());
  });
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
  return trouble;
}

browserTest(test, 'links, search, ids and Back work in the one file', async (open) => {
  const page = await open({ viewport: { width: 1400, height: 700 } });
  const trouble = troubleOn(page);
  const refundIsInView = () =>
    page.waitForFunction(`(() => {
      const target = document.querySelector(':target');
      return target?.closest('section').textContent.includes('Refund a crêpe') && scrollY > 0 &&
        target.getBoundingClientRect().top < innerHeight;
    })()`);
  await page.goto(url);
  await page.locator('.count-link', { hasText: '1 failed' }).first().click();
  await page.locator('#search-results li:only-child', { hasText: 'Pay' }).waitFor();
  await page.goBack();
  await page.getByRole('searchbox', { name: 'Search' }).fill('crepe');
  await page.keyboard.press('Enter');
  await page.locator('#search-results a', { hasText: 'Refund' }).first().click();
  await refundIsInView();
  const pasted = page.url();
  await page.goBack();
  await page.locator('#search-results a', { hasText: 'Refund' }).first().waitFor();
  assert.is(await page.locator('[name=q]').inputValue(), 'crepe');

  for (const address of [pasted, `${url}#gherkin-id/refund`]) {
    await page.goto('about:blank');
    await page.goto(address);
    await refundIsInView();
  }
  await page.getByRole('link', { name: 'a receipt' }).click();
  await page
    .locator('.gherkin-entry:is(:target, :has(:target))', { hasText: 'a receipt' })
    .waitFor();
  await page.goBack();
  await title(page, 'Till');
  assert.ok(await page.evaluate('scrollY > 0'));

  await page.locator('.sidebar').getByRole('link', { name: 'Crème' }).click();
  await page.locator('.gherkin-row-link').click();
  await page.reload();
  await page.locator('.gherkin-filled', { hasText: 'seven' }).waitFor();

  await page.goto(`${url}#features.shop-file`);
  await page.getByRole('alert').getByText('no page with that address').waitFor();
  await page.locator('.sidebar').getByRole('link', { name: 'Shop' }).click();
  await page.getByRole('link', { name: 'Badge' }).waitFor();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'The form' }).click(),
  ]);
  assert.is(readFileSync(await download.path(), 'utf8'), HOSTILE);
  assert.is(await page.evaluate('window.ran'), undefined);
  assert.equal(trouble, []);
});

browserTest(test, 'axe finds nothing at either width, and all pages print', async (open) => {
  for (const width of [375, 1400]) {
    const page = await open({ viewport: { width, height: 700 } });
    for (const hash of ['', TILL_PAGE, '#search?q=pay', '#*']) {
      await page.goto('about:blank');
      await page.goto(url + hash);
      assert.equal(await accessibilityFaults(page), [], `${hash} at ${width}`);
      assert.is(await page.evaluate('document.documentElement.scrollWidth'), width);
    }
    await page.emulateMedia({ media: 'print' });
    await title(page, 'Till');
    await title(page, 'Crème');
    assert.is(await page.evaluate('window.ran'), undefined);
  }
});

browserTest(test, 'without JavaScript all is there, and each link has one target', async (open) => {
  const page = await open({ javaScriptEnabled: false });
  const trouble = troubleOn(page);
  await page.goto(url);
  const text = await page.locator('main').innerText();
  const notices = ['Plan', 'lost.png'].map((name) => `[The image “${name}” is not available.]`);
  for (const part of [HOSTILE, 'Refund a crêpe', 'seven', 'Far away', 'Its caption.', ...notices]) {
    assert.ok(text.includes(part), part);
  }
  const all = (selector, name) =>
    page.evaluate(`[...document.querySelectorAll('${selector}')].map((each) => ${name})`);
  const ids = await all('[id]', 'each.id');
  assert.is(new Set(ids).size, ids.length);
  const links = await all('a[href]', 'each.getAttribute("href")');
  assert.equal(
    links.filter((href) => !/^(data|http):/.test(href) && !ids.includes(href.slice(1))),
    [],
  );
  const widths = await all('img', 'each.naturalWidth');
  assert.equal([...new Set(widths)].sort(), [1, 9]);
  assert.equal(trouble, []);
});

test('it writes one file, and loses none', () => {
  const [folder, file] = [join(cwd, 'out'), join(cwd, 'out/spec.html')];
  writeTree(cwd, { 'features/new.feature': featureText('Newer', 'a novelty') });
  assert.match(build().output, 'wrote out/spec.html');
  assert.match(readFileSync(file, 'utf8'), 'a novelty');
  assert.equal(readdirSync(folder), ['spec.html']);

  appendFileSync(file, 'My note');
  const kept = /\S*\.gherkindoc\S*spec\S*\w/.exec(build().output)?.[0] ?? '';
  assert.ok(readFileSync(join(cwd, kept), 'utf8').endsWith('My note'));

  writeTree(cwd, { 'out/spec.html': 'Mine' });
  assert.is(build().status, 1);
  assert.is(readFileSync(file, 'utf8'), 'Mine');
  assert.match(run(cwd, 'html', 'features', 'site', '--single-file').output, 'ends in .html');
});

test.run();
