import { realpathSync, symlinkSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { writeTree } from '../../helpers/files.js';
import { build, PNG, suiteOf } from '../markdown/support.js';

const IN_FOLDER = `\${imageDir}/cup.png`;

/** The suite's file that a name in the output is a copy of. */
function sourceOf({ prose, root }, name) {
  const file = prose.files().find((each) => each.name === name);
  return file && relative(realpathSync(root), file.copyFrom).replaceAll('\\', '/');
}

test('images are found from the file, and assets from the top of the suite', () => {
  const suite = suiteOf({ 'assets/a b.png': PNG, 'x/p.png': PNG, 'x/50%.png': PNG });
  const find = (url) => sourceOf(suite, suite.context('x/a.feature').image(url, 1));
  for (const url of ['p.png', './p.png?raw=true', '/x/p.png', 'asset://x/p.png']) {
    assert.is(find(url), 'x/p.png', url);
  }
  for (const url of ['../assets/a%20b.png', 'asset://assets/a b.png', 'asset://a b.png']) {
    assert.is(find(url), 'assets/a b.png', url);
  }
  assert.is(find('50%.png'), 'x/50%.png');
  assert.is(suite.prose.files().length, 3);
  assert.equal(suite.warnings, []);
});

test('names differ between files, and depend on neither order nor machine', () => {
  const paths = ['a/p.png', 'b/p.png', 'a/p!.png', '語.png'];
  const files = Object.fromEntries(paths.map((path) => [path, PNG]));
  const namesOf = (order) => {
    const context = suiteOf(files).context();
    return order.map((path) => context.image(path, 1));
  };
  const names = namesOf(paths);
  assert.is(new Set(names).size, paths.length);
  assert.equal(namesOf(paths.toReversed()).toReversed(), names);
  assert.ok(names.every((name) => /^suite-assets\/[\w-]+\.png$/.test(name)));
});

test('no path or symbolic link leads outside the suite', () => {
  const suite = suiteOf({ 'in.png': PNG }, { defines: { up: '..' } });
  writeTree(suite.outer, { 'out.png': PNG, 'suite-2/out.png': PNG });
  symlinkSync(join(suite.outer, 'out.png'), join(suite.root, 'link.png'));
  symlinkSync(suite.outer, join(suite.root, 'folder'));
  const urls = [
    ...['../out.png', '%2e%2e/out.png', 'asset://../out.png', '../suite-2/out.png', 'link.png'],
    ...['folder/out.png', join(suite.outer, 'out.png'), `\${up}/out.png`, `\${none}/out.png`],
    ...[`\${none}/link.png`, 'a%00.png', '.'],
  ];
  for (const url of urls) {
    assert.is(suite.context().image(url, 1), undefined, url);
    assert.is(suite.context().link(url, 1, 'x'), undefined, url);
  }
  const file = join(suite.root, 'a.rst');
  suite.prose.rstWithImages('.. image:: link.png', file, 'a.rst');
  suite.prose.markdownWithImages('![](link.png)', file, 'a.md');
  assert.equal(suite.prose.files(), []);
  assert.is(suite.warnings.length, 2 * urls.length + 2);
  assert.is(suite.warnings[0], 'a.feature:1: "../out.png" is outside the suite, so it is not read');
});

test('a preamble outside the suite may use its own folder, and no other', () => {
  const { outer, prose } = suiteOf({ 'in.png': PNG });
  writeTree(outer, { 'intro/p.png': PNG, 'out.png': PNG });
  const context = prose.contextFor(join(outer, 'intro/start.md'), 'intro/start.md');
  const found = ['p.png', 'asset://in.png', '../out.png'].map((url) =>
    Boolean(context.image(url, 1)),
  );
  assert.equal(found, [true, true, false]);
});

test('a defined folder counts from the file, the suite or the working folder', () => {
  for (const folder of ['images', '../images', 'suite/images', undefined]) {
    const suite = suiteOf({ 'images/cup.png': PNG, 'other/cup.png': PNG });
    suite.defines.set('imageDir', folder ?? join(suite.root, 'images'));
    const name = suite.context('x/a.md').image(IN_FOLDER, 1);
    assert.is(sourceOf(suite, name), 'images/cup.png', folder);
  }
});

test('with no value for a name, only a file that has no namesake is used', () => {
  const one = suiteOf({ 'images/cup.png': PNG });
  assert.is(sourceOf(one, one.context().image(IN_FOLDER, 1)), 'images/cup.png');
  assert.equal(one.warnings, []);
  const two = suiteOf({ 'images/cup.png': PNG, 'other/cup.png': PNG });
  assert.is(two.context().image(IN_FOLDER, 3), undefined);
  assert.match(two.warnings[0], /^a.feature:3: .*--define imageDir=VALUE$/);
});

test('links lead to features, scenarios and pages', () => {
  const files = { 'x/b.feature': '', 'x/c.md': '', 'notes.rst': '' };
  const { context, warnings, outer } = suiteOf(files);
  const follow = (url) => context('x/a.feature').link(url, 1, 'L');
  const targets = {
    'feature://x/b.feature': 'b.feature',
    'feature:///x/b': 'b.feature',
    'feature://suite/x/b.feature': 'b.feature',
    'feature://x/b.feature#Pay%20now': 'b.feature/Pay%20now',
    'feature://x/b.feature:Pay: now?': 'b.feature/Pay:%20now?',
    'b.feature#Pay': 'b.feature/Pay',
    'suite/x/b.feature#Pay': 'b.feature/Pay',
    [`${basename(outer)}/suite/x/b.feature`]: 'b.feature',
    '../x/c.md#section': 'c.md',
  };
  for (const [url, target] of Object.entries(targets)) {
    assert.equal(follow(url), { kind: 'page', rst: `\`L <page:${target}>\`__` });
  }
  assert.match(follow('../notes.rst').name, /\.rst\.txt$/, 'Sphinx must not read the copy');
  assert.equal(warnings, []);
});

test('moved rST takes its images along, and its literal blocks stay as they are', () => {
  const suite = suiteOf({ 'x/p.png': PNG, 'x/a b.png': PNG, 'x/logo.png': PNG, 'x/cell.png': PNG });
  const moved = [
    '.. image:: p.png\n   :alt: p.png',
    '.. figure::\n   a\\ b.png\n\n   Caption',
    '- .. image:: ../x/p.png',
    '.. note::\n\n   .. |p| image:: p.png\n\n   |p|',
    '.. image:: logo.*',
  ];
  const kept = [
    'Example::\n\n   .. image:: no.png',
    '.. code-block:: rst\n\n   .. image:: no.png',
    '.. A comment\n\n   .. image:: no.png',
    '+---------------------+\n| .. image:: cell.png |\n+---------------------+',
  ];
  const convert = (text) => suite.prose.rstWithImages(text, join(suite.root, 'x/a.rst'), 'a.rst');
  const text = convert(['Title\n=====', ...kept, ...moved].join('\n\n'));
  for (const block of kept) assert.ok(text.includes(block), block);
  const html = build({ page: [text] }, suite.prose.files())('html/page.html');
  assert.is(html.match(/<img /g).length, moved.length + 1);

  const elsewhere = '.. image:: /top.png\n\n.. image:: https://a.test/p.png\n';
  assert.is(convert(elsewhere), elsewhere);
  assert.equal(suite.warnings, []);
  convert('\n.. image:: no.png');
  assert.equal(suite.warnings, ['a.rst:2: "no.png" does not exist']);
});

test('copied Markdown changes only where an image cannot keep its path', () => {
  const paths = ['x/i/p.png', 'x/q.png', 'x/r.png', 'y/i/p.png', 'top.png'];
  const suite = suiteOf(Object.fromEntries(paths.map((path) => [path, PNG])));
  const convert = (text, name) =>
    suite.prose.markdownWithImages(text, join(suite.root, name), name);
  const text = [
    '![a [b]](i/p.png "t") ![c][Ref] <img alt="r" src="r.png"> ![d](https://a.test/d.png)\r',
    '`![no](no.png)` \\![no](no.png)\n\n```\n![no](no.png)\n```\n\n    ![no](no.png)\n',
    '[ref]: <q.png>\n[link]: no.html',
  ].join('\n');
  assert.is(convert(text, 'x/a.md'), text);
  assert.equal(
    suite.prose.files().map(({ name }) => name),
    ['i/p.png', 'q.png', 'r.png'],
  );

  const other = convert('![](i/p.png) ![](../top.png "t") ![](asset://top.png)', 'y/b.md');
  const [, ...names] = /^!\[\]\((\S+)\) !\[\]\((\S+) "t"\) !\[\]\((\S+)\)$/.exec(other);
  assert.equal(
    names.map((name) => sourceOf(suite, name)),
    ['y/i/p.png', 'top.png', 'top.png'],
  );
  assert.equal(suite.warnings, []);
});

test.run();
