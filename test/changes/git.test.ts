import { existsSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diff } from '../../src/index.js';
import { cli } from '../helpers/cli.js';
import { tree, writeTree } from '../helpers/files.js';
import { brief, commit, feature, git, scenario, versions } from './support.js';

const saying = (step, name = 'S') => feature(`F ${name}`, scenario(name, step));
const since = (cwd, from, options = {}) => diff({ cwd, gherkinPath: 'features', from, ...options });
const messages = ({ diagnostics }) => diagnostics.map(({ message }) => message).join('\n');
const CHANGED = ['changed scenario S'];

function edited() {
  const cwd = commit(tree({ 'features/ä b.feature': saying('one'), 'sub/x': '' }), 'v1');
  return writeTree(cwd, { 'features/ä b.feature': saying('two') });
}

test('it reads revisions from any folder, and leaves the index and working tree alone', async () => {
  const cwd = edited();
  const state = () =>
    ['.git/index', 'features/ä b.feature'].map((file) => readFileSync(join(cwd, file), 'hex'));
  const before = state();
  assert.equal(brief(await since(cwd, 'v1')), CHANGED);
  assert.equal(
    brief(await since(join(cwd, 'sub'), ':/v1', { gherkinPath: '../features' })),
    CHANGED,
  );
  assert.equal(brief(await since(join(cwd, 'features'), 'v1', { gherkinPath: '.' })), CHANGED);
  assert.equal(brief(await since(cwd, 'v1', { gherkinPath: '.' })), CHANGED);
  assert.equal(
    brief(await since(tree(), 'v1', { gherkinPath: join(cwd, 'features/ä b.feature') })),
    CHANGED,
  );
  assert.equal(brief(await since(cwd, 'v1', { to: 'HEAD' })), []);
  assert.equal(state(), before);
  rmSync(join(commit(cwd, 'v2'), 'features'), { recursive: true });
  assert.equal(brief(await since(cwd, 'v1', { to: 'v2' })), CHANGED);
});

test('the command has its exit statuses and formats', () => {
  const cwd = edited();
  const run = (...args) => cli(cwd, ['diff', 'features', '--from', 'v1', ...args]);
  assert.is(run().status, 0);
  assert.is(run('--exit-code', '--to', 'HEAD').status, 0);
  const { status, stdout } = run('--exit-code', '--format', 'json');
  assert.equal([status, brief({ changes: JSON.parse(stdout) })], [1, CHANGED]);
  writeTree(cwd, { 'features/b.feature': saying('x', 'a\x1b[2Jb') });
  assert.match(run().stdout, 'Added scenario: a\ufffd[2Jb');
});

test('a bad revision, a shallow clone and a missing git are explained', () => {
  const cwd = commit(edited(), 'v2');
  const refusal = (folder, from, options) => {
    const { status, stderr } = cli(folder, ['diff', 'features', `--from=${from}`], options);
    assert.is(status, 2);
    return stderr;
  };
  assert.match(refusal(cwd, 'v9'), '"v9" is neither a folder of features nor a git revision');
  assert.match(refusal(cwd, '--output=made'), 'is neither');
  assert.not(existsSync(join(cwd, 'made')));
  assert.match(refusal(cwd, 'v1..v2'), 'not a range');
  assert.match(refusal(cwd, 'v1', { env: { PATH: tree() } }), 'git is not installed');
  assert.match(refusal(versions('', ''), 'v1'), 'not in a git repository');
  const clone = tree();
  git(clone, 'clone', '-q', '--depth=1', pathToFileURL(cwd).href, '.');
  assert.match(refusal(clone, 'HEAD~1'), 'shallow clone');
  writeTree(cwd, { 'v1/a.feature': saying('x') });
  assert.match(refusal(cwd, 'v1'), 'both a folder and a git revision');
});

