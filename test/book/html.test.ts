import { existsSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { globSync } from 'tinyglobby';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree, writeTree } from '../helpers/files.js';
import { bakery, brokenLinks, CACHE, cli, featureText, filesOf, run } from './support.js';

const SUITE = {
  'features/a.feature': `@paid\n${featureText('Apples', 'an apple')}`,
  'features/fruit/b.feature': featureText('Berries', 'a berry'),
  'features/fruit/c.feature': featureText('Cherries', 'a cherry', 'an apple'),
};
const read = (...path: string[]): string => readFileSync(join(...path), 'utf8');

function built(cwd: string, ...words: string[]): string {
  const { status, output } = run(cwd, 'html', ...words);
  assert.is(status, 0, output);
  assert.not.match(output, 'warning');
  return output;
}

test('a FeatureBook tree gives a whole site', () => {
  const cwd = bakery();
  built(cwd, 'book', 'out', '--comments', '--topic', 'Bread=loaves');
  const site = filesOf(join(cwd, 'out'));
  const [top, page] = [site['index.html'], site['book.orders.place_order.feature-file.html']];
  assert.match(top, '<title>Corner Bakery</title>');
  for (const words of ['2.1.0', 'Example Author', 'Example Contributor']) assert.match(top, words);
  assert.match(top, /href="book\.orders\.place_order\.feature-file\.html[^>]*>(<[^>]*>)*placing/);
  assert.match(site['_static/pages.js'], 'Ordering bread');
  for (const text of [top, page]) assert.match(text, /<img [^>]*src="_images\/shop[^"]*\.png"/);
  assert.match(page, /class="[^"]*admonition warning/);
  assert.match(page, /<math[^>]*>.*<munder>/s);
  assert.not.match(page, 'holidays');
  assert.not.match(Object.keys(site).join() + site['searchindex.js'], /loyalty/i);

  for (const index of ['keywordindex', 'tagindex', 'topicindex']) {
    assert.match(page, `href="gherkin-${index}.html"`);
  }
  assert.match(site['genindex.html'], 'Order before closing time');
  const inventory = readFileSync(join(cwd, 'out/objects.inv'));
  const entries = inflateSync(inventory.subarray(inventory.indexOf('zlib.\n') + 6)).toString();
  assert.match(entries, /Order before closing time gherkin:scenario/);
  assert.equal(brokenLinks(join(cwd, 'out')), []);
  assert.not.match(Object.keys(site).join('\n'), /\.(?:rst|doctree|pickle|py)$|buildinfo/m);
});

test('later runs change only what they must, and end as a clean build does', () => {
  const cwd = tree(SUITE);
  built(cwd);
  assert.match(built(cwd), '0 files written');
  const untouched = join(cwd, 'site/features.fruit.b.feature-file.html');
  const before = statSync(untouched).mtimeMs;
  writeTree(cwd, { 'features/a.feature': `@paid\n${featureText('Apples', 'a green apple')}` });
  assert.match(built(cwd, '-v'), 'wrote site/features.a.feature-file.html');
  assert.is(statSync(untouched).mtimeMs, before);

  // These change the neighbours, the trail and the list of indices of pages that stay as they are.
  writeTree(cwd, { 'features/fruit/a.md': '# Notes\n', 'features/fruit/display_name.txt': 'Soft' });
  built(cwd);
  built(cwd, 'features', 'clean');
  assert.equal(filesOf(join(cwd, 'site')), filesOf(join(cwd, 'clean')));

  rmSync(join(cwd, 'features/fruit/c.feature'));
  built(cwd, '--tags', 'not @paid');
  built(cwd, 'features', 'cleaner', '--tags', 'not @paid');
  const site = filesOf(join(cwd, 'site'));
  assert.equal(site, filesOf(join(cwd, 'cleaner')));
  assert.not.match(JSON.stringify(site), /Cherries|Apples|tagindex/);
});

test('pages that several processes read and write are whole, and are written only once', () => {
  const names = Array.from({ length: 60 }, (_, at) => `f${at}`);
  const files = names.flatMap((name) => [
    [`features/${name}.feature`, featureText(name, 'a shared step', `only ${name}`)],
    [`features/${name}.md`, `# About ${name}\n\n![${name}](${name}.svg)\n`],
    [`features/${name}.svg`, `<svg xmlns="http://www.w3.org/2000/svg" id="${name}"/>`],
  ]);
  const cwd = tree(Object.fromEntries(files));
  built(cwd);
  assert.equal(brokenLinks(join(cwd, 'site')), []);
  assert.is(readdirSync(join(cwd, 'site/_images')).length, names.length);

  const untouched = () =>
    globSync('books/*/built/features.f30.feature-file.html', { cwd: CACHE, absolute: true }).map(
      (file) => statSync(file).mtimeMs,
    );
  const before = untouched();
  assert.is(before.length, 1);
  writeTree(cwd, { 'features/f9.feature': featureText('f9', 'a shared step', 'only f9 again') });
  built(cwd);
  assert.equal(untouched(), before);
  built(cwd, 'features', 'clean');
  const pages = (site) =>
    Object.entries(filesOf(join(cwd, site))).filter(([name]) => !name.startsWith('.gherkindoc/'));
  assert.equal(pages('site'), pages('clean'));
});

