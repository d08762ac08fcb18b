import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { accessibilityFaults, browserTest } from '../helpers/browser.js';
import { ROOT, tree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { cli, run } from './support.js';

const MARKUP = '<img src=x onerror=alert(1)> $& {total}';
const TILL = `Feature: Till
  Scenario Outline: Pay <sum> by <Result>
    Given a bill of "<sum>" with <b>thanks</b>
      | due   | <sum>    |
      | means | <Result> |
    When I pay by <Result>
    Then the receipt reads:
      """json
      {"sum": <sum>, "note": "<note>", "tag": "<b>"}
      """
    Examples: Usual
      | sum | Result | note | ${'a wide column | '.repeat(6)}
      | 5   | cash   |      | ${'and its cell | '.repeat(6)}
      | 7   | card   | a\\nb | ${'and its cell | '.repeat(6)}
    Examples: Odd
      | Result | sum | note      |
      | cheque | 9   | ${MARKUP} |
      # Cheques end in May.

  Scenario: Open
    Given a key
    Then the till opens
`;
const NESTED = `Feature: Nested
  Scenario Outline: Greet <greeting>
    Given a grid
      |     | 2023 | 2024 |
      | rye | 1    | 2    |
    Examples:
      | greeting            | name |
      | <name>, <greeting>! | $&   |
`;
const SHARED = `Feature: Shared
  Examples:
    | size |
    | big  |
  Scenario Outline: Bake <loaf>
    Given a <size> <loaf>
    Examples:
      | loaf |
      | rye  |
`;
const TRACE = `${'at a frame\n'.repeat(12)}end of the trace`;
const PHONE = { width: 375, height: 700 };
const DESKTOP = { width: 1400, height: 900 };
const PAPER = { width: 700, height: 1000 };

const THEMES = ['furo', 'sphinx_rtd_theme'];

let cwd = '';
const urlOf = (name, site = 'site') =>
  `${pathToFileURL(join(cwd, site))}/features.${name}.feature-file.html`;
const texts = (page, selector) => page.locator(selector).allTextContents();
const stepMarks = (page) => texts(page, '.gherkin-outline .gherkin-result .gherkin-status:visible');
const title = async (page) => (await texts(page, '.gherkin-scenario-outline-content'))[0];

/** The second row fails at its second step, and the third at its last. */
function report() {
  const envelopes = messagesOf(TILL, Array(4).fill('passed'), 'features/till.feature');
  const results = envelopes.flatMap((each) => each.testStepFinished?.testStepResult ?? []);
  Object.assign(results[4], { status: 'FAILED', message: 'Card declined' });
  Object.assign(results[5], { status: 'SKIPPED' });
  Object.assign(results[8], { status: 'FAILED', message: TRACE });
  return ndjson(envelopes);
}

test.before(() => {
  cwd = tree({
    'features/till.feature': TILL,
    'features/nested.feature': NESTED,
    'features/shared.feature': SHARED,
    'run.ndjson': report(),
  });
  for (const name of ['features/prices.feature', 'features/wide.feature']) {
    cpSync(join(ROOT, 'test/fixtures/reading', name), join(cwd, name));
  }
  const { status, output } = run(cwd, 'html', 'features', '--comments', '--results', 'run.ndjson');
  assert.is(status, 0, output);
  assert.is(cli(cwd, ['features', 'docs', '--results', 'run.ndjson']).status, 0);
  writeFileSync(join(cwd, 'docs/conf.py'), "extensions = ['gherkindoc']\nroot_doc = 'gherkin'");
  for (const theme of THEMES) {
    const words = ['-D', `html_theme=${theme}`, '-d', join(cwd, 'doctrees')];
    const build = sphinxBuild(join(cwd, 'docs'), join(cwd, theme), ...words);
    assert.is(build.status, 0, build.output);
  }
});

browserTest(test, 'a chosen row fills the outline and shows its own results', async (open) => {
  for (const [site, viewport, colorScheme] of [
    ['site', DESKTOP, 'light'],
    ['site', PHONE, 'dark'],
    ['furo', DESKTOP, 'dark'],
    ['sphinx_rtd_theme', PHONE, 'light'],
  ] as const) {
    const page = await open({ viewport, colorScheme });
    await page.goto(urlOf('till', site));
    const before = await page.locator('.gherkin-outline').innerText();
    await page.getByRole('cell', { name: 'card', exact: true }).click();
    assert.is(await title(page), 'Pay 7 by card');
    assert.equal(await texts(page, '.gherkin-outline .gherkin-step td p'), [
      'due',
      '7',
      'means',
      'card',
    ]);
    assert.equal(await texts(page, '.gherkin-docstring pre'), [
      '{"sum": 7, "note": "a\nb", "tag": "<b>"}\n',
    ]);
    assert.equal(await stepMarks(page), ['✓ passed', '✕ failed', '» skipped']);
    assert.match(await page.locator('.gherkin-choice').innerText(), 'Example 2 of 3 ✕ failed');
    const messages = await texts(page, '.gherkin-message:visible');
    assert.is(messages.length, 1);
    assert.match(messages[0], 'When I pay by card');
    assert.equal(await accessibilityFaults(page, site === 'site' ? undefined : '.gherkin'), []);

    await page.keyboard.press('ArrowUp');
    assert.equal(await stepMarks(page), Array(3).fill('✓ passed'));
    await page.getByRole('link', { name: 'Example 3' }).focus();
    await page.keyboard.press('Enter');
    assert.is(await title(page), 'Pay 9 by cheque');
    assert.ok((await texts(page, '.gherkin-docstring pre'))[0].includes(MARKUP));
    assert.is(await page.locator('.gherkin img').count(), 0);

    const linked = await open({ viewport });
    await linked.goto(page.url());
    assert.is(await title(linked), 'Pay 9 by cheque');
    await page.getByRole('button', { name: 'Show placeholders' }).click();
    assert.is(await page.locator('.gherkin-outline').innerText(), before);
  }
});

browserTest(test, 'a row is filled as runners fill it, and hides no comment', async (open) => {
  const page = await open();
  await page.goto(urlOf('nested'));
  await page.getByRole('link', { name: 'Example 1' }).click();
  assert.is(await title(page), 'Greet $&, <greeting>!');
  assert.equal(await accessibilityFaults(page), []);
  await page.goto(urlOf('till'));
  await page.getByRole('link', { name: 'Example 1' }).click();
  assert.ok(await page.getByText('Cheques end in May.').isVisible());
});

browserTest(test, "a feature's own row shows no step results of other rows", async (open) => {
  const page = await open();
  await page.goto(urlOf('shared'));
  assert.is((await stepMarks(page)).length, 1);
  await page.getByRole('cell', { name: 'big' }).click();
  assert.equal(await texts(page, '.gherkin-step-content'), ['a big <loaf>']);
  assert.equal(await stepMarks(page), []);
});

browserTest(test, 'a chosen row does not show the time of all rows', async (open) => {
  const page = await open();
  await page.goto(urlOf('till'));
  const line = page.locator('.gherkin-outline .gherkin-step-line').first();
  await line.evaluate((element) => element.setAttribute('title', '3 s'));
  await page.getByRole('link', { name: 'Example 1' }).click();
  assert.is(await line.getAttribute('title'), null);
  await page.keyboard.press('Escape');
  assert.is(await line.getAttribute('title'), '3 s');
});

browserTest(test, 'nine columns fit on a desktop', async (open) => {
  const page = await open({ viewport: DESKTOP });
  await page.goto(urlOf('prices'));
  const box = page.locator('.gherkin-examples .gherkin-scroll');
  assert.is(await box.locator('th').count(), 9);
  assert.is(await box.evaluate((element) => element.scrollWidth - element.clientWidth), 0);
  assert.is(await page.locator('.outline details[open]').count(), 0);
  await page.setViewportSize({ width: 1900, height: 900 });
  await page.locator('.outline details[open]').waitFor();
});

browserTest(test, "a row's status stays in view, and a pass has one mark", async (open) => {
  const page = await open({ viewport: PHONE });
  await page.goto(urlOf('till'));
  const box = page.locator('.gherkin-examples .gherkin-scroll').first();
  const status = box.locator('tbody tr > :first-child .gherkin-failed');
  const { x } = await status.boundingBox();
  await box.evaluate((element) => element.scrollTo(9999, 0));
  assert.ok(await box.evaluate((element) => element.scrollLeft > 100));
  assert.is((await status.boundingBox()).x, x);
  assert.equal(await texts(page, '#scenario-open .gherkin-status'), ['✓ passed']);
  assert.is(await page.locator('#scenario-open .gherkin-step.gherkin-passed').count(), 2);
});

browserTest(test, 'without JavaScript, only columns are marked and all is there', async (open) => {
  const page = await open({ javaScriptEnabled: false });
  await page.goto(urlOf('prices'));
  const names = 'country customer_type net_amount currency discount_code shipping_method tax_rate';
  assert.equal(
    await texts(page, '.gherkin-placeholder'),
    [...names.split(' '), 'gross_total'].map((name) => `<${name}>`),
  );
  assert.is(await page.locator('#scenario-tables-with-no-header td').count(), 6);
  await page.goto(urlOf('till'));
  assert.is(await page.locator('.gherkin-examples tr[id]').count(), 3);
  assert.is(await page.locator('.gherkin-message:visible').count(), 2);
  assert.equal(await texts(page, '.gherkin-docstring .nt'), ['"sum"', '"note"', '"tag"']);
});

/** The words that lie beyond the page's edge, and the numbers that take two lines. */
function spoiltWords() {
  const walker = document.createTreeWalker(document.querySelector('.gherkin-feature'), 4);
  const spoilt = [];
  while (walker.nextNode()) {
    for (const { 0: word, index } of walker.currentNode.textContent.matchAll(/\S+/g)) {
      const range = new Range();
      range.setStart(walker.currentNode, index);
      range.setEnd(walker.currentNode, index + word.length);
      const boxes = [...range.getClientRects()];
      const isSplit = boxes.length > 1 && /^[\d.]+$/.test(word);
      if (isSplit || boxes.some(({ right }) => right > innerWidth)) spoilt.push(word);
    }
  }
  return spoilt;
}

browserTest(test, 'print has every value, unfolded and in black', async (open) => {
  const page = await open({ viewport: PAPER, colorScheme: 'dark' });
  await page.emulateMedia({ media: 'print' });
  await page.goto(urlOf('wide'));
  assert.equal(await page.evaluate(spoiltWords), [], 'by the stylesheet alone');
  await page.evaluate("dispatchEvent(new Event('beforeprint'))");
  assert.equal(await page.evaluate(spoiltWords), []);
  const printed = await page.locator('.gherkin-feature').innerText();
  assert.is(new Set(printed.match(/1234\d{3}\.89/g)).size, 48);
  assert.match(printed, 'last-of-the-line');
  const step = page.locator('.gherkin-step-content').first();
  assert.is(await step.evaluate((element) => getComputedStyle(element).color), 'rgb(0, 0, 0)');
  await page.evaluate("dispatchEvent(new Event('afterprint'))");
  assert.is(await page.locator('.gherkin-feature table').count(), 2);

  await page.goto(urlOf('till'));
  await page.getByRole('link', { name: 'Example 1' }).click();
  await page.evaluate("dispatchEvent(new Event('beforeprint'))");
  assert.match(await page.locator('.gherkin-outline').innerText(), 'end of the trace');
});

test.run();
