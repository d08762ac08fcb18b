/** What a product owner does with a site: reads the front page, follows a count, filters. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { accessibilityFaults, browserTest } from '../helpers/browser.js';
import { tree } from '../helpers/files.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { brokenLinks, filesOf, run } from './support.js';

const PAY = `@shop
Feature: Paying <b>now</b>
  Customers pay <i>by card</i>, e.g. Visa. This is the second sentence.

  Background:
    Given a basket
  @api
  Scenario: Pay by token
    When I pay
  @api @ui
  Scenario: Pay <img src=x> on the page
    When I pay
  Rule: Limits
    Scenario Outline: Spend
      When I spend <sum>
      @api @bug(7)
      Examples: Small
        | sum |
        | 1   |
        | 2   |
      @ui
      Examples: Large
        | sum |
        | 900 |
`;
const SHIP = `Feature: Shipping
  In order to get my goods
  As a customer
  I want them sent

  Scenario: Send a parcel
    When I pay
`;
const TRACE = `card <b>refused</b>\n${'  at somewhere\n'.repeat(40)}the last line`;
const [ON_PAGE, PARCEL, TOKEN] = ['Pay <img src=x> on the page', 'Send a parcel', 'Pay by token'];
const VIEWPORTS = [
  { width: 1400, height: 800 },
  { width: 375, height: 700 },
];

function report(shipping) {
  const statuses = ['passed', 'undefined', 'failed', 'failed', 'passed'];
  const events = messagesOf(PAY, statuses, 'features/money/pay.feature');
  const { testStepFinished: step } = events.findLast(
    ({ testStepFinished }) => testStepFinished?.testStepResult.status === 'FAILED',
  );
  step.testStepResult.message = TRACE;
  const log = { mediaType: 'text/plain', contentEncoding: 'IDENTITY', body: 'the bank said no' };
  const attachment = {
    ...log,
    testCaseStartedId: step.testCaseStartedId,
    testStepId: step.testStepId,
  };
  events.splice(
    events.findIndex((each) => each.testStepFinished === step),
    0,
    { attachment },
  );
  return {
    'pay.ndjson': ndjson(events),
    'ship.ndjson': ndjson(messagesOf(SHIP, [shipping], 'features/post/ship.feature')),
  };
}

let cwd = '';
const urlOf = (name) => `${pathToFileURL(join(cwd, 'site'))}/${name}`;
const build = (site) =>
  run(
    cwd,
    'html',
    'features',
    site,
    '--results',
    'pay.ndjson',
    '--results',
    'ship.ndjson',
    '--publish=logs',
  );
const listed = async (page) =>
  (await page.locator('#search-results li > a').allInnerTexts()).map((title) =>
    title.replace(/^Scenario(?: Outline)?: /, ''),
  );

test.before(() => {
  cwd = tree({
    'features/money/README.md': '# Money\n\nAll about **paying**. And more.\n',
    'features/money/pay.feature': PAY,
    'features/post/ship.feature': SHIP,
    ...report('passed'),
  });
  const { status, output } = build('site');
  assert.is(status, 0, output);
  assert.not.match(output, 'Sphinx:');
});

browserTest(test, 'the contents and Failures say it all without JavaScript', async (open) => {
  const page = await open({ javaScriptEnabled: false });
  await page.goto(urlOf('index.html'));
  assert.equal((await page.locator('.contents-about').allInnerTexts()).slice(0, -2), [
    'All about paying.',
    'Customers pay <i>by card</i>, e.g. Visa.',
    'In order to get my goods, as a customer, I want them sent',
  ]);
  const money = page.locator('.toctree-l1', { hasText: 'Money' });
  assert.match(
    await money.innerText(),
    /1 feature · 3 scenarios.*2 passed.*1 undefined.*2 failed/s,
  );
  assert.is(await money.getByRole('img').first().getAttribute('aria-label'), 'failed');
  await money.getByRole('link', { name: 'Money' }).first().click();
  assert.equal(await page.locator('.toctree-wrapper a').allInnerTexts(), [
    'Paying <b>now</b>',
    TOKEN,
    ON_PAGE,
    'Limits',
    'Money',
  ]);

  await page.goto(urlOf('glossary.html#features-glossary'));
  assert.match(await page.locator('h1').innerText(), /^Glossary/);
  assert.is(await page.locator(':target').count(), 1);
  await page.goto(urlOf('gherkin-tagindex.html'));
  assert.match(await page.locator('#tag-api').innerText(), `✓ passed ${TOKEN}`);
  assert.match(await page.locator('#tag-api').innerText(), '✕ failed Small');
  assert.match(await page.locator('#tag-ui').innerText(), '✓ passed Large');

  await page.goto(urlOf('gherkin-results.html'));
  const failures = await page.locator('#failures').innerText();
  for (const text of [
    'undefined When I pay',
    'When I spend 2',
    'card <b>refused</b>',
    'the last line',
    'the bank said no',
  ]) {
    assert.match(failures, text);
  }
  assert.not.match(failures, '900');
  assert.equal(brokenLinks(join(cwd, 'site')), []);
});

browserTest(
  test,
  'tags, status and text filter together, and stay in the address',
  async (open) => {
    const page = await open();
    await page.goto(urlOf('search.html'));
    const words = page.getByLabel('Words');
    for (const [typed, titles] of Object.entries({
      '': [TOKEN, ON_PAGE, 'Spend', PARCEL],
      '@api not @ui': [TOKEN, 'Spend'],
      '@api and @ui': [ON_PAGE],
      'NOT (@API or @ui)': [PARCEL],
      'not @shop or @bug(7)': ['Spend', PARCEL],
      'token and @api': [TOKEN],
      '@ui paying': [ON_PAGE, 'Spend'],
      '(@api or @ui': [],
    })) {
      await words.fill(typed);
      assert.equal(await listed(page), titles, typed);
    }
    assert.match(await page.getByRole('status').innerText(), 'not a whole tag expression');
    await words.fill('@api not @iu');
    assert.match(await page.getByRole('status').innerText(), 'No scenario has the tag @iu.');
    await words.fill('token');
    assert.match(await page.locator('.search p').last().innerText(), /^When I pay/);
    await words.fill('I pay');
    assert.ok((await listed(page)).indexOf('I pay') > (await listed(page)).indexOf(PARCEL));
    assert.is(await page.locator('#search-results :is(b, img)').count(), 0);

    await words.fill('spend');
    await page.getByLabel('Tags').fill('@ui');
    await page.getByLabel('0 failed').check();
    assert.equal(await listed(page), [], 'the failed rows are not among those with the tag');
    await page.getByLabel('1 passed').check();
    assert.match(page.url(), '?q=spend&tags=%40ui&status=failed%2Cpassed');
    await page.reload();
    assert.equal(await listed(page), ['Spend']);
    assert.ok(await page.getByLabel('1 passed').isChecked());
    assert.match(await page.locator('.search-facts').innerText(), '(as a whole: ✕ failed)');
  },
);

browserTest(test, 'a count leads to the very scenarios that it counts', async (open) => {
  const page = await open();
  const follow = async (name, holder, count) => {
    await page.goto(urlOf(name));
    await page.locator(holder).getByRole('link', { name: count }).first().click();
    await page.waitForURL(/search\.html/);
    return listed(page);
  };
  assert.equal(await follow('index.html', 'main', '2 failed'), ['Spend']);
  assert.is(
    await page.getByRole('status').innerText(),
    '1 scenario matches. Counting each example, that is 2.',
  );
  assert.equal(await follow('gherkin-results.html', 'main', '3 passed'), [TOKEN, 'Spend', PARCEL]);
  assert.equal(await follow('gherkin-results.html', '.gherkin-by-feature', '1 passed'), [PARCEL]);
  assert.equal(await follow('gherkin-results.html', 'tr:has-text("@bug")', '2 failed'), ['Spend']);
  const feature = 'features.money.pay.feature-file.html';
  assert.equal(await follow(feature, '.gherkin-rule', '1 passed'), ['Spend']);
  assert.equal(await follow('index.html', '.toctree-wrapper', '2 passed'), [TOKEN, 'Spend']);
  await page.getByRole('button', { name: 'Look everywhere' }).click();
  assert.equal(await listed(page), [TOKEN, 'Spend', PARCEL]);
  const sidebar = page.getByRole('navigation', { name: 'Site' });
  assert.is(await sidebar.getByRole('link', { name: /^(Money failed|Post passed)$/ }).count(), 2);
});

browserTest(test, 'axe finds nothing and nothing sticks out, at either width', async (open) => {
  for (const viewport of VIEWPORTS) {
    const page = await open({ viewport });
    for (const name of [
      'index.html',
      'gherkin-results.html',
      'search.html?status=failed&in=gherkin',
    ]) {
      await page.goto(urlOf(name));
      assert.equal(await accessibilityFaults(page), [], name);
      assert.is(await page.evaluate('document.documentElement.scrollWidth'), viewport.width, name);
    }
  }
});

test('a new sentence reaches the pages above, and an unreadable file takes the pass away', () => {
  const post = /"Post",\{"status":"([\w-]+)"/;
  const statusOfPost = () => post.exec(readFileSync(join(cwd, 'site/_static/pages.js'), 'utf8'))[1];
  assert.is(statusOfPost(), 'passed');
  writeFileSync(join(cwd, 'features/money/pay.feature'), PAY.replace('Customers', 'Buyers'));
  writeFileSync(join(cwd, 'features/post/bad.feature'), 'Not Gherkin');
  build('site');
  build('clean');
  assert.is(statusOfPost(), 'not-run');
  assert.match(filesOf(join(cwd, 'site'))['index.html'], 'Buyers pay');
  assert.equal(filesOf(join(cwd, 'site')), filesOf(join(cwd, 'clean')));
});

test.run();
