import {
  appendFileSync,
  copyFileSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { shortHash } from '../../src/suite/page-names.js';
import { cli, read, sample, visible } from '../helpers/cli.js';
import { tree, writeTree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';
import { ageLists, cliUnder, contents, edit, keptTexts, listsIn, run } from './support.js';

const A = 'out/features.a.feature-file.rst';
const MARKDOWN = { copyMarkdown: true };
const LOGO = { 'features/n.md': '# N\n\n![](logo.svg)\n', 'features/logo.svg': '<svg/>' };

async function generated(more = {}, options = {}) {
  const files = { 'features/a.feature': sample('A'), 'features/eu/b.feature': sample('B') };
  const cwd = tree({ ...files, ...more });
  assert.is((await run(cwd, options)).said, '');
  return cwd;
}

test('a hand-written page is refused whatever its name, and --force keeps a copy', async () => {
  const toctree =
    'Mine\n====\n\n.. toctree::\n    :maxdepth: 2\n\n    features.eu.b.feature-file\n';
  for (const name of [A, 'out/features.eu-toc.rst']) {
    const never = tree({ 'features/a.feature': sample(), 'features/eu/b.feature': sample('B') });
    for (const cwd of [never, await generated()]) {
      writeTree(cwd, { [name]: toctree.replace('    :max', cwd === never ? '$&' : '   :max') });
      const [before, mine] = [contents(cwd), read(cwd, name)];
      assert.match((await run(cwd)).said, `${name}: gherkindoc did not write this file`);
      assert.equal(contents(cwd), before);
      assert.not.ok((await run(cwd, { force: true })).refused);
      assert.equal(keptTexts(cwd), [mine]);
    }
  }
});

test('each note on a page is kept and named, wherever it stands, and Sphinx reads none', async () => {
  const cwd = await generated({
    'out/conf.py': 'extensions = ["gherkindoc"]\nroot_doc = "gherkin"',
  });
  const page = read(cwd, A);
  const noted = [`${page}\nBelow.\n`, `Above.\n\n${page}`, page.replace('\n', ' Beside.\n')];
  for (const text of noted) {
    writeFileSync(join(cwd, A), text);
    const { said, refused, kept } = await run(cwd);
    assert.match(said, `${A}: warning: this file was changed`);
    assert.match(said, kept[0].path);
    assert.equal([refused, read(cwd, A), read(cwd, 'out', kept[0].copy)], [false, page, text]);
  }
  appendFileSync(join(cwd, A), 'Last.');
  rmSync(join(cwd, 'features/a.feature'));
  assert.match((await run(cwd)).said, /a\.feature-file\.rst: warning: .* is removed/);
  assert.not.ok(existsSync(join(cwd, A)));
  assert.equal(keptTexts(cwd).sort(), [...noted, `${page}Last.`].sort());
  assert.is(sphinxBuild(join(cwd, 'out'), join(cwd, 'html')).output, '');
  assert.not.match(JSON.stringify(contents(join(cwd, 'html'))), 'Last.');
});

test('a kept copy that was edited in turn is not overwritten', async () => {
  const cwd = await generated();
  appendFileSync(join(cwd, A), 'Note.');
  const noted = read(cwd, A);
  writeTree(cwd, { [`out/${(await run(cwd)).kept[0].copy}`]: 'Reworked', [A]: noted });
  await run(cwd);
  assert.equal(keptTexts(cwd).sort(), [noted, 'Reworked']);
});

test('a dry run names the edits that it would keep, and changes nothing', async () => {
  const cwd = await generated();
  appendFileSync(join(cwd, A), 'Note.');
  const before = contents(cwd);
  const { stdout, status } = cli(cwd, ['features', 'out', '--dry-run']);
  assert.match(stdout, /Would keep a copy of 1 file .*: features\.a\.feature-file\.rst/);
  assert.equal([status, contents(cwd)], [0, before]);
});

test('a checkout that changed line ends is no edit, with or without the lists', async () => {
  for (const hasLists of [true, false]) {
    const cwd = await generated();
    if (!hasLists) rmSync(join(cwd, 'out/.gherkindoc'), { recursive: true });
    for (const name of Object.keys(contents(join(cwd, 'out')))) {
      edit(join(cwd, 'out', name), (text) => text.replaceAll('\n', '\r\n'));
    }
    writeTree(cwd, { 'features/a.feature': sample('Changed') });
    rmSync(join(cwd, 'features/eu'), { recursive: true });
    const { said, kept } = await run(cwd);
    assert.equal([said, kept], ['', []]);
    assert.equal(visible(cwd, 'out'), ['features.a.feature-file.rst', 'gherkin.rst']);
    assert.match(read(cwd, A), 'Changed');
  }
});

test('the images of what is now hidden go, though the lists are lost', async () => {
  const cwd = await generated({
    'features/plan/a.feature': sample('Plan', '@internal'),
    'features/plan/README.md': '# Plan\n\n![](chart.svg)\n',
    'features/plan/chart.svg': '<svg/>',
    'out/features-assets/photo-20240101.png': 'mine',
  });
  assert.is(visible(cwd, 'out/features-assets').length, 2);
  rmSync(join(cwd, 'out/.gherkindoc'), { recursive: true });
  await run(cwd, { tags: 'not @internal' });
  assert.equal(visible(cwd, 'out/features-assets'), ['photo-20240101.png']);
});

test('an image that was there first is never ours, and one that a run copied is', async () => {
  for (const wasFirst of [true, false]) {
    const cwd = await generated(
      { ...LOGO, ...(wasFirst && { 'out/logo.svg': '<svg/>' }) },
      MARKDOWN,
    );
    await run(cwd, MARKDOWN);
    writeTree(cwd, { 'features/logo.svg': '<svg id="new"/>' });
    assert.is((await run(cwd, MARKDOWN)).refused, wasFirst);
    writeTree(cwd, { 'features/n.md': '# N\n' });
    assert.is((await run(cwd, MARKDOWN)).said, '');
    assert.is(existsSync(join(cwd, 'out/logo.svg')), wasFirst);
  }
});

test('a copied image that was changed is kept when it is due, and stays when it is not', async () => {
  const cwd = await generated(LOGO, MARKDOWN);
  writeTree(cwd, { 'out/logo.svg': 'first' });
  assert.match((await run(cwd, MARKDOWN)).said, 'out/logo.svg: warning: this file was changed');
  writeTree(cwd, { 'out/logo.svg': 'second', 'features/n.md': '# N\n' });
  assert.match((await run(cwd, MARKDOWN)).said, /out\/logo\.svg: warning: .* stays/);
  assert.equal([keptTexts(cwd), read(cwd, 'out/logo.svg')], [['first'], 'second']);
});

test('no list can remove a file, in the old form or the new', async () => {
  const mine = { 'out/conf.py': 'c', 'out/mine.rst': 'm', 'out/_static/x.css': 'x', 'up.py': 'u' };
  const names = ['conf.py', 'mine.rst', '_static/x.css', '../up.py', '_static', '', '/', 'a\0'];
  const withDigests = (folder) =>
    edit(listsIn(folder)[0], (text) => {
      const list = JSON.parse(text);
      const digests = `${list.files['gherkin.rst']} ${shortHash('c', 16)}`;
      for (const name of names) list.files[name] = digests;
      return JSON.stringify(list);
    });
  for (const spoil of [withDigests, (folder) => ageLists(folder, names)]) {
    const cwd = await generated(mine);
    spoil(join(cwd, 'out'));
    assert.not.ok((await run(cwd)).refused);
    for (const [name, text] of Object.entries(mine)) assert.is(read(cwd, name), text);
    assert.is((await run(cwd)).said, '');
  }
});

test('with a damaged list, pages prove themselves and edits are still kept', async () => {
  for (const damage of ['', '<<<<<<< HEAD\n{', 'null', '{"input":"../features","files":7}']) {
    const cwd = await generated();
    writeFileSync(listsIn(join(cwd, 'out'))[0], damage);
    copyFileSync(join(cwd, A), join(cwd, 'out/my-copy.rst'));
    appendFileSync(join(cwd, 'out/features.eu-toc.rst'), '\nNote.\n');
    rmSync(join(cwd, 'features/eu'), { recursive: true });
    const { kept } = await run(cwd);
    assert.equal(visible(cwd, 'out'), [
      'features.a.feature-file.rst',
      'gherkin.rst',
      'my-copy.rst',
    ]);
    assert.equal(
      kept.map(({ name }) => name),
      ['features.eu-toc.rst', '.gherkindoc/features.eu.b.feature-file.json'],
    );
  }
});

test('a page that nothing leads to is named', async () => {
  const cwd = await generated();
  for (const path of ['out/.gherkindoc', 'out/gherkin.rst', 'features/a.feature']) {
    rmSync(join(cwd, path), { recursive: true });
  }
  assert.match((await run(cwd)).said, `${A}: warning: no list and no other page names`);
});

test('a rename that changes only case or normal form keeps the page, on either kind of disk', () => {
  const run = ['features', 'out'];
  for (const start of [(cwd) => cli(cwd, run), (cwd) => cliUnder('folding-disk.mjs', cwd, run)]) {
    const cwd = tree({ 'features/a.feature': sample(), 'features/\u00e9.feature': sample('E') });
    start(cwd);
    renameSync(join(cwd, 'features/a.feature'), join(cwd, 'features/A.feature'));
    renameSync(join(cwd, 'features/\u00e9.feature'), join(cwd, 'features/e\u0301.feature'));
    assert.is(start(cwd).stderr, '');
    cli(cwd, ['features', 'fresh']);
    assert.equal(contents(join(cwd, 'out')), contents(join(cwd, 'fresh')));
  }
});

test('links in the output are never written through', async () => {
  const cwd = await generated({ 'mine.rst': 'Mine' });
  const page = read(cwd, A);
  linkSync(join(cwd, A), join(cwd, 'twin.rst'));
  writeTree(cwd, { 'features/a.feature': sample('Changed') });
  assert.equal([(await run(cwd)).said, read(cwd, 'twin.rst')], ['', page]);

  rmSync(join(cwd, A));
  symlinkSync('../twin.rst', join(cwd, A));
  assert.ok((await run(cwd)).refused);
  rmSync(join(cwd, 'features/a.feature'));
  assert.equal([(await run(cwd)).said, lstatSync(join(cwd, A)).isSymbolicLink()], ['', true]);

  rmSync(join(cwd, 'out/.gherkindoc'), { recursive: true });
  symlinkSync('..', join(cwd, 'out/.gherkindoc'));
  assert.match((await run(cwd)).said, 'leads out of the output folder');
});

test('a folder in the way is refused even with --force', async () => {
  const cwd = tree({ 'features/a.feature': sample() });
  mkdirSync(join(cwd, A), { recursive: true });
  assert.match((await run(cwd, { force: true })).said, `${A}: this is a folder`);
});

test('the input can be the output, and no run reads what another wrote', async () => {
  const mine = {
    'a.feature': sample('A'),
    'intro.rst': 'Intro\n=====\n\n.. image:: logo.svg\n\n:download:`x <_x/x.feature>`\n',
    '_x/x.feature': sample('X'),
    'logo.svg': '<svg/>',
    'n.md': '# N\n\n![](logo.svg)\n',
    'v1.2/b.feature': sample('B'),
    'v1.2/m.md': '# M\n\n![](pic.svg)\n',
    'v1.2/pic.svg': '<svg id="pic"/>',
  };
  for (const copyMarkdown of [true, false]) {
    const cwd = tree();
    const folder = writeTree(join(cwd, 'features'), mine);
    const options = { copyMarkdown, outputPath: 'features', stepGlossaryName: 'steps' };
    const texts = async (more) => {
      const { pages, said } = await run(cwd, { ...options, ...more });
      assert.is(said, '');
      return pages.map(({ name, content }) => [name, content]);
    };
    const apart = await texts({ outputPath: 'out' });
    for (const _ of [1, 2]) assert.equal(await texts(), apart);
    assert.equal(await texts({ outputPath: 'out' }), apart);
    rmSync(join(folder, '.gherkindoc'), { recursive: true });
    assert.equal(await texts(), apart);

    for (const name of ['n.md', 'v1.2/m.md']) rmSync(join(folder, name));
    await texts();
    assert.not.match(visible(folder).join(), /features\.(?:n|v1\.2\.m)\./);
    for (const [name, text] of Object.entries(mine)) {
      if (!name.endsWith('.md')) assert.is(read(folder, name), text);
    }
  }
});

test("a user's texts that only resemble output are read", async () => {
  const cwd = await generated({
    'features/intro.rst': '.. role:: gherkin-step-keyword\n\nMy introduction.',
    'features/n.md': '# N',
    'features/features.n.md': '# Mine',
  });
  assert.match(read(cwd, 'out/gherkin.rst'), 'My introduction.');
  assert.match(read(cwd, 'out/features.features.n.rst'), 'Mine');
});

test('a linked input names its pages as it was typed', async () => {
  const cwd = tree({ 'store/v7/eu/a.feature': sample() });
  symlinkSync('store/v7', join(cwd, 'features'));
  symlinkSync('store/v7/eu/a.feature', join(cwd, 'b.feature'));
  const sources = async (gherkinPath) =>
    (await run(cwd, { gherkinPath, outputPath: undefined })).pages.map(({ source }) => source);
  assert.equal(await sources('features/'), ['features', 'features/eu', 'features/eu/a.feature']);
  assert.match((await sources('b.feature'))[1], /\/b\.feature$/);
  await run(cwd);
  assert.ok(existsSync(join(cwd, 'out/features.eu.a.feature-file.rst')));
});

test.run();
