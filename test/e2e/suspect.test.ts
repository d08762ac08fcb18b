/** Real features are edited at random, and exactly what was edited must go stale. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { idsOf } from '../../src/suite/ids.js';
import { contentEditor } from '../helpers/content-edits.js';
import { ROOT, tree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';
import { manualResultsIn, saveSheet } from '../helpers/sheet.js';

/** `GHERKINDOC_FEATURES` names another suite, and `GHERKINDOC_SEEDS` more rounds. */
const FOLDERS = process.env.GHERKINDOC_FEATURES
  ? [process.env.GHERKINDOC_FEATURES]
  : [join(ROOT, 'test/release/fixtures/1.0.0/features')];
const ROUNDS = Number(process.env.GHERKINDOC_SEEDS ?? 3);

/** A manual that cites each scenario by its id, on a line of its own. */
function writeManual(docs, ids) {
  mkdirSync(docs);
  writeFileSync(join(docs, 'conf.py'), "extensions = ['gherkindoc']\n");
  const citations = ids.map((id) => `- :gherkin:scenario:\`@id:${id}\``);
  const lines = [...citations, '', '.. toctree::', '', '   spec/gherkin', ''];
  writeFileSync(join(docs, 'index.rst'), lines.join('\n'));
}

test('the citations that warn are exactly those whose content was edited', async () => {
  const cwd = tree();
  const docs = join(cwd, 'docs');
  const editor = await contentEditor(FOLDERS, join(cwd, 'input'));
  const build = async (builder) => {
    await generate({ cwd, gherkinPath: 'input/features', outputPath: 'docs/spec' });
    return sphinxBuild(docs, join(cwd, builder), '-b', builder, '-d', join(cwd, 'doctrees'));
  };
  writeManual(docs, editor.ids);
  assert.is((await build('gherkin-accept')).output, '');

  for (let seed = 1; seed <= ROUNDS; seed++) {
    const edited = editor.edit(seed);
    const { output, status } = await build('dummy');
    const warned = [...output.matchAll(/index\.rst:(\d+): WARNING: `scenario \S+` has changed/g)];
    assert.equal(warned.map(([, line]) => editor.ids[line - 1]).sort(), edited, `seed ${seed}`);
    assert.is(output.match(/WARNING|ERROR/g).length, edited.length, output);
    assert.is(status, 1);
  }
  // Another suite may have no outline or doc string.
  if (!process.env.GHERKINDOC_FEATURES) assert.equal(editor.unusedEdits(), []);
});

for (const [how, cells] of [
  ['by id', {}],
  ['with no ids', { Id: '' }],
]) {
  test(`the manual results that go stale are exactly those whose content was edited, ${how}`, async () => {
    const cwd = tree();
    const options = { gherkinPath: 'input/features' };
    const editor = await contentEditor(FOLDERS, join(cwd, 'input'));
    await saveSheet(cwd, () => cells, options);

    for (let seed = 1; seed <= ROUNDS; seed++) {
      const edited = editor.edit(seed);
      const { scenarios } = await manualResultsIn(cwd, options);
      const idsWith = (isMeant) =>
        scenarios
          .filter(({ cases }) => cases.some((each) => isMeant(each?.status)))
          .flatMap(({ block }) => idsOf(block).filter((id) => editor.ids.includes(id)))
          .sort();
      assert.equal(
        idsWith((status) => status === 'outdated'),
        edited,
        `seed ${seed}`,
      );
      assert.equal(
        idsWith((status) => status !== 'passed'),
        edited,
        `seed ${seed}`,
      );
    }
  });
}

test.run();
