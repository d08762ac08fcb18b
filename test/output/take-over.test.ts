/** Folders that release 1.0.0 or sphinx-gherkindoc wrote. The corpus checks run the real ones. */
import { appendFileSync, cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cli, read, sample, visible } from '../helpers/cli.js';
import { ROOT, tree } from '../helpers/files.js';
import { ageLists, contents, edit, keptTexts, run } from './support.js';

function released() {
  const cwd = tree();
  cpSync(join(ROOT, 'test/release/fixtures/1.0.0'), cwd, { recursive: true });
  return cwd;
}

test('a folder of 1.0.0 ends as a fresh one does, and its stale pages go', () => {
  const cwd = released();
  rmSync(join(cwd, 'features/catalogue'), { recursive: true });
  const { status, stderr, stdout } = cli(cwd, []);
  assert.is(status, 0);
  assert.not.match(stderr, 'pages/');
  assert.match(stdout, /Kept a copy .*features\.catalogue-toc\.rst/);
  assert.not.match(stdout, 'features.eu-toc.rst');
  cli(cwd, ['features', 'fresh']);
  assert.equal(contents(join(cwd, 'pages')), contents(join(cwd, 'fresh')));
});

test('a note on a page of 1.0.0 is kept, though that page has no digest', () => {
  const cwd = released();
  const pages = ['eu-toc', 'us.checkout.feature-file', 'catalogue.search.feature-file'].map(
    (name) => join(cwd, `pages/features.${name}.rst`),
  );
  appendFileSync(pages[0], '\nA note.\n');
  for (const page of pages.slice(1)) edit(page, (text) => text.replace('\n\n', '\n\nA note.\n\n'));
  const noted = pages.map((page) => read(page));
  rmSync(join(cwd, 'features/catalogue'), { recursive: true });
  const { status, stderr, stdout } = cli(cwd, ['--quiet']);
  assert.is(status, 0);
  assert.match(stdout, /Kept a copy .*features\.us\.checkout\.feature-file\.rst/);
  assert.match(stderr, 'features.eu-toc.rst: warning: this file was changed');
  for (const text of noted) assert.ok(keptTexts(cwd).includes(text));
});

test("with no digest, a stale copy goes by its made-up name, and a user's image stays", async () => {
  const cwd = tree({
    'features/a.feature': sample(),
    'features/intro.rst': 'I\n=\n\n.. image:: logo.svg\n',
    'features/n.md': '![](logo.svg)',
    'features/logo.svg': '<svg/>',
    'out/logo.svg': '<svg/>',
  });
  await run(cwd, { copyMarkdown: true });
  ageLists(join(cwd, 'out'), ['logo.svg']);
  await run(cwd, { copyMarkdown: true });
  ageLists(join(cwd, 'out'));
  for (const name of ['intro.rst', 'n.md']) rmSync(join(cwd, 'features', name));
  assert.match((await run(cwd, { copyMarkdown: true })).said, /^out\/logo\.svg: warning: .* stays/);
  assert.equal(visible(cwd, 'out'), ['features.a.feature-file.rst', 'gherkin.rst', 'logo.svg']);
});

test("sphinx-gherkindoc's pages are taken over even among the features", async () => {
  const toctree = (entry) => `T\n=\n\n.. toctree::\n    :maxdepth: 4\n\n${entry}`;
  const old = {
    'features/features.a.feature-file.rst': '.. role:: gherkin-step-keyword\r\n\r\nMy note',
    'features/features.filtered-toc.rst': toctree(''),
    'features/gherkin.rst': toctree('    features.a.feature-file\n    features.n.md\n'),
    'features/features.n.md': '# N',
  };
  const cwd = tree({ 'features/a.feature': sample(), 'features/n.md': '# N', ...old });
  assert.is((await run(cwd, { outputPath: 'features' })).said, '');
  assert.equal(visible(cwd, 'features'), [
    'a.feature',
    'features.a.feature-file.rst',
    'features.n.rst',
    'gherkin.rst',
    'n.md',
  ]);
  assert.equal(keptTexts(cwd).sort(), Object.values(old).sort());
});

test.run();
