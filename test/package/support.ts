import { execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as assert from 'uvu/assert';
import { read } from '../helpers/cli.js';
import { ROOT, tree, writeTree } from '../helpers/files.js';
import { until } from '../helpers/waiting.js';

export const runner =
  (env) =>
  (cwd, program, ...args) =>
    execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

export const made = (folder, ending) =>
  join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(ending)),
  );

const git = (cwd, ...args) => runner(process.env)(cwd, 'git', ...args);

export function commitAll(folder) {
  git(folder, 'init', '-q');
  git(folder, 'add', '-A');
  git(
    folder,
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.test',
    'commit',
    '-qm',
    'Test',
  );
  return git(folder, 'rev-parse', 'HEAD').trim();
}

/** The files as they are now, in a repository of their own: packing builds, which other tests would notice. */
export function freshClone() {
  const clone = tree();
  const names = git(ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const name of names.split('\0')) {
    if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(clone, name));
  }
  return { clone, revision: commitAll(clone), gitUrl: `git+${pathToFileURL(clone)}` };
}

/** The example suite, and a Sphinx project that generates its pages. */
export function project(files = {}) {
  const folder = tree({
    'docs/conf.py':
      'extensions = ["gherkindoc"]\ngherkin_generate = "../features spec -G steps --url-from-tag os.path:basename"',
    'docs/index.rst':
      'Top\n===\n\n:gherkin:rule:`A copy is lent to one member at a time`\n\n.. toctree::\n\n   spec/gherkin\n',
  });
  cpSync(join(ROOT, 'docs/example/features'), join(folder, 'features'), { recursive: true });
  return writeTree(folder, files);
}

export function buildsWithSphinx(run, folder, venv) {
  run(folder, join(venv, 'bin/sphinx-build'), '-W', '-n', 'docs', 'html');
  assert.match(read(folder, 'html/index.html'), 'borrowing.feature-file.html#rule-a-copy');
  assert.match(read(folder, 'html/_static/gherkindoc.css'), '.gherkin-step');
}

export function buildsSite(run, folder, command) {
  run(folder, command, 'html');
  assert.match(read(folder, 'site/index.html'), 'a lending library');
}

export async function serves(env, cwd, command) {
  const server = spawn(command, ['serve', '-p', '0'], { cwd, env });
  let output = '';
  server.stdout.on('data', (chunk) => {
    output += chunk;
  });
  try {
    await until('the first build', () => output.includes('built') || server.exitCode !== null);
    const page = await fetch(/Serving (\S+)/.exec(output)[1]);
    assert.match(await page.text(), 'a lending library');
  } finally {
    server.kill();
  }
  await until('the end', () => server.exitCode !== null || server.signalCode);
  assert.is(server.exitCode, 0);
}
