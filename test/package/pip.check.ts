/** `pip install` alone is enough, in each form, with no Node on PATH. It needs the registries. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { programsOnPath } from '../../src/support/programs.js';
import { CLI, read, sample, visible } from '../helpers/cli.js';
import { ROOT, tree, writeTree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import {
  buildsSite,
  buildsWithSphinx,
  freshClone,
  made,
  project,
  runner,
  serves,
} from './support.js';

const { clone, gitUrl } = freshClone();
const [onlyGit, packages] = [tree(), tree()];
symlinkSync(programsOnPath(['git'])[0], join(onlyGit, 'git'));
const env = { ...process.env, PATH: onlyGit, GHERKINDOC_CACHE: tree() };
const run = runner(env);

// The forms take turns in one environment, since Sphinx and Node are slow to install.
const venv = tree();
const [python, command] = ['python', 'gherkindoc'].map((name) => join(venv, 'bin', name));
const pip = (...args) => run(venv, python, '-m', 'pip', '-q', ...args);
const filesIn = (folder) => readdirSync(folder, { recursive: true }).sort();

function works() {
  const folder = project();
  buildsWithSphinx(run, folder, venv);
  buildsSite(run, folder, command);
  run(folder, command, 'check', 'features');
}

function reinstall(requirement, more = {}) {
  pip('uninstall', '-y', 'gherkindoc');
  assert.not.ok(existsSync(command));
  runner({ ...env, ...more })(venv, python, '-m', 'pip', 'install', '-q', requirement);
}

test.before(() => {
  run(venv, PYTHON, '-m', 'venv', '.');
  pip('install', 'build');
  // It makes the sdist, and the wheel from that.
  runner(process.env)(clone, python, '-m', 'build', '--outdir', packages, 'sphinx_ext');
});

test('with neither Node, written pages build, and one message gives the pip command', () => {
  assert.ok(statSync(made(packages, '.whl')).size < 8e6);
  pip('install', made(packages, '.whl'));
  const byHand = tree({
    'conf.py': 'extensions = ["gherkindoc"]',
    'index.rst': 'Top\n===\n\n.. gherkin:scenario:: By hand\n',
  });
  run(byHand, python, '-m', 'sphinx', '-W', '.', 'html');
  for (const args of [
    ['gherkindoc', 'check', 'features'],
    ['sphinx', '-q', 'docs', 'html'],
  ]) {
    const ended = spawnSync(python, ['-m', ...args], { cwd: project(), env, encoding: 'utf8' });
    assert.match(ended.stderr, /^.* -m pip install "gherkindoc\[node\]"\S*\n$/);
    assert.ok(ended.status);
  }
});

test('from a wheel, with the extras, and with no Python but its own', async () => {
  pip('install', 'gherkindoc[node,pdf]');
  works();
  const folder = project();
  run(folder, command, 'pdf', 'features', 'book.pdf');
  assert.match(read(folder, 'book.pdf'), /^%PDF/);
  await serves(env, folder, command);
  assert.equal(visible(env.GHERKINDOC_CACHE), ['books']);
});

test('the wheel holds the whole bundle, and each part that loads on demand works', () => {
  const where = 'from gherkindoc.node import NODE_PACKAGE; print(NODE_PACKAGE / "dist")';
  const carried = run(venv, python, '-c', where).trim();
  const parts = (dist) =>
    filesIn(dist)
      // pip compiles the Python hook runner as it installs.
      .filter((name) => !name.startsWith('types') && !name.startsWith('__pycache__'))
      .map((name) => name.replace(/-[A-Z\d]{8}\.js$/, ''));
  assert.equal(parts(carried), parts(join(ROOT, 'dist')));

  const steps = {
    'a.py': 'from behave import given\n@given("a step of py")\ndef f(c): pass',
    'a.js': "import { Given } from '@cucumber/cucumber';\nGiven('a step of js', () => {});",
    'A.java':
      'import io.cucumber.java.en.Given;\nclass A { @Given("a step of java") public void f() {} }',
    'A.kt':
      'import io.cucumber.java.en.Given\nclass A {\n  @Given("a step of kt")\n  fun f() {}\n}',
    'A.cs': 'using Reqnroll;\n[Binding] class A { [Given("a step of cs")] public void F() {} }',
    'a.php': '<?php\nclass A {\n  /** @Given a step of php */\n  public function f() {}\n}',
    'a.go':
      'package a\nimport "github.com/cucumber/godog"\nfunc I(c *godog.ScenarioContext) { c.Step(`^a step of go$`, f) }',
    'a.rb': "Given('a step of rb') do\nend",
  };
  const folder = project({
    'features/korean.feature': Buffer.from(sample('\x8c\x63'), 'latin1'),
    'features/notes.md': '# Notes\n\nSome *Markdown*.',
    'features/.featurebookignore': 'drafts',
    'report.json': read(ROOT, 'docs/example/report.json'),
    'own.py': 'import sys\ndef url(tag): return "https://x.example" + sys.prefix',
    'own.mjs': 'export default () => "https://steps.example/";',
  });
  for (const [name, code] of Object.entries(steps)) {
    const language = name.split('.')[1];
    writeTree(folder, {
      [`code/${name}`]: code,
      [`features/${language}.feature`]: sample(language),
    });
  }
  const options = `-G steps --encoding cp949 --results report.json --step-definitions code
    --url-from-tag own:url --url-from-step ./own.mjs`.split(/\s+/);
  options.push('--tags', 'not @none');
  run(folder, command, 'features', 'wheel', ...options);
  run(folder, process.execPath, CLI, 'features', 'checkout', '--python', python, ...options);
  const pages = (name) =>
    visible(folder, name)
      .filter((page) => page.endsWith('.rst'))
      .map((page) => read(folder, name, page))
      .join('\n');
  assert.is(pages('wheel'), pages('checkout'));
  const defined = Object.keys(steps).map((name) => `code/${name}`);
  for (const text of ['똠', `https://x.example${venv}`, 'https://steps.example/', ...defined]) {
    assert.ok(pages('wheel').includes(text), text);
  }
});

test('from an sdist, with no npm registry', () => {
  reinstall(`${made(packages, '.tar.gz')}[node]`, {
    npm_config_offline: 'true',
    npm_config_cache: tree(),
  });
  works();
});

test('from a clone, which stays as it was and whose old bundle is not used', () => {
  writeTree(clone, { 'dist/cli.js': 'throw new Error("stale");' });
  const before = filesIn(clone);
  reinstall(`${clone}/sphinx_ext[node]`);
  works();
  assert.equal(filesIn(clone), before);
});

test('from a git URL', () => {
  // Some releases of pip want a host in this form.
  const url = gitUrl.replace('file://', 'file://localhost');
  reinstall(`gherkindoc[node] @ ${url}#subdirectory=sphinx_ext`);
  works();
});

test.run();
