import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree } from '../helpers/files.js';
import { PYTHON, python } from '../helpers/python.js';
import { cli, featureText, start } from './support.js';

const SUITE = { 'features/a.feature': featureText('Apples', 'an apple') };
const PROGRAM = process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python';

/** Stands in for the package index: each wheel puts the test environment on the path. */
const MAKE_WHEEL = `
import sys, sysconfig, zipfile
for package in ("sphinx", "cucumber_tag_expressions"):
    with zipfile.ZipFile(f"{sys.argv[1]}/{package}-99-py3-none-any.whl", "w") as wheel:
        wheel.writestr(package + ".pth", sysconfig.get_path("purelib"))
        for name, text in {
            "METADATA": f"Metadata-Version: 2.1\\nName: {package}\\nVersion: 99\\n",
            "WHEEL": "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: py3-none-any\\n",
            "RECORD": "",
        }.items():
            wheel.writestr(f"{package}-99.dist-info/{name}", text)
`;

/** Gives the Python that runs it all of the test environment but the parser of tag expressions. */
const LEND_SPHINX = `
import pathlib, sys, sysconfig
for package in pathlib.Path(sys.argv[1]).iterdir():
    if not package.name.startswith("cucumber_tag"):
        pathlib.Path(sysconfig.get_path("purelib"), package.name).symlink_to(package)
`;

const [bare, wheels] = [tree(), tree()];
const BARE = join(bare, PROGRAM);
const withOnly = (program: string) => ({
  PATH: dirname(program),
  GHERKINDOC_CACHE: tree(),
  PIP_NO_INDEX: '1',
  PIP_FIND_LINKS: wheels,
});

test.before(() => {
  assert.is(python(['-m', 'venv', '--without-pip', bare]).status, 0);
  assert.is(python(['-c', MAKE_WHEEL, wheels]).status, 0);
});

test('with no Python, or one that lacks a package, the message says what to install', () => {
  const cwd = tree(SUITE);
  const none = cli(cwd, ['html'], { PATH: tree() });
  assert.match(none.stderr, /needs Python 3\.10 or newer.*install it/);
  assert.is(none.status, 1);
  const lacking = cli(cwd, ['pdf', '--python', BARE]);
  assert.match(lacking.stderr, /-m pip install "sphinx>=7\.2" "typst>=/);
  assert.is(lacking.status, 1);
  assert.match(cli(cwd, ['html', '--python', 'no-such-python']).stderr, 'cannot be run');
});

test('a Python on PATH that has Sphinx is used, and no module of the project is imported', () => {
  const trap = 'raise SystemExit("imported")';
  const cwd = tree({ ...SUITE, 'json.py': trap, 'sphinx.py': trap, 'gherkindoc.py': trap });
  const env = withOnly(PYTHON);
  const { status, output } = cli(cwd, ['html'], env);
  assert.is(status, 0, output);
  assert.equal(readdirSync(env.GHERKINDOC_CACHE), ['books']);
});

test("pip's command prefers no Python on PATH to its own, and names the extra for PDFs", () => {
  const { stderr } = cli(tree(SUITE), ['pdf'], { ...withOnly(PYTHON), GHERKINDOC_PYTHON: BARE });
  assert.match(stderr, `${BARE} lacks Typst, which comes with: pip install "gherkindoc[pdf]"`);
  assert.match(stderr, /Installing .*typst/);
});

test('else an environment is made once, through interruptions and rivals', async () => {
  const [cwd, env] = [tree(SUITE), withOnly(BARE)];
  const environments = join(env.GHERKINDOC_CACHE, 'python');
  // It never answers, so the kill is sure to find pip at work.
  const index = createServer().listen(0, '127.0.0.1');
  await once(index, 'listening');
  const links = `http://127.0.0.1:${index.address().port}/`;
  const stalled = { PIP_FIND_LINKS: links, PIP_TIMEOUT: '86400', no_proxy: '127.0.0.1' };
  const killed = start(cwd, ['html'], { ...env, ...stalled });
  await Promise.race([once(index, 'request'), killed.ended]);
  killed.child.kill('SIGKILL');
  const [, signal] = await killed.ended;
  // It closes when pip has gone.
  await once(index.close(), 'close');
  assert.is(signal, 'SIGKILL', killed.output());
  assert.match(readdirSync(environments).join(), /^draft-[^,]+$/);

  const rivals = [start(cwd, ['html'], env), start(cwd, ['html', 'features', 'other'], env)];
  for (const { ended, output } of rivals) assert.is((await ended)[0], 0, output());
  assert.match(rivals.map(({ output }) => output()).join(), /Installing sphinx.*happens once/);
  assert.equal(readdirSync(environments), ['site']);
  assert.not.match(cli(cwd, ['html'], env).output, 'Installing');

  rmSync(join(environments, 'site', PROGRAM));
  assert.match(cli(cwd, ['html'], env).output, /built site.*Installing/s);
});

test('a Python with only Sphinx does for every book but one that lists scenarios by tag', () => {
  const only = join(tree(), PROGRAM);
  python(['-m', 'venv', '--without-pip', dirname(dirname(only))]);
  const packages = python(['-c', 'import sysconfig; print(sysconfig.get_path("purelib"))']);
  execFileSync(only, ['-c', LEND_SPHINX, packages.stdout.trim()]);
  const listing = (choice: string) =>
    tree({
      'features/a.feature': `@ripe\n${SUITE['features/a.feature']}`,
      'features/README.rst': `Fruit\n=====\n\n.. gherkin:scenario-list::${choice}\n`,
    });
  const untagged = cli(listing('\n   :status: not-run'), ['html', '--python', only]);
  assert.is(untagged.status, 0, untagged.output);

  const named = cli(listing('\n   :tags: @ripe'), ['html', '--python', only]);
  assert.match(named.stderr, '-m pip install "cucumber-tag-expressions>=');
  const cwd = listing(' @ripe');
  const { status, output } = cli(cwd, ['html'], withOnly(only));
  assert.is(status, 0, output);
  const pages = readdirSync(join(cwd, 'site')).filter((name) => name.endsWith('.html'));
  const site = pages.map((name) => readFileSync(join(cwd, 'site', name), 'utf8')).join();
  assert.match(site, /gherkin-scenario-list[^#]*#scenario-/);
});

test('when pip fails, its reason is shown and nothing is kept', () => {
  const env = { ...withOnly(BARE), PIP_FIND_LINKS: tree() };
  const { status, stderr } = cli(tree(SUITE), ['html'], env);
  assert.is(status, 1);
  assert.match(stderr, /No matching distribution.*--python/s);
  assert.equal(readdirSync(join(env.GHERKINDOC_CACHE, 'python')), []);
});

test.run();
