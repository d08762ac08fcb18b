/** A checkout that has the pages, but not the `.gherkindoc` folder. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { read, sample, visible } from '../helpers/cli.js';
import { tree, writeTree } from '../helpers/files.js';
import { edit, keptTexts, run } from './support.js';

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
    keptTexts(join(cwd, 'out')).map((text) => text.trim()),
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

test.run();
