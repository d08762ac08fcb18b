import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { accessibilityFaults, browserTest } from '../helpers/browser.js';
import { writeTree } from '../helpers/files.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { bakery, run } from './support.js';

const STATUSES = ['passed', 'failed', 'skipped', 'pending', 'undefined', 'ambiguous'];
const TILL = `@till
Feature: Till <b>bold</b>
  Background:
    Given a till with "${'long'.repeat(40)}"
${STATUSES.map((status) => `  Scenario: It is ${status}\n    When it is "${status}"\n`).join('')}
  Scenario Outline: Count <n> crème brûlée
    Then the receipt shows <n>:
      """json
      {"total": 5, "paid": true, "note": "${'wide '.repeat(40)}"}
      """
    Examples:
      | n | ${'a wide column | '.repeat(9)}
      | 1 | ${'and its cell | '.repeat(9)}
`;
const PAGE = 'book.till.feature-file.html';
const PHONE = { width: 375, height: 700 };

let site = '';
const urlOf = (name: string): string => `${pathToFileURL(site)}/${name}`;

test.before(() => {
  const report = ndjson(messagesOf(TILL, [...STATUSES, null], 'book/till.feature'));
  const cwd = writeTree(bakery(), { 'book/till.feature': TILL, 'run.ndjson': report });
  const words = ['--comments', '--results', 'run.ndjson', '--topic', 'Bread=loaves'];
  const { status, output } = run(cwd, 'html', 'book', ...words);
  assert.is(status, 0, output);
  site = join(cwd, 'site');
});

browserTest(test, 'the sidebar, the outline and the next link work from file://', async (open) => {
  const page = await open({ viewport: { width: 1400, height: 800 } });
  const trouble: string[] = [];
  page.on('request', (request) => request.url().startsWith('file:') || trouble.push(request.url()));
  page.on('requestfailed', (request) => trouble.push(request.url()));
  page.on('pageerror', (error) => trouble.push(error.message));
  const sidebar = page.getByRole('navigation', { name: 'Site' });
  await page.goto(urlOf('index.html'));
  await sidebar.getByRole('button', { name: 'Pages in Orders' }).click();
  await sidebar.getByRole('link', { name: 'Ordering bread' }).click();
  await page.waitForURL(/place_order/);
  assert.is(await sidebar.locator('[aria-current] > :first-child').innerText(), 'Ordering bread');
  assert.ok(await page.locator('math').isVisible());

  await page.getByRole('link', { name: '[source]' }).first().click();
  await page.waitForURL(/_gherkin/);
  await sidebar.getByRole('link', { name: 'Till <b>bold</b>' }).click();
  // The page's wide table has taken the margin, so the outline is folded.
  await page.locator('.outline summary').click();
  await page.locator('.outline').getByRole('link', { name: 'It is failed' }).click();
  assert.match(await page.locator(':target').innerText(), 'Scenario: It is failed');
  await page.locator('[rel=next]').click();
  await page.waitForURL(/orders-toc/);
  assert.equal(trouble, []);
});

browserTest(test, 'a step leads to the glossary, whose box filters it', async (open) => {
  const page = await open();
  await page.goto(urlOf('book.orders.place_order.feature-file.html'));
  await page.getByRole('link', { name: 'I order 2 loaves' }).click();
  await page.waitForURL(/glossary\.html#/);
  assert.match(await page.locator('.gherkin-entry:has(:target)').innerText(), 'loaves');
  await page.getByLabel('Filter steps').fill('pickup');
  const titles = await page.locator('.gherkin-entry-title:visible').allInnerTexts();
  assert.equal(titles, ['I get a pickup time 1 use']);
});

browserTest(test, 'search finds scenarios and steps, and shows names as text', async (open) => {
  const page = await open();
  const [box, results] = [page.getByRole('searchbox'), page.locator('#search-results li > a')];
  await page.goto(urlOf('index.html'));
  await box.fill('CREME brulee');
  await box.press('Enter');
  await page.getByText('1 result for').waitFor();
  assert.equal(await results.allInnerTexts(), ['Scenario Outline: Count <n> crème brûlée']);
  await box.fill('<b>bold');
  assert.is(await results.first().innerText(), 'Feature: Till <b>bold</b>');
  assert.is(await page.locator('#search-results b').count(), 0);
  await box.fill('(nothing');
  assert.is(await results.count(), 0);
  await box.fill('pickups');
  assert.is(await results.last().innerText(), 'I get a pickup time');
  await results.filter({ hasText: 'Order before closing time' }).click();
  await page.waitForURL(/place_order.*#/);
  assert.match(await page.locator(':target').innerText(), 'I get a pickup time');
});

browserTest(test, 'every page can be reached without JavaScript', async (open) => {
  const page = await open({ javaScriptEnabled: false, viewport: PHONE });
  const reached = new Set(['index.html']);
  for (const name of reached) {
    await page.goto(urlOf(name));
    const links = await page
      .locator('a:visible')
      .evaluateAll((all) => all.map((a) => a.getAttribute('href')));
    for (const link of links.map((href) => href.split('#')[0])) {
      if (/^[^/]+\.html$/.test(link)) reached.add(link);
    }
  }
  const pages = readdirSync(site).filter((name) => name.endsWith('.html'));
  assert.equal(
    pages.filter((name) => !reached.has(name)),
    ['gherkin-id.html', 'search.html'],
  );
});

browserTest(
  test,
  'on a phone nothing sticks out, and the menu and colours switch',
  async (open) => {
    const page = await open({ viewport: PHONE, colorScheme: 'light' });
    for (const name of ['glossary.html', 'gherkin-results.html', 'search.html?q=long', PAGE]) {
      await page.goto(urlOf(name));
      assert.is(await page.evaluate('document.documentElement.scrollWidth'), PHONE.width, name);
    }
    const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
    const light = await background();
    await page.getByRole('button', { name: 'Dark colours' }).click();
    assert.not.ok(await page.getByRole('link', { name: 'Overview' }).isVisible());
    await page.getByRole('button', { name: 'Menu' }).click();
    await page.getByRole('link', { name: 'Overview' }).click();
    await page.waitForURL(/gherkin\.html/);
    assert.is.not(await background(), light);
    assert.equal(await accessibilityFaults(page), []);
  },
);

for (const [colorScheme, viewport] of [
  ['light', { width: 1400, height: 800 }],
  ['dark', { width: 1400, height: 800 }],
  ['light', PHONE],
] as const) {
  browserTest(test, `axe finds no fault: ${colorScheme}, ${viewport.width}px`, async (open) => {
    const page = await open({ colorScheme, viewport });
    const pages = readdirSync(site).filter((name) => /(?<!^gherkin|search)\.html$/.test(name));
    const source = readdirSync(join(site, '_gherkin')).map((name) => `_gherkin/${name}`);
    const faults: string[] = [];
    for (const name of [...pages, ...source, 'search.html?q=order']) {
      await page.goto(urlOf(name));
      faults.push(...(await accessibilityFaults(page)).map((fault) => `${name}: ${fault}`));
    }
    assert.equal(faults, []);
  });
}

test.run();
