/** A checkout that has the pages, but not the `.gherkindoc` folder. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { read, sample, visible } from '../helpers/cli.js';
import { tree, writeTree } from '../helpers/files.js';
import { contents, edit, keptTexts, listsIn, run } from './support.js';

const MARKDOWN = { copyMarkdown: true };

async function checkout(options) {
  const cwd = tree({
    'features/a.feature': sample(),
    'features/changed.md': '# Old',
    'features/gone.md': '# Gone',
  });
  await run(cwd, options);
  rmSync(join(cwd, 'out/.gherkindoc'), { recursive: true });
  return cwd;
}

test('Markdown copies follow their originals, and the old ones are kept', async () => {
  const cwd = await checkout(MARKDOWN);
  writeTree(cwd, { 'features/changed.md': '# New', 'out/features.mine.md': '# Mine' });
  rmSync(join(cwd, 'features/gone.md'));
  assert.is((await run(cwd, MARKDOWN)).said, '');
  assert.match(read(cwd, 'out/features.changed.md'), '# New');
  assert.equal(
    visible(cwd, 'out').filter((name) => name.endsWith('.md')),
    ['features.changed.md', 'features.mine.md'],
  );
  assert.equal(
    keptTexts(cwd).map((text) => text.trim()),
    ['# Old', '# Gone'],
  );
});

test("a user's Markdown stays, beside a page of its name or in an edited toctree", async () => {
  const cwd = await checkout({});
  writeTree(cwd, { 'out/features.gone.md': 'Mine', 'out/features.mine.md': 'Mine' });
  await run(cwd);
  rmSync(join(cwd, 'out/.gherkindoc'), { recursive: true });
  edit(join(cwd, 'out/gherkin.rst'), (text) => `${text}   features.mine\n`);
  await run(cwd);
  for (const name of ['gone', 'mine']) assert.is(read(cwd, `out/features.${name}.md`), 'Mine');
});

test("after a bad merge, a deleted feature's text and name leave the output", async () => {
  const spoilers = {
    conflicted: (before, after) => `<<<<<<< HEAD\n${before}=======\n${after}>>>>>>> other\n`,
    'one side taken': (before) => before,
    cut: (_, after) => after.slice(0, 40),
  };
  for (const [name, spoil] of Object.entries(spoilers)) {
    const cwd = tree({ 'features/a.feature': sample() });
    await run(cwd);
    const [list] = listsIn(join(cwd, 'out'));
    const before = read(list);
    writeTree(cwd, { 'features/wallet.feature': sample('Wallet') });
    await run(cwd);
    edit(list, (after) => spoil(before, after));
    rmSync(join(cwd, 'features/wallet.feature'));
    assert.is((await run(cwd)).said, '', name);
    assert.not.match(JSON.stringify(contents(join(cwd, 'out'))), /wallet/i, name);
    // Both sides of a conflict still prove what was written.
    assert.is(keptTexts(cwd).length, name === 'conflicted' ? 0 : 1, name);
  }
});

test("with no list, another run's listings stay with its pages", async () => {
  const cwd = tree({ 'features/a.feature': sample(), 'specs/b.feature': sample('B') });
  await run(cwd, { gherkinPath: 'specs', tocName: 'specs' });
  for (const list of listsIn(join(cwd, 'out'))) rmSync(list);
  await run(cwd);
  assert.match(read(cwd, 'out/.gherkindoc/specs.b.feature-file.json'), 'specs/b.feature');
});

test.run();
