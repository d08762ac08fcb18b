/** A work folder is built on only while it is whole. */
import { readFileSync, rmSync, statSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import { until } from '../helpers/waiting.js';
import { CACHE, cli, featureText, filesOf, serving } from './support.js';

const SUITE = {
  'features/a.feature': featureText('A', 'one'),
  'features/b.feature': featureText('B', 'two'),
};
const PAGE = 'features.a.feature-file';

const cut = (file) => truncateSync(file, statSync(file).size >> 1);

function zeroed(file) {
  const { atime, mtime, size } = statSync(file);
  writeFileSync(file, Buffer.alloc(size));
  utimesSync(file, atime, mtime);
}

function found(cache, name) {
  const [file] = globSync(`books/*/${name}`, { cwd: cache, absolute: true });
  assert.ok(file, name);
  return file;
}

function builder(...words) {
  const [cwd, cache] = [tree(SUITE), tree()];
  const build = () => {
    const { status, output } = cli(cwd, [...words, '--python', PYTHON], {
      GHERKINDOC_CACHE: cache,
    });
    assert.is(status, 0, output);
  };
  build();
  return { cwd, cache, build };
}

test('whatever is damaged in the cache, the site comes out the same', () => {
  const { cwd, cache, build } = builder('html');
  const site = filesOf(join(cwd, 'site'));
  for (const [name, damage] of [
    [`built/${PAGE}.html`, cut],
    [`built/${PAGE}.html`, zeroed],
    ['built/_static/book.css', rmSync],
    ['doctrees/gherkin.doctree', cut],
    ['doctrees/environment.pickle', cut],
    [`source/${PAGE}.rst`, cut],
    ['finished', cut],
  ]) {
    damage(found(cache, name));
    build();
    assert.equal(filesOf(join(cwd, 'site')), site, name);
  }
});

test('a whole cache is built on', () => {
  for (const command of ['html', 'pdf']) {
    const { cwd, cache, build } = builder(command);
    const written = () => statSync(found(cache, `doctrees/${PAGE}.doctree`)).mtimeMs;
    const first = written();
    for (const step of ['three', 'four']) {
      writeFileSync(join(cwd, 'features/b.feature'), featureText('B', step));
      build();
      assert.is(written(), first, command);
    }
  }
});

test('serve builds on its cache, until that is damaged while it waits', async () => {
  const cwd = tree(SUITE);
  await serving(cwd, [], async ({ builds, text, output }) => {
    const save = async (step) => {
      const before = builds();
      writeFileSync(join(cwd, 'features/b.feature'), featureText('B', step));
      await until('the build', () => builds() > before);
    };
    const doctree = found(CACHE, `doctrees/${PAGE}.doctree`);
    const first = statSync(doctree).mtimeMs;
    await save('three');
    assert.is(statSync(doctree).mtimeMs, first);
    const page = found(CACHE, `built/${PAGE}.html`);
    const search = found(CACHE, 'built/search.html');
    const [whole, built] = [readFileSync(page, 'utf8'), statSync(found(CACHE, 'finished')).mtimeMs];
    await until('Sphinx to wait', () => statSync(search).mtimeMs > built);
    cut(page);
    cut(doctree);
    await save('four');
    assert.is(readFileSync(page, 'utf8'), whole, output());
    assert.match(await text(`${PAGE}.html`), '</html>');
  });
});

test.run();
