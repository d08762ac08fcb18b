/** What readers type into the search and the glossary's filter, and what they must find. */
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { browserTest } from '../helpers/browser.js';
import { tree } from '../helpers/files.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { run } from './support.js';

const SHOP = `@api
Feature: Shop
  Background:
    Given a warehouse
  Scenario: Customer can’t pay a late fee
    Then I owe 5 euros
  Scenario: Ship to Łódź
    Then I owe 7 euros
    And the fee isn't late
  Rule: Refund policies
    Background:
      Given a receipt
    Scenario: Twice
      Then the Straße has a card
    Scenario Outline: Sizes
      When I return <size> shoes
      Examples:
        | size |
        | 38   |
      Examples:
        | size |
        | 40   |
        | 44   |
`;
const FRENCH = `# language: fr
Fonctionnalité: Écurie
  Scénario: Les chevaux
    Étant donné qu'il pleut
    Alors les prés sont mouillés
`;
const CHINESE = '# language: zh-CN\n功能: 商店\n  场景: 付款\n    假如我有一张卡\n';
const [FEE, SHIP] = ['Customer can’t pay a late fee', 'Ship to Łódź'];

let cwd = '';
const urlOf = (name) => `${pathToFileURL(cwd)}/${name}`;
const scenariosOn = async (page) =>
  (await page.locator('#search-results li > a').allInnerTexts()).flatMap(
    (title) => /^(?:Scenario(?: Outline)?|Scénario|场景): (.*)/.exec(title)?.[1] ?? [],
  );

test.before(() => {
  const statuses = ['failed', 'passed', 'failed', 'passed', 'passed', 'failed'];
  cwd = tree({
    'features/a.feature': SHOP,
    'features/fr.feature': FRENCH,
    'features/zh.feature': CHINESE,
    'run.ndjson': ndjson(messagesOf(SHOP, statuses)),
  });
  for (const output of [['site'], ['one.html', '--single-file']]) {
    const built = run(cwd, 'html', 'features', ...output, '--results', 'run.ndjson');
    assert.is(built.status, 0, built.output);
    assert.not.match(built.output, 'Sphinx:');
  }
});

for (const [search, glossary] of [
  ['site/search.html', 'site/glossary.html'],
  ['one.html#search', 'one.html#glossary'],
]) {
  browserTest(test, `${search} finds scenarios by words as people type them`, async (open) => {
    const page = await open();
    await page.goto(urlOf(search));
    for (const [typed, titles] of Object.entries({
      'warehouse @api': [FEE, SHIP, 'Twice', 'Sizes'],
      'refund @api': ['Twice', 'Sizes'],
      'api twice': ['Twice'],
      receipt: ['Twice', 'Sizes'],
      'receipt shoes': ['Sizes'],
      "can't": [FEE],
      'isn’t': [SHIP],
      'late fee': [FEE, SHIP],
      '"late fee"': [FEE],
      '“late fee”': [FEE],
      '"late fee': [FEE, SHIP],
      "'twice'": ['Twice'],
      'fee?': [FEE, SHIP],
      '(fee, customer)': [FEE],
      lodz: [SHIP],
      strasse: ['Twice'],
      policy: ['Twice', 'Sizes'],
      shipping: [SHIP],
      cars: [],
      cheval: ['Les chevaux'],
      mouillee: ['Les chevaux'],
      一张卡: ['付款'],
      '?': [],
    })) {
      await page.getByLabel('Words').fill(typed);
      assert.equal((await scenariosOn(page)).sort(), titles.toSorted(), typed);
    }
    await page.getByLabel('Words').fill('strasse card policy');
    const hit = page.locator('#search-results li', { hasText: 'Scenario: Twice' });
    assert.equal(await hit.locator('mark').allInnerTexts(), ['policies', 'Straße', 'card']);

    await page.goto(urlOf(`${search}?q=warehouse&status=Failed`));
    assert.equal(await scenariosOn(page), [FEE, 'Twice', 'Sizes']);
    await page.goto(urlOf(`${search}?status=broken`));
    await page.getByText('Nothing matches. There is no status “broken”.').waitFor();
    await page.getByLabel('3 passed').check();
    assert.equal(await scenariosOn(page), [SHIP, 'Sizes']);
  });

  browserTest(test, `${glossary} finds a pasted step, and is in the sidebar once`, async (open) => {
    const page = await open();
    await page.goto(urlOf(glossary));
    for (const [typed, titles] of Object.entries({
      '    Given a warehouse': ['a warehouse'],
      'and a ware': ['a warehouse'],
      '* a receipt': ['a receipt'],
      'Then I owe 7 euros': ['I owe {int} euros'],
      'But I owe 900 euros': ['I owe {int} euros'],
      'When I return 38 shoes': ['I return {int} shoes'],
      'Étant donné qu’il pleut': ['il pleut'],
      假如我有一张卡: ['我有一张卡'],
      'purple warehouse': [],
    })) {
      await page.getByLabel('Filter steps').fill(typed);
      const shown = (selector) => page.locator(`${selector}:visible`).allInnerTexts();
      assert.equal(await shown('.gherkin-entry-title > strong'), titles, typed);
      assert.equal(await shown('.gherkin-step-list a'), titles, typed);
    }
    const sidebar = page.getByRole('navigation', { name: 'Site' });
    assert.is(await sidebar.getByRole('link', { name: 'Glossary' }).count(), 1);
  });
}

test.run();
