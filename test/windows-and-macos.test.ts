/** What differs on Windows and macOS, as far as Linux can stand in for them. */
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withLongPathAdvice } from '../src/book/sphinx.js';
import { commit } from '../src/output/commit.js';
import { isReservedName, whenNotOpen } from '../src/output/windows.js';
import { mayHavePlugins } from '../src/suite/hooks/entry-points.js';
import { realPath } from '../src/support/paths.js';
import { programsOnPath, pythonNames } from '../src/support/programs.js';
import { cli, read, sample, visible } from './helpers/cli.js';
import { tree } from './helpers/files.js';
import { PYTHON } from './helpers/python.js';

const failure = (code) => Object.assign(new Error(code), { code });
const site = (folder) =>
  ({
    folder,
    path: 'out',
    kind: 'scratch',
    force: false,
    project: { cwd: folder, input: folder },
  }) as const;

function replacing(owner, name, value, action) {
  const before = Object.getOwnPropertyDescriptor(owner, name);
  Object.defineProperty(owner, name, { value, configurable: true });
  syncBuiltinESMExports();
  try {
    return action();
  } finally {
    Object.defineProperty(owner, name, before);
    syncBuiltinESMExports();
  }
}
const onWindows = (action) => replacing(process, 'platform', 'win32', action);

test('a file that a scanner holds for a moment is replaced all the same', () => {
  const folder = tree();
  commit([{ name: 'a.html', content: 'old' }], site(folder));
  const [rename, refusals] = [fs.renameSync, ['EPERM', 'EBUSY']];
  const held = (from, to) => {
    if (to.endsWith('a.html') && refusals.length > 0) throw failure(refusals.pop());
    rename(from, to);
  };
  const write = () => commit([{ name: 'a.html', content: 'new' }], site(folder));
  assert.equal(replacing(fs, 'renameSync', held, () => onWindows(write)).diagnostics, []);
  assert.equal([read(folder, 'a.html'), refusals], ['new', []]);
});

test('a file that stays open is said to be, and no other failure is waited for', () => {
  const pauses = [];
  const failing = (code, platform) => () =>
    whenNotOpen(
      () => {
        throw failure(code);
      },
      platform,
      (ms) => pauses.push(ms),
    );
  assert.throws(failing('ENOSPC', 'win32'), /ENOSPC/);
  assert.throws(failing('EPERM', 'linux'), /EPERM/);
  assert.equal(pauses, []);
  assert.throws(failing('EPERM', 'win32'), /open in another program/);
  assert.ok(pauses.length > 1);
});

test('a name that Windows reserves is refused there, before anything is written', () => {
  const reserved = ['aux.rst', 'CON.a.b', 'x/nul', 'com1 .rst', 'a:b.rst', 'a?.rst', 'a./b', 'a '];
  const allowed = ['auxiliary.rst', 'features.aux.rst', 'com10.rst', '.gherkindoc/a b.json'];
  assert.equal(
    [...reserved, ...allowed].filter((name) => isReservedName(name, 'win32')),
    reserved,
  );
  const folder = tree();
  const files = ['a.html', 'aux.html'].map((name) => ({ name, content: 'x' }));
  const { diagnostics } = onWindows(() => commit(files, site(folder)));
  assert.equal(
    diagnostics.map(({ path }) => path),
    ['out/aux.html'],
  );
  assert.equal(visible(folder), []);
  assert.equal(commit(files, site(folder)).written, ['a.html', 'aux.html']);
});

test('on Windows only .exe files count, quotes are dropped, and the Store comes last', () => {
  const root = tree({
    'WindowsApps/python.exe': '',
    'shims/python': '',
    'shims/python.cmd': '',
    'Program Files/python.exe': '',
    'Windows/py.exe': '',
  });
  const PATH = `${root}/WindowsApps;;.;${root}/shims;"${root}/Program Files";${root}/Windows`;
  const pythons = () => onWindows(() => programsOnPath(pythonNames()));
  const expected = ['Program Files/python.exe', 'Windows/py.exe', 'WindowsApps/python.exe'];
  assert.equal(
    replacing(process, 'env', { PATH }, pythons),
    expected.map((name) => join(root, name)),
  );
});

test('where the disk ignores case, two spellings give one path', () => {
  const stored = (path) => {
    if (path.toLowerCase() !== '/work/features') throw failure('ENOENT');
    return '/work/features';
  };
  const real = replacing(fs.realpathSync, 'native', stored, () => realPath('/Work/FEATURES/New'));
  assert.is(real, '/work/features/New');
});

test("plugins are found among a user's own packages", () => {
  const info = 'site-packages/links-1.dist-info/entry_points.txt';
  const plugin = '[parsers]\ntag_url = links:url\n';
  const python = join(tree(), 'bin/python');
  const isFoundIn = (home) => {
    const before = process.env.HOME;
    process.env.HOME = home;
    process.env.APPDATA = join(home, 'Roaming');
    const found = mayHavePlugins(python);
    process.env.HOME = before;
    return found;
  };
  assert.not.ok(isFoundIn(tree()));
  assert.ok(isFoundIn(tree({ [`Library/Python/3.12/lib/python/${info}`]: plugin })));
  assert.ok(isFoundIn(tree({ [`Roaming/Python/Python312/${info}`]: plugin })));
});

test('hooks may be named with backslashes, and may print what a code page lacks', () => {
  const cwd = tree({
    'features/a.feature': sample('A', '@返金'),
    'tools/links.py': 'def url(tag):\n    print(tag)\n    return "https://tags.example/"',
    'tools/links.mjs': 'export const url = () => "https://steps.example/";',
  });
  const hooks = [
    '--url-from-tag',
    'tools\\links:url',
    '--url-from-step',
    '.\\tools\\links.mjs:url',
  ];
  const env = { ...process.env, PYTHONIOENCODING: 'cp1252' };
  const { status, stderr } = cli(cwd, ['features', 'out', '--python', PYTHON, ...hooks], { env });
  assert.is(status, 0, stderr);
  assert.match(read(cwd, 'out/features.a.feature-file.rst'), /tags\.example[\s\S]*steps\.example/);
});

test('a path that is too long for Windows gets advice', () => {
  const missing = (length) => `No such file: 'C:\\\\cache\\\\${'a'.repeat(length - 9)}'`;
  assert.is(withLongPathAdvice(missing(259)), missing(259));
  assert.match(withLongPathAdvice(missing(260)), 'LongPathsEnabled');
});

test.run();
