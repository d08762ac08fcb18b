import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { browserTest } from '../helpers/browser.js';
import { read } from '../helpers/cli.js';
import { tree, writeTree } from '../helpers/files.js';
import { brokenLinks, run } from './support.js';

const scenario = (tags, name) => `  ${tags}\n  Scenario: ${name}\n    Given a step\n`;

browserTest(test, 'the address of an id follows it to another page, from a disk', async (open) => {
  const cwd = tree({
    'features/a.feature': `Feature: A\n${scenario('@id:Pay/7é @R-1', 'Pay')}`,
    'features/b.feature': `Feature: B\n${scenario('@id:x', 'One')}${scenario('@id:x', 'Two')}`,
    'list.csv': 'id\nR-1\nR-2',
    'mine.json': '{}',
  });
  const site = `${pathToFileURL(join(cwd, 'site'))}/`;
  assert.is(run(cwd, 'html', '--requirements', 'list.csv').status, 0);
  assert.equal(brokenLinks(join(cwd, 'site')), []);
  const matrix = /href="(_downloads[^"]+)"/.exec(read(cwd, 'site/gherkin-coverage.html'))[1];
  assert.match(read(cwd, 'site', matrix), 'R-2,,,No scenario');
  const page = await open();
  await page.goto(`${site}features.a.feature-file.html`);
  const address = await page.getByRole('link', { name: '@id:Pay/7é' }).evaluate(({ href }) => href);

  writeTree(cwd, {
    'features/a.feature': 'Feature: A',
    'features/c.feature': `Feature: C\n${scenario('@id:Pay/7é', 'Renamed')}`,
  });
  assert.match(run(cwd, 'html', '--needs-json', 'mine.json').output, 'did not write this file');
  assert.is(read(cwd, 'mine.json'), '{}');
  await page.goto(address, { waitUntil: 'commit' });
  await page.waitForURL(/features\.c\.feature-file\.html#/);
  assert.match(await page.locator('section:has(> :target) > h2').innerText(), 'Renamed');

  for (const [name, notice] of [
    ['gone', 'Nothing in this site has the id gone'],
    ['x', 'The id x is used more than once'],
  ]) {
    await page.goto(`${site}gherkin-id.html#${name}`);
    await page.getByText(notice).waitFor();
  }
});

test.run();
