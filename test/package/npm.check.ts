/** The npm package works outside the checkout, however it is installed. It needs the registries. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { read, sample } from '../helpers/cli.js';
import { ROOT, tree, writeTree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import {
  buildsSite,
  buildsWithSphinx,
  commitAll,
  freshClone,
  made,
  project,
  runner,
  serves,
} from './support.js';

const env = { ...process.env, GHERKINDOC_CACHE: tree(), PRE_COMMIT_HOME: tree() };
const run = runner(env);
const { clone, revision, gitUrl } = freshClone();
const venv = tree();
const BIN = 'node_modules/.bin/gherkindoc';
let installed = '';

function projectWith(npmSource) {
  const folder = project({ 'package.json': '{"type": "module"}' });
  run(folder, 'npm', 'install', npmSource);
  return folder;
}

test.before(() => {
  run(clone, 'npm', 'install');
  run(clone, 'npm', 'pack');
  installed = projectWith(made(clone, '.tgz'));
  run(venv, PYTHON, '-m', 'venv', '.');
});

test('from a tarball, with pdf, html, serve and the types', async () => {
  run(installed, BIN, 'pdf', 'features', 'book.pdf');
  assert.match(read(installed, 'book.pdf'), /^%PDF/);
  buildsSite(run, installed, BIN);
  await serves(env, installed, BIN);

  writeTree(installed, {
    'use.ts':
      "import { generate } from 'gherkindoc';\nconst name: string | undefined = (await generate({ gherkinPath: 'features' })).pages[0]?.name;\nexport { name };",
  });
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  run(installed, process.execPath, tsc, '--strict', '--noEmit', '--module', 'nodenext', 'use.ts');
});

test("with pip from node_modules, whatever the project's .gitignore says", () => {
  writeTree(installed, { '.gitignore': 'static\n*.html\ndist\n*.js\n' });
  run(installed, join(venv, 'bin/pip'), 'install', '-q', 'node_modules/gherkindoc/sphinx_ext');
  const folder = project();
  buildsWithSphinx(run, folder, venv);
  buildsSite(run, folder, join(venv, 'bin/gherkindoc'));
});

test('from a git URL', () => {
  run(projectWith(gitUrl), BIN, 'check', 'features');
});

test('both pre-commit hooks pass a sound suite and stop a faulty one', () => {
  run(venv, 'bin/pip', 'install', '-q', 'pre-commit');
  const hooks = [{ id: 'gherkindoc-check' }, { id: 'gherkindoc-check-installed', args: ['spec'] }];
  const cwd = tree({
    '.pre-commit-config.yaml': JSON.stringify({ repos: [{ repo: clone, rev: revision, hooks }] }),
    'features/a.feature': sample(),
    'spec/b.feature': sample(),
  });
  commitAll(cwd);
  const PATH = `${join(venv, 'bin')}:${env.PATH}`;
  const preCommit = () =>
    spawnSync('pre-commit', ['run', '--all-files'], {
      cwd,
      env: { ...env, PATH },
      encoding: 'utf8',
    });
  const sound = preCommit();
  assert.is(sound.stdout.match(/Passed/g)?.length, 2, sound.stdout);

  const faulty = `${sample()}  | stray\nFeature: Twice\n`;
  writeTree(cwd, { 'features/a.feature': faulty, 'spec/b.feature': faulty });
  const { status, stdout } = preCommit();
  assert.is(status, 1);
  assert.match(stdout, /features\/a\.feature:\d+[\s\S]*spec\/b\.feature:\d+/);
});

test.run();
