/** Revisions are read as git checks them out on Windows and macOS, whose settings stand in here. */
import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diff } from '../../src/index.js';
import { tree, writeTree } from '../helpers/files.js';
import { brief, commit, feature, git, scenario } from './support.js';

const saying = (step, name = 'S') => feature(`F ${name}`, scenario(name, step));
const since = (cwd, gherkinPath = 'features') => diff({ cwd, gherkinPath, from: 'v1' });

test('where git checks a link out as a plain file, what it leads to was not removed', async () => {
  const cwd = tree({ 'features/a.feature': saying('x'), 'shared/b.feature': saying('x', 'B') });
  symlinkSync('../shared', join(cwd, 'features/more'));
  git(commit(cwd, 'v1'), 'config', 'core.symlinks', 'false');
  rmSync(join(cwd, 'features/more'));
  git(cwd, 'checkout', '-q', '.');
  assert.equal(brief(await since(cwd)), []);
});

test('where git composes accents, a name that the disk holds decomposed has not moved', async () => {
  const cwd = commit(tree({ 'prêts/reçu.feature': saying('one') }), 'v1');
  git(cwd, 'config', 'core.precomposeunicode', 'true');
  rmSync(join(cwd, 'prêts'), { recursive: true });
  writeTree(cwd, { ['prêts/reçu.feature'.normalize('NFD')]: saying('two') });
  const result = await since(cwd, 'prêts'.normalize('NFD'));
  assert.equal([brief(result), result.diagnostics], [['changed scenario S'], []]);
});

test('a name in another case has moved only where git minds case', async () => {
  const cwd = commit(tree({ 'features/Loans/A.feature': saying('one') }), 'v1');
  rmSync(join(cwd, 'features/Loans'), { recursive: true });
  writeTree(cwd, { 'features/loans/a.feature': saying('one') });
  git(cwd, 'config', 'core.ignorecase', 'false');
  assert.not.equal(brief(await since(cwd)), []);
  git(cwd, 'config', 'core.ignorecase', 'true');
  renameSync(join(cwd, 'features'), join(cwd, 'Features'));
  const { changes, diagnostics } = await since(cwd, 'Features');
  assert.equal([changes, diagnostics], [[], []]);
});

test('files outside a sparse checkout are not removed', async () => {
  const cwd = tree({
    'features/in/a.feature': saying('one'),
    'features/in/gone.feature': saying('bye', 'G'),
    'features/out/b.feature': saying('x', 'B'),
    'features/out/README.md': 'Hello',
  });
  git(commit(cwd, 'v1'), 'sparse-checkout', 'set', 'features/in');
  const clean = await since(cwd);
  assert.equal([clean.changed, clean.diagnostics], [false, []]);

  git(cwd, 'sparse-checkout', 'disable');
  commit(writeTree(cwd, { 'features/out/b.feature': saying('y', 'B') }), 'v2');
  git(cwd, 'sparse-checkout', 'set', '--sparse-index', 'features/in');
  rmSync(join(cwd, 'features/in/gone.feature'));
  const result = await since(cwd);
  assert.equal(brief(result), [
    'removed feature F G',
    'removed scenario G',
    'changed feature b.feature',
  ]);
  assert.is(result.changes[2].unreadable, 'new');
  assert.match(result.diagnostics[0].message, 'the sparse checkout leaves out 1 file');
  const whole = await diff({ cwd, gherkinPath: 'features', from: 'v1', to: 'HEAD' });
  assert.equal(brief(whole), ['changed scenario B']);
});

test('what is added or edited outside a sparse checkout counts, unless it is left out', async () => {
  const cwd = commit(
    tree({ 'features/in/a.feature': saying('one'), 'features/out/README.md': 'A' }),
    'v1',
  );
  writeTree(cwd, {
    'features/out/new.feature': saying('x', 'N'),
    'features/out/secret.feature': `@internal\n${saying('y', 'S')}`,
    'features/out/draft.feature': saying('z', 'D'),
    'features/out/README.md': 'B',
  });
  git(commit(cwd, 'v2'), 'sparse-checkout', 'set', 'features/in');
  const options = { exclude: ['draft.feature'], excludeTags: ['internal'] };
  const result = await diff({ cwd, gherkinPath: 'features', from: 'v1', ...options });
  assert.equal(brief(result), ['changed feature new.feature', 'changed document README.md']);
});

test.run();
