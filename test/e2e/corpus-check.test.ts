/** The corpus check notices each kind of damage to a site that is exact. */
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compareSite } from '../helpers/exact/compare.js';
import { buildSite, readSite } from '../helpers/exact/site.js';
import { ROOT, tree } from '../helpers/files.js';

const PAGE = 'features.a.feature-file.html';
const FEATURE = `Feature: Shop
  Scenario: First
    Given a --flag
      | left | right |
    And a  text
      """

      body
      """
  Scenario: Second
    Given another
`;

const folder = join(tree({ 'features/a.feature': FEATURE }), 'features');
const sites = new Map();

async function differencesAfter(mode, file, damage, damageInventory = (entries) => entries) {
  if (!sites.has(mode)) sites.set(mode, buildSite(folder, [mode]).html);
  const copy = tree();
  cpSync(sites.get(mode), copy, { recursive: true });
  writeFileSync(join(copy, file), damage(readFileSync(join(copy, file), 'utf8')));
  const { pages, inventory } = readSite(copy);
  const found = await compareSite(folder, { pages, inventory: damageInventory(inventory) }, [mode]);
  return found.differences.join('\n');
}

const swap = (a, b) => (html) => html.replace(RegExp(`${a}|${b}`, 'g'), (x) => (x === a ? b : a));

const DAMAGE = {
  '--directives': [
    ['an altered step', PAGE, (html) => html.replace('--flag', '–flag'), /step 1: expected/],
    ['cells in the wrong order', PAGE, swap('<p>left', '<p>right'), /cell 1,1: expected/],
    ['a line break that a browser drops', PAGE, (html) => html.replace('<span></span>', ''), /doc/],
    ['a shared anchor', PAGE, (html) => html.replace('-second"', '-first"'), /stands twice/],
    ['a step that links to another entry', PAGE, swap('-another', '-a-text'), /does not list it/],
    ['a link to another scenario', 'glossary.html', swap('-first', '-second'), /link leads to/],
  ],
  '--no-directives': [
    ['an altered name', PAGE, (html) => html.replaceAll('>First', '>Fist'), /name: expected/],
    ['spaces that a browser folds', PAGE, (html) => html.replace('pre-wrap', ''), /step 2/],
    ['a dead link', 'glossary.html', (html) => html.replace('html#gherkin', 'html#x'), /leads to/],
  ],
};

for (const [mode, cases] of Object.entries(DAMAGE)) {
  test(`finds no difference in the untouched site with ${mode}`, async () => {
    assert.is(await differencesAfter(mode, PAGE, String), '');
  });

  for (const [what, file, damage, message] of cases) {
    test(`finds ${what} with ${mode}`, async () => {
      assert.match(await differencesAfter(mode, file, damage), message);
    });
  }
}

test('finds a scenario that the inventory lacks', async () => {
  const drop = (entries) => entries.filter(({ label }) => label !== 'Second');
  assert.match(
    await differencesAfter('--directives', PAGE, String, drop),
    /Second has 0 inventory/,
  );
});

test('the command exits 1 when a site fails, and 2 on a flag that it cannot check', () => {
  const check = (...args) =>
    spawnSync(process.execPath, ['--import', 'tsx', 'test/corpus/check.ts', ...args], {
      cwd: ROOT,
    });
  const faulty = tree({ 'a.feature': FEATURE, 'intro.rst': 'Shop\n====\n\n:ref:`nowhere`\n' });
  assert.is(check(faulty).status, 1);
  assert.is(check(folder, '--tags', '@a').status, 2);
});

test.run();