test("a user's files are neither overwritten nor removed", () => {
  const cwd = tree({ ...SUITE, 'site/index.html': 'mine', 'site/CNAME': 'kept' });
  const refused = run(cwd, 'html');
  assert.is(refused.status, 1);
  assert.match(refused.stderr, /site\/index\.html: gherkindoc did not write.*--force/s);
  assert.equal(filesOf(join(cwd, 'site')), { CNAME: 'kept', 'index.html': 'mine' });
  assert.match(built(cwd, '--force', '--quiet'), /^Kept a copy of 1 file .*: index\.html\.\n$/);
  assert.match(read(cwd, 'site/index.html'), 'Apples');
  assert.is(read(cwd, 'site/CNAME'), 'kept');
});

test('a folder of the site that leads elsewhere is refused', () => {
  const [cwd, elsewhere] = [tree({ ...SUITE, 'site/CNAME': '' }), tree()];
  symlinkSync(elsewhere, join(cwd, 'site/_static'), 'junction');
  assert.is(run(cwd, 'html', '--force').status, 1);
  assert.equal(filesOf(elsewhere), {});
});

test('a dry run writes nothing, not even to the cache', () => {
  const [cwd, cache] = [tree(SUITE), tree()];
  const { status, stdout } = cli(cwd, ['html', '-n', '-v'], { GHERKINDOC_CACHE: cache });
  assert.is(status, 0);
  assert.match(stdout, 'would write site/features.a.feature-file.html');
  assert.not.ok(existsSync(join(cwd, 'site')));
  assert.equal(filesOf(cache), {});
});

test("the config file names the input, and the main command's folder is left alone", () => {
  const cwd = tree({
    'gherkindoc.config.json': JSON.stringify({ gherkinPath: '.', outputPath: 'pages' }),
    'a.feature': featureText('Apples', 'an apple'),
    'pages/old.feature': featureText('Leftover', 'a step'),
    'site/old.feature': featureText('Leftover', 'a step'),
  });
  assert.match(built(cwd), '1 feature,');
  assert.equal(Object.keys(filesOf(join(cwd, 'pages'))), ['old.feature']);
});

test("a broken feature fails the run but not the site, and Sphinx's warnings name the feature", () => {
  const cwd = tree({
    'features/bad.feature': 'Feature: Bad\n  Scenario: S\n    Given a\n  nonsense\n',
    'features/odd.feature': 'Feature: Odd\n  See :ref:`nowhere`.\n',
  });
  const { status, stderr } = run(cwd, 'html', '--descriptions', 'rst');
  assert.is(status, 1);
  assert.match(stderr, /^features\/bad\.feature:4:/m);
  assert.match(stderr, /^features\/odd\.feature:2:1: warning: Sphinx: .*nowhere/m);
  assert.match(read(cwd, 'site/features.bad.feature-file.html'), 'cannot be read as a feature');
});

test('a warning is repeated on each run until its cause is mended', () => {
  const cwd = tree({
    'features/odd.feature': 'Feature: Odd\n  See :ref:`nowhere`.\n',
    'features/open.feature': 'Feature: Open\n  An *open end.\n',
    'features/old/intro.rst': ':doc:`gone`\n',
    'features/old/plain.feature': 'Feature: Plain\n',
  });
  const warnings = () => run(cwd, 'html', '--descriptions', 'rst').stderr.match(/.*Sphinx: .*/g);
  const first = warnings();
  assert.is(first.length, 3);
  assert.equal(warnings(), first);
  writeTree(cwd, { 'features/open.feature': 'Feature: Open\n' });
  rmSync(join(cwd, 'features/odd.feature'));
  assert.equal(
    warnings(),
    first.filter((line) => line.includes('gone')),
  );
});

test('titles and paths stay text, and a formula that does not parse shows its source', () => {
  const title = `<i>"It's" \\n {{ 1 }} $(x)`;
  const formula = '  ```formula\n  \\nosuch{<b>}\n  ```\n';
  const cwd = tree({ 'my "specs" $x/#1 100%.feature': `Feature: <b>Bold\n${formula}` });
  const words = ['-H', title, '--author', title, '--subtitle', title, '--doc-version', title];
  built(cwd, 'my "specs" $x', 'a site', '--descriptions', 'markdown', ...words);
  const pages = Object.entries(filesOf(join(cwd, 'a site'))).filter(([n]) => n.endsWith('.html'));
  const all = pages.map(([, text]) => text).join();
  assert.not.match(all, /<[ib]>/);
  assert.match(all, '\\n {{ 1 }} $(x)');
  assert.match(all, '<pre class="formula-source">\\nosuch{&lt;b&gt;}</pre>');
  assert.equal(brokenLinks(join(cwd, 'a site')), []);
});

test('what cannot work is refused with the reason', () => {
  const cwd = tree({ ...SUITE, 'empty/notes.txt': '' });
  const cases: [string[], number, string][] = [
    [['--no-directives'], 2, '--no-directives does not apply'],
    [['--copy-markdown'], 2, '--copy-markdown does not apply'],
    [['-G', 'search'], 2, 'its own page "search"'],
    [['features', 'features'], 2, 'a folder other than'],
    [['features', 'empty/notes.txt'], 2, 'is a file'],
    [['empty'], 1, 'no features were found'],
  ];
  for (const [words, status, reason] of cases) {
    const refused = run(cwd, 'html', ...words);
    assert.match(refused.stderr, reason);
    assert.is(refused.status, status);
  }
  assert.not.ok(existsSync(join(cwd, 'site')));
});

test.run();
