import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { read, sample, visible } from '../helpers/cli.js';
import { tree, writeTree } from '../helpers/files.js';
import { ageLists, contents, listsIn, run } from './support.js';

const SMOKE = { tags: '@smoke', tocName: 'smoke' };
const SLOW = { tags: '@slow', tocName: 'slow' };
const SUITE = {
  'features/a.feature': sample('A', '@smoke'),
  'features/b.feature': sample('B', '@slow'),
  'features/both.feature': sample('Both', '@slow @smoke'),
};
const MIXED = 'Feature: M\n@smoke\nScenario: Quick\n@slow\nScenario: Long\n';
const pagesOf = (cwd) => visible(cwd, 'out').map((name) => name.replace(/\.feature-file.*/, ''));

async function quietly(cwd, ...runs) {
  for (const options of runs) assert.is((await run(cwd, options)).said, '');
}

test('two filters stand side by side, and follow edits of a page that they share', async () => {
  const cwd = tree(SUITE);
  await quietly(cwd, SMOKE, SLOW, SMOKE);
  const all = ['features.a', 'features.b', 'features.both', 'slow.rst', 'smoke.rst'];
  assert.equal(pagesOf(cwd), all);
  for (const [at, options] of [SMOKE, SLOW, SLOW, SMOKE].entries()) {
    writeTree(cwd, { 'features/both.feature': sample(`Edit${at}`, '@slow @smoke') });
    await quietly(cwd, options);
    assert.match(read(cwd, 'out/features.both.feature-file.rst'), `Edit${at}`);
  }
  rmSync(join(cwd, 'out/.gherkindoc'), { recursive: true });
  await quietly(cwd, SLOW, SMOKE);
  rmSync(join(cwd, 'features/both.feature'));
  await quietly(cwd, SMOKE);
  assert.equal(pagesOf(cwd), all);
  await quietly(cwd, SLOW);
  assert.equal(pagesOf(cwd), all.toSpliced(2, 1));
});

test('where two runs want different text in one page, the refusal says how to part them', async () => {
  const [fresh, shared] = [tree(SUITE), tree(SUITE)];
  await quietly(shared, SMOKE, SLOW);
  for (const cwd of [fresh, shared]) {
    writeTree(cwd, { 'features/both.feature': MIXED });
    await quietly(cwd, SMOKE);
    const before = contents(cwd);
    const { said, diagnostics } = await run(cwd, SLOW);
    assert.match(said, /both\.feature-file\.rst: .*-N smoke wrote other.*its own output folder/);
    assert.equal([diagnostics.length, contents(cwd)], [1, before]);
    assert.not.ok((await run(cwd, { ...SLOW, force: true })).refused);
    assert.match(read(cwd, 'out/features.both.feature-file.rst'), 'Long');
  }
});

test('a list with no digests refuses no other run', async () => {
  const cwd = tree(SUITE);
  await quietly(cwd, SLOW);
  ageLists(join(cwd, 'out'));
  writeTree(cwd, { 'features/both.feature': sample('Edited', '@slow @smoke') });
  await quietly(cwd, SMOKE, SLOW);
  assert.is(pagesOf(cwd).length, 5);
});

test('another -N alone, or another filter alone, is the same run', async () => {
  const cwd = tree(SUITE);
  await quietly(cwd, {}, { tocName: 'smoke' }, SMOKE);
  assert.equal(pagesOf(cwd), ['features.a', 'features.both', 'smoke.rst']);
  assert.is(listsIn(join(cwd, 'out')).length, 1);
});

test('--private is a filter, so a run without it leaves its pages', async () => {
  const cwd = tree({ 'features/a.feature': sample('A'), 'features/_p.d/p.feature': sample('P') });
  await quietly(cwd, { private: true, tocName: 'all' });
  const before = pagesOf(cwd);
  await quietly(cwd, { tocName: 'public' });
  assert.equal(pagesOf(cwd), [...before, 'public.rst']);
});

test('a new option may reach both runs, and is refused when it reaches only one', async () => {
  const cwd = tree(SUITE);
  const plain = { directives: false };
  await quietly(cwd, SMOKE, SLOW);
  const first = await run(cwd, { ...SMOKE, ...plain });
  assert.match(first.said, /warning: this replaces .* -N slow \(repeat that run with the same/);
  assert.ok((await run(cwd, SLOW)).refused);
  await quietly(cwd, { ...SLOW, ...plain });
});

test('a plain page that two runs share holds the labels that each glossary links to', async () => {
  const cwd = tree(SUITE);
  const runs = [SMOKE, SLOW].map((options) => ({
    ...options,
    directives: false,
    stepGlossaryName: `${options.tocName}-steps`,
  }));
  for (const above of ['', '# A comment\n']) {
    writeTree(cwd, { 'features/both.feature': above + SUITE['features/both.feature'] });
    await quietly(cwd, ...runs);
    const pages = contents(join(cwd, 'out'), ['.gherkindoc']);
    const text = Object.values(pages).join('');
    const links = [...text.matchAll(/:ref:`(gherkin-\w{12})`/g)];
    assert.ok(links.length >= 4);
    for (const [, label] of links) assert.is(text.split(`.. _${label}:`).length, 2);
    await quietly(cwd, ...runs);
    assert.equal(contents(join(cwd, 'out'), ['.gherkindoc']), pages);
  }
});

test('when the input moves, its old pages are removed or named', async () => {
  const cwd = tree(SUITE);
  await quietly(cwd, SMOKE, SLOW);
  renameSync(join(cwd, 'features'), join(cwd, 'specs'));
  writeTree(cwd, { 'features/steps/__pycache__/left.pyc': '' });
  const { said } = await run(cwd, { ...SMOKE, gherkinPath: 'specs' });
  assert.match(said, 'the input of the run on ../features with -N slow is gone');
  await quietly(cwd, { ...SLOW, gherkinPath: 'specs' });
  assert.equal(pagesOf(cwd), ['slow.rst', 'smoke.rst', 'specs.a', 'specs.b', 'specs.both']);
});

test('an image of two inputs stays until both drop it, and cannot differ', async () => {
  const suite = (name, logo) => ({
    [`${name}/a.feature`]: sample(name),
    [`${name}/n.md`]: '![](logo.svg)',
    [`${name}/logo.svg`]: logo,
  });
  const cwd = tree({ ...suite('one', 'same'), ...suite('two', 'same'), ...suite('odd', 'other') });
  const of = (name) => ({ gherkinPath: name, tocName: name, copyMarkdown: true });
  await quietly(cwd, of('one'), of('two'));
  assert.match((await run(cwd, of('odd'))).said, /out\/logo\.svg: the run on .* wrote other/);
  for (const name of ['one', 'two']) {
    assert.ok(existsSync(join(cwd, 'out/logo.svg')));
    rmSync(join(cwd, name, 'n.md'));
    await quietly(cwd, of(name));
  }
  assert.not.ok(existsSync(join(cwd, 'out/logo.svg')));
});

test.run();
