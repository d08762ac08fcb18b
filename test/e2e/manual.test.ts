/** The manual builds, and its examples run. */
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseCommandLine } from '../../src/cli/parse.js';
import { CLI, cli, read } from '../helpers/cli.js';
import { ROOT, tree } from '../helpers/files.js';
import { FOLLOWED_PAGES } from '../helpers/manual.js';
import { PYTHON, sphinxBuild } from '../helpers/python.js';

/** A copy of docs/, with this package installed beside it. */
function manual() {
  const root = tree();
  const built = /\/(?:_build|pages|site)$|example\/docs$/;
  cpSync(join(ROOT, 'docs'), join(root, 'docs'), {
    recursive: true,
    filter: (path) => !built.test(path),
  });
  mkdirSync(join(root, 'node_modules/.bin'), { recursive: true });
  for (const name of ['dist', 'sphinx_ext']) symlinkSync(join(ROOT, name), join(root, name));
  symlinkSync(ROOT, join(root, 'node_modules/gherkindoc'));
  symlinkSync(CLI, join(root, 'node_modules/.bin/gherkindoc'));
  return root;
}

/** Makes the example a repository in which its earlier release has the tag v1.0. */
function tagEarlierRelease(example) {
  const git = (...words) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.test', ...words], {
      cwd: example,
      stdio: 'pipe',
      encoding: 'utf8',
    }).trim();
  const earlier = tree();
  cpSync(join(example, 'release-1'), join(earlier, 'features'), { recursive: true });
  git('init');
  git('--work-tree', earlier, 'add', 'features');
  git('update-ref', 'refs/tags/v1.0', git('commit-tree', '-m', 'Release', git('write-tree')));
}

test('it builds with no warning, and its recorded run fits its features', () => {
  const root = manual();
  assert.is(sphinxBuild(join(root, 'docs'), join(root, 'html')).output, '');
  const totals = /class="gherkin gherkin-totals.*?<p>(.*?)<\/p>/s.exec(
    read(root, 'html/example/pages/gherkin.html'),
  );
  assert.is(totals[1].replace(/<.*?>/g, ''), '✓ 6 passed ? 1 undefined ✕ 1 failed');
});

test("the README's links lead to files", () => {
  const links = read(ROOT, 'README.md').match(/(?<=\]\()[^)#]+/g);
  assert.equal(
    links.filter((path) => !existsSync(join(ROOT, path))),
    [],
  );
});

test('its list of options is what --help prints', () => {
  assert.is(read(ROOT, 'docs/snippets/help.txt'), cli(ROOT, ['--help']).stdout);
});

test('its commands, and those of the README, run in the example folder', async () => {
  const root = manual();
  const files = readdirSync(join(ROOT, 'docs')).filter(
    (name) => name.endsWith('.rst') && !FOLLOWED_PAGES.includes(name),
  );
  const texts = [read(ROOT, 'README.md'), ...files.map((name) => read(ROOT, 'docs', name))];
  const found = texts.flatMap(
    (text) => text.replace(/\\\n/g, '').match(/(?<=^ *\$ )(?:gherkindoc|behave) .*/gm) ?? [],
  );
  const commands = [...new Set(found.map((line) => line.replace(/\s+#.*/, '')))];
  assert.ok(commands.length > 12);
  const PATH = [join(root, 'node_modules/.bin'), dirname(PYTHON), process.env.PATH].join(delimiter);
  const options = {
    cwd: join(root, 'docs/example'),
    encoding: 'utf8',
    env: { ...process.env, PATH, XDG_CACHE_HOME: tree() },
  };
  tagEarlierRelease(options.cwd);
  for (const command of commands) {
    // `serve` never ends, and has tests of its own.
    if (command.startsWith('gherkindoc serve')) {
      assert.is((await parseCommandLine(command.split(/\s+/).slice(1))).wants, 'run');
      continue;
    }
    const { status, stderr } = spawnSync('sh', ['-c', command], options);
    assert.is(status, 0, `${command}\n${stderr}`);
  }
  const api = spawnSync(process.execPath, ['../snippets/api.mjs'], options);
  assert.equal([api.stderr, /^glossary\.rst \d+$/m.test(api.stdout)], ['', true]);
});

test.run();
