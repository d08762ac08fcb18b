import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, cli, read, sample, visible } from '../helpers/cli.js';
import { tree, writeTree } from '../helpers/files.js';

const RUN = ['features', 'out'];
const suite = (more = {}) =>
  tree({ 'features/a.feature': sample('A'), 'features/sub/b.feature': sample('B', '@b'), ...more });
const snapshot = (folder) =>
  Object.fromEntries(visible(folder).map((name) => [name, read(folder, name)]));

test('an unchanged page is not touched', () => {
  const cwd = suite();
  cli(cwd, RUN);
  const stamps = () =>
    visible(cwd, 'out').map((name) => statSync(join(cwd, 'out', name), { bigint: true }).ctimeNs);
  const before = stamps();
  writeTree(cwd, { 'features/a.feature': sample('Changed') });
  assert.match(cli(cwd, RUN).stdout, 'wrote 1 page to out, 3 unchanged');
  assert.equal(
    stamps().map((stamp, index) => stamp === before[index]),
    [false, true, true, true],
  );
});

test("pages of renamed and filtered features go, with their assets, and nobody else's", () => {
  const cwd = suite({
    'features/sub/n.md': '![x](x.png)',
    'features/sub/x.png': 'png',
    'other/features/c.feature': sample('C'),
    'out/mine.rst': 'Mine',
    'out/features.mine-file.rst': 'Mine',
  });
  cli(cwd, [...RUN, '-G', 'steps']);
  assert.is(cli(cwd, ['other/features', 'out', '-N', 'other']).stderr, '');
  renameSync(join(cwd, 'features/a.feature'), join(cwd, 'features/z.feature'));
  rmSync(join(cwd, 'features/sub/n.md'));
  assert.is(cli(cwd, [...RUN, '--exclude-tags', 'b']).status, 0);
  assert.equal(visible(cwd, 'out'), [
    'features.c.feature-file.rst',
    'features.mine-file.rst',
    'features.z.feature-file.rst',
    'gherkin.rst',
    'mine.rst',
    'other.rst',
  ]);
  assert.not.ok(readdirSync(join(cwd, 'out/.gherkindoc')).join().includes('sub.b'));
});

test('a page that the user has taken over is not removed', () => {
  const cwd = suite();
  cli(cwd, [...RUN, '-G', 'steps']);
  writeTree(cwd, { 'out/steps.rst': 'Now mine' });
  cli(cwd, RUN);
  assert.is(read(cwd, 'out/steps.rst'), 'Now mine');
});

test("taking another run's page warns, and that run no longer removes it", () => {
  const cwd = suite({ 'more/c.feature': sample('C') });
  cli(cwd, RUN);
  assert.match(
    cli(cwd, ['more', 'out']).stderr,
    'out/gherkin.rst: warning: this replaces the page of the run on ../features',
  );
  cli(cwd, [...RUN, '-N', 'first']);
  assert.match(read(cwd, 'out/gherkin.rst'), 'more.c.feature-file');
});

test("a user's file is overwritten only with --force", () => {
  const cwd = suite({
    'out/index.rst': 'Mine\n====\n\n.. toctree::\n    :maxdepth: 2\n\n    intro\n',
  });
  const refused = cli(cwd, [...RUN, '-N', 'index']);
  assert.equal([refused.status, readdirSync(join(cwd, 'out'))], [1, ['index.rst']]);
  assert.match(refused.stderr, /out\/index.rst: gherkindoc did not write this file[\s\S]*--force/);
  assert.is(cli(cwd, [...RUN, '-N', 'index', '--force']).status, 0);
  assert.match(read(cwd, 'out/index.rst'), 'features.a.feature-file');
});

test("sphinx-gherkindoc's pages count as ours", () => {
  const cwd = suite({
    'out/features.a.feature-file.rst': '.. role:: gherkin-step-keyword\n',
    'out/features.gone.feature-file.rst': '.. role:: gherkin-step-keyword\n',
    'out/gherkin.rst':
      'Features\n========\n\n.. toctree::\n    :maxdepth: 4\n\n    features.a.feature-file\n',
  });
  assert.equal([cli(cwd, RUN).status, visible(cwd, 'out').length], [0, 4]);
});

test('nothing is written or removed outside the output folder', () => {
  const cwd = suite({ 'outside/keep.txt': 'kept' });
  cli(cwd, RUN);
  const manifest = readdirSync(join(cwd, 'out/.gherkindoc')).find((name) =>
    name.startsWith('run-'),
  );
  const files = ['../outside/keep.txt', 'link/keep.txt'];
  writeTree(cwd, {
    [`out/.gherkindoc/${manifest}`]: JSON.stringify({ input: '../features', files }),
  });
  symlinkSync('../outside', join(cwd, 'out/link'));
  rmSync(join(cwd, 'out/gherkin.rst'));
  symlinkSync('../outside/keep.txt', join(cwd, 'out/gherkin.rst'));
  assert.is(cli(cwd, [...RUN, '--force']).status, 0);
  rmSync(join(cwd, 'out/.gherkindoc'), { recursive: true });
  symlinkSync('../outside', join(cwd, 'out/.gherkindoc'));
  assert.match(cli(cwd, [...RUN, '--force']).stderr, 'leads out of the output folder');
  assert.equal(snapshot(join(cwd, 'outside')), { 'keep.txt': 'kept' });
});

test('an input with no features is an error that removes nothing', () => {
  const cwd = suite();
  cli(cwd, RUN);
  const before = snapshot(join(cwd, 'out'));
  rmSync(join(cwd, 'features'), { recursive: true });
  writeTree(cwd, { 'features/README.md': '# Soon' });
  const { status, stderr } = cli(cwd, RUN);
  assert.equal([status, snapshot(join(cwd, 'out'))], [1, before]);
  assert.match(stderr, 'features: no features were found here');
});

test('an unreadable folder or file is an error, and the other pages stay', () => {
  const cwd = suite();
  cli(cwd, RUN);
  for (const path of ['features/sub', 'features/a.feature']) chmodSync(join(cwd, path), 0);
  // The superuser reads anything, unless it gives up that power.
  const limited =
    process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : [];
  const [program, ...args] = [...limited, process.execPath, CLI, ...RUN];
  const { status, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  chmodSync(join(cwd, 'features/sub'), 0o755);
  assert.equal([status, visible(cwd, 'out').length], [1, 4]);
  assert.match(stderr, 'features/sub: cannot be listed: permission denied');
  assert.match(stderr, 'features/a.feature: cannot be read: permission denied');
});

test('a dry run changes nothing, and says what would change', () => {
  const cwd = suite();
  assert.match(cli(cwd, [...RUN, '-nv']).stdout, 'would write out/gherkin.rst');
  assert.not.ok(existsSync(join(cwd, 'out')));
});

test('a write that runs out of room leaves the old page whole', () => {
  const cwd = suite();
  cli(cwd, RUN);
  const before = snapshot(join(cwd, 'out'));
  writeTree(cwd, { 'features/a.feature': sample('A') + '    And more\n'.repeat(5000) });
  const limited = [
    '-c',
    'ulimit -f 16; trap "" XFSZ; exec "$@"',
    'sh',
    process.execPath,
    CLI,
    ...RUN,
  ];
  const { status, stderr } = spawnSync('sh', limited, { cwd, encoding: 'utf8' });
  assert.equal([status, snapshot(join(cwd, 'out'))], [1, before]);
  assert.match(stderr, /cannot be written: [\s\S]*next run/);
  assert.is(cli(cwd, RUN).status, 0);
  assert.match(read(cwd, 'out/features.a.feature-file.rst'), 'more');
});

test.run();
