/** What a work folder keeps between builds. */
import { readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { SphinxRun } from '../../src/book/sphinx.js';
import { tree, writeTree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';

const BOOK = {
  title: 'T',
  subtitle: '',
  version: '',
  authors: [],
  contributors: [],
  language: 'en',
  direction: 'ltr',
  featureLanguage: 'en',
  root: 'top',
  glossary: '',
};

/** Builds a page whose file is dated long ago, so that its time says nothing. */
async function built(work, text) {
  writeTree(work, { 'source/top.rst': `Top\n===\n\n${text}\n` });
  utimesSync(join(work, 'source/top.rst'), 1e9, 1e9);
  const { files, warnings } = await new SphinxRun(PYTHON, work, 'site').open(BOOK).build(undefined);
  assert.equal(warnings, []);
  return { files, page: readFileSync(join(work, 'built/top.html'), 'utf8') };
}

test("an edit is built even when the file's time does not show it", async () => {
  const work = tree();
  assert.match((await built(work, 'apples')).page, 'apples');
  assert.match((await built(work, 'lemons')).page, 'lemons');
});

test('what another release left is not read', async () => {
  const work = tree({
    finished: 'the fingerprint of another release',
    'doctrees/environment.pickle': 'cgherkindoc.store\nStore\n.',
    'doctrees/places.json': 'another format',
    'built/_static/retired.css': '',
  });
  const { files, page } = await built(work, 'apples');
  assert.match(page, 'apples');
  assert.not.ok(files.includes('_static/retired.css'));
});

test.run();