test('an input folder named diff is written ./diff', () => {
  const cwd = tree({ 'diff/a.feature': saying('one'), 'old/a.feature': saying('two') });
  assert.is(cli(cwd, ['./diff', 'out', '--toc', 'top']).status, 0);
  assert.ok(existsSync(join(cwd, 'out/top.rst')));
  assert.match(cli(cwd, ['diff', 'diff', '--from', 'old']).stdout, 'Changed scenario: S');
});

test('the folder may have had another name, or not have been there', async () => {
  const cwd = edited();
  renameSync(join(cwd, 'features'), join(cwd, 'specs'));
  const renamed = await since(cwd, 'v1', { gherkinPath: 'specs' });
  assert.equal(brief(renamed), CHANGED);
  assert.match(messages(renamed), 'features is compared in its place');
  writeTree(cwd, { 'fresh/n.feature': saying('x', 'N') });
  const fresh = await since(cwd, 'v1', { gherkinPath: 'fresh' });
  assert.equal(brief(fresh), ['added feature F N', 'added scenario N']);
  assert.match(messages(fresh), 'v1 has no features here');
});

test('links lead to the files of the revision', async () => {
  const side = (step) => ({
    'real/a.feature': saying(step, 'A'),
    'shared/b.feature': saying(step, 'B'),
    'c.txt': saying(step, 'C'),
  });
  const cwd = tree(side('one'));
  const links = {
    features: 'real',
    'real/more': '../shared',
    'real/c.feature': '../c.txt',
    'real/up': '..',
    'real/loop': 'loop',
  };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(cwd, link));
  symlinkSync(tree({ 'd.feature': saying('x', 'D') }), join(cwd, 'real/outside'));
  const result = await since(writeTree(commit(cwd, 'v1'), side('two')), 'v1');
  assert.equal(brief(result), ['changed scenario A', 'changed scenario C', 'changed scenario B']);
  assert.match(messages(result), 'the link real/outside leaves the repository');
});

test('a link to files that git does not hold is pointed out', async () => {
  const cwd = tree({ '.gitignore': 'vendor', 'features/x': '', 'vendor/a.feature': saying('x') });
  symlinkSync('../vendor', join(cwd, 'features/lib'));
  assert.match(messages(await since(commit(cwd, 'v1'), 'v1')), 'features/lib leads to nothing');
});

test('a submodule is read at its recorded commit, or is said to be missing', async () => {
  const cwd = commit(tree({ 'features/a.feature': saying('x', 'A') }), 'v0');
  git(
    cwd,
    'submodule',
    'add',
    '-q',
    commit(tree({ 'b.feature': saying('one') }), 'lib'),
    'features/lib',
  );
  writeTree(commit(cwd, 'v1'), { 'features/lib/b.feature': saying('two') });
  assert.equal(brief(await since(cwd, 'v1')), CHANGED);
  assert.equal(brief(await since(cwd, 'v1', { gherkinPath: 'features/lib' })), CHANGED);
  rmSync(join(cwd, 'features/lib/.git'));
  const missing = await since(cwd, 'v1');
  assert.equal(
    missing.changes.map(({ path, unreadable }) => [path, unreadable]),
    [['features/lib/b.feature', 'old']],
  );
  assert.match(messages(missing), 'lacks that commit of the submodule');
  assert.equal((await since(cwd, 'v1', { excludePatterns: ['lib'] })).diagnostics, []);
});

test('line ends and filters of git are no change', async () => {
  const attributes = '*.feature text eol=crlf\nb.feature filter=swap\n';
  const cwd = tree({
    '.gitattributes': attributes,
    'features/a.feature': saying('x', 'A').replaceAll('\n', '\r\n'),
    'features/b.feature': saying('one'),
  });
  git(cwd, 'init', '-q');
  for (const way of ['clean', 'smudge']) git(cwd, 'config', `filter.swap.${way}`, 'tr ae ea');
  assert.equal(brief(await since(commit(cwd, 'v1'), 'v1')), []);
});

test.run();
