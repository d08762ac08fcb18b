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

browserTest(test, "a feature's hook fails it in the sidebar and the filter", async (open) => {
  const ranWith = (name, status, result) => ({
    keyword: 'Feature',
    name,
    status,
    location: `features/shop/${name}.feature:1`,
    elements: [
      {
        name: `In ${name}`,
        status: result,
        steps: [{ keyword: 'Given', name: 'a step', result: { status: result } }],
      },
    ],
  });
  const cwd = tree({
    'features/shop/a.feature': `Feature: a\n${scenario('@R-1', 'In a')}`,
    'features/shop/b.feature': `Feature: b\n${scenario('@R-2', 'In b')}`,
    'run.json': JSON.stringify([
      ranWith('a', 'hook_error', 'passed'),
      ranWith('b', 'failed', 'failed'),
    ]),
    'rerun.json': JSON.stringify([ranWith('b', 'passed', 'passed')]),
  });
  const flags = ['--results', 'run.json', '--rerun', 'rerun.json', '--needs-json', 'n.json'];
  assert.is(run(cwd, 'html', ...flags).status, 0);
  for (const { id, docname } of Object.values(JSON.parse(read(cwd, 'n.json')).versions[1].needs))
    assert.match(read(cwd, `site/${docname}.html`), `id="${id}"`);

  const top = read(cwd, 'site/index.html');
  assert.match(top, '>passed (retried)<');
  assert.match(top, /after-retry"[^>]* title="passed \(retried\)"/);
  assert.match(top, 'failed (outside its scenarios)');
  assert.not.match(top, /contents-about[^<]*retry/);

  const page = await open();
  const found = async (query) => {
    await page.goto(`${pathToFileURL(join(cwd, 'site/search.html'))}?${query}`);
    return page.locator('#search-results li').allInnerTexts();
  };
  assert.match(
    (await found('status=failed&tags=@R-1')).join('|'),
    /^[^|]*a\s.*outside its scen[^|]*$/s,
  );
  assert.match((await found('tags=@R-2')).join('|'), /^[^|]*In b.*passed\s*retried[^|]*$/s);
  await page.goto(pathToFileURL(join(cwd, 'site/features.shop.a.feature-file.html')).href);
  const marks = await page.$$eval('a > .status-mark', (all) =>
    all.map(({ title, parentElement }) => `${parentElement.firstChild.textContent} ${title}`),
  );
  for (const mark of ['Shop failed', 'a failed', 'b passed (retried)'])
    assert.ok(marks.includes(mark), `${mark} in ${marks}`);
});

test.run();
