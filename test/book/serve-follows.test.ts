import { mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pageTexts, Renames } from '../../src/book/serve/renames.js';
import { browserTest, twoBrowserTest } from '../helpers/browser.js';
import { tree, writeTree } from '../helpers/files.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { until } from '../helpers/waiting.js';
import { FEATURE, SHIPPING } from './reading-site.js';
import { featureText, serving } from './support.js';

const APPLES = `@REQ-1\n${featureText('Apples', 'an apple')}`;
const PAGE = 'features.a.feature-file.html';
const report = (status) => ndjson(messagesOf(APPLES, [status]));
const showing = (text) => (name, wanted) =>
  until(`"${wanted}" in ${name}`, async () => (await text(name)).includes(wanted));

browserTest(test, 'it follows the config file, hooks and a renamed feature', async (open) => {
  const config = (options) => ({
    'gherkindoc.config.mjs': `export default ${JSON.stringify(options)};`,
  });
  const tagHook = (host) => ({ 'tags.mjs': `export const url = () => 'https://${host}/';` });
  const stepHook = (host) => ({ 'hooks/steps.py': `def url(step): return "https://${host}/"` });
  const cwd = tree({
    'features/a.feature': APPLES,
    ...config({ docProject: 'First' }),
    ...tagHook('one.example'),
    ...stepHook('two.example'),
  });
  await serving(cwd, [], async ({ url, text, output }) => {
    const shows = showing(text);
    writeTree(cwd, { 'gherkindoc.config.mjs': 'export default {' });
    await until('the fault', () => /^gherkindoc.config.mjs: cannot be loaded/m.test(output()));
    writeTree(
      cwd,
      config({
        docProject: 'Second',
        urlFromTag: './tags.mjs:url',
        urlFromStep: 'hooks/steps:url',
      }),
    );
    await shows(PAGE, 'Second');
    writeTree(cwd, tagHook('three.example'));
    await shows(PAGE, 'three.example');
    writeTree(cwd, stepHook('four.example'));
    await shows(PAGE, 'four.example');

    const page = await open();
    await page.goto(`${url}${PAGE}#scenario-about-apples`);
    mkdirSync(join(cwd, 'features/fruit'));
    renameSync(join(cwd, 'features/a.feature'), join(cwd, 'features/fruit/b.feature'));
    await page.waitForURL(`${url}features.fruit.b.feature-file.html#scenario-about-apples`);
  });
});

twoBrowserTest(test, 'it keeps the place through saves, a fault and a rename', async (open) => {
  const cwd = tree({ 'features/post/shipping.feature': SHIPPING, 'features/a.feature': APPLES });
  const save = (text) => writeTree(cwd, { 'features/post/shipping.feature': text });
  await serving(cwd, [], async ({ url }) => {
    const page = await open();
    const parcel = "document.getElementById('scenario-parcel-20')";
    /** A page may reload while it is asked. */
    const holds = (condition) =>
      until(condition, () => page.evaluate(condition).catch(() => false));
    const says = (text) => `document.body.textContent.includes('${text}')`;
    const inPlace = `Math.abs(${parcel}.getBoundingClientRect().top - 72) < 2 &&
      document.querySelector('.gherkin-chosen')?.rowIndex === 2`;
    await page.goto(`${url}${FEATURE.replace('.', '.post.')}.html`);
    await page.locator('.gherkin-row-link').last().click();
    await page.evaluate(`${parcel}.scrollIntoView()`);
    await holds(`${inPlace} && history.state.gherkinPlace.scrollY === scrollY`);

    save(SHIPPING.replace('Given a note', 'Given a pen\n    And a note'));
    await holds(`${says('a pen')} && ${inPlace}`);
    save('Scenario: no feature');
    await holds(says('This file cannot be read'));
    save(SHIPPING);
    await holds(inPlace);
    renameSync(join(cwd, 'features/post'), join(cwd, 'features/mail'));
    await holds(`location.pathname.includes('mail') && ${inPlace}`);
    for (const name of ['features.post-toc', '_gherkin/features.post.shipping.feature-file']) {
      assert.is(
        (await fetch(`${url}${name}.html`)).url,
        `${url}${name.replace('post', 'mail')}.html`,
      );
    }
    writeTree(cwd, { 'features/mail/shipping.feature': SHIPPING.replace('a note', 'a card') });
    await holds(`${says('a card')} && ${inPlace}`);
  });
});

test('every page of a renamed folder follows it', () => {
  const renames = new Renames();
  const names = ['', '/in', '/in/a.feature', '/in/copy.feature', '/in/notes.md'];
  const pageOf = (top, name) => `${top}${name.replaceAll('/', '.')}-page`;
  for (const top of ['old', 'new']) {
    const input = tree({
      [`${top}/in/a.feature`]: APPLES,
      [`${top}/in/copy.feature`]: APPLES,
      [`${top}/in/notes.md`]: 'Notes',
    });
    const pages = names.map((name) => ({
      name: `${pageOf(top, name)}.rst`,
      source: `features/${top}${name}`,
      content: '',
    }));
    renames.note(pageTexts(pages, { input }));
  }
  assert.equal(
    names.map((name) => renames.successorOf(`${pageOf('old', name)}.html`)),
    names.map((name) => `${pageOf('new', name)}.html`),
  );
});

test('it follows reruns, history, requirements and an earlier folder', async () => {
  const cwd = tree({
    'features/a.feature': APPLES,
    'before/a.feature': APPLES,
    'run.ndjson': report('failed'),
    'again.ndjson': report('failed'),
    'past/1.ndjson': report('passed'),
    'needs.csv': 'id,title\nREQ-1,Sell fruit\n',
  });
  const words =
    '--results run.ndjson --rerun again.ndjson --history past/*.ndjson --requirements needs.csv --since before';
  await serving(cwd, words.split(' '), async ({ text }) => {
    const shows = showing(text);
    const changes = {
      'gherkin-coverage.html': [{ 'needs.csv': 'id,title\nREQ-1,Sell pears\n' }, 'Sell pears'],
      'gherkin-changes.html': [{ 'before/b.feature': featureText('Quinces', 'a b') }, 'Quinces'],
      'gherkin-results.html': [{ 'past/2.ndjson': report('pending') }, '1 pending'],
      [PAGE]: [{ 'again.ndjson': report('ambiguous') }, 'gherkin-ambiguous'],
    };
    for (const [name, [files, wanted]] of Object.entries(changes)) {
      assert.not.match(await text(name), wanted);
      writeTree(cwd, files);
      await shows(name, wanted);
    }
  });
});

test('a page follows only a feature that is clearly its own', () => {
  const after = (...builds) => {
    const renames = new Renames();
    for (const build of [{ a: 'x\ny\nz' }, ...builds]) renames.note(new Map(Object.entries(build)));
    return renames.successorOf('a');
  };
  assert.is(after({}, { b: 'x\ny\nnew' }), 'b');
  assert.is(after({ b: 'x\ny\nz' }, { c: 'x\ny\nz' }), 'c');
  assert.is(after({ b: 'x\ny\nz' }, { a: 'x\ny\nz' }), undefined);
  assert.is(after({ a: 'broken' }, { a: '' }, { b: 'x\ny\nz' }), 'b');
  assert.is(after({ b: 'x\nother\nlines' }), undefined);
  assert.is(after({ b: 'x\ny\nz', c: 'x\ny\nz' }), undefined);
});

test.run();
