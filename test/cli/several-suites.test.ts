/** What a shell makes of `services/*`, and the ways to leave a part out. */
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, generate } from '../../src/index.js';
import { cli } from '../helpers/cli.js';
import { tree } from '../helpers/files.js';

const saying = (step, tag = '') => `Feature: F\n${tag}\nScenario: S\nGiven ${step}\n`;
const BROKEN = `${saying('x')}Wehn it boils\n`;
const services = (more = {}) =>
  tree({ 'a/features/a.feature': saying('tea'), 'b/features/a.feature': BROKEN, ...more });

function faultyPaths(cwd, ...words) {
  const { stdout, stderr } = cli(cwd, ['check', ...words, '--format', 'json']);
  assert.is(stderr, '');
  return JSON.parse(stdout).map(({ path }) => path);
}

test('check reads every folder and file that it is given, once', () => {
  const cwd = services({ 'a/notes.txt': '' });
  assert.is(cli(cwd, ['check', 'a/features', 'b/features']).status, 1);
  for (const words of [
    ['a/features/a.feature', 'b/features/a.feature'],
    ['b/features', 'a/notes.txt', 'b', 'a', 'b/'],
  ]) {
    assert.equal(faultyPaths(cwd, ...words), ['b/features/a.feature']);
  }
  assert.match(
    cli(cwd, ['check', 'a/features', 'b/featurs']).stderr,
    /b\/featurs.* no such features/,
  );
});

test('--exclude leaves out a whole suite or a file among those that the shell named', () => {
  const cwd = services({ 'c/features/draft.feature': BROKEN });
  const named = ['b/features', 'a/features', 'c/features/draft.feature'];
  for (const pattern of ['b', 'b/features/', './b/features', 'b/*'])
    assert.equal(faultyPaths(cwd, ...named, '--exclude', pattern), [named[2]], pattern);
  assert.equal(faultyPaths(cwd, ...named, '--exclude', 'draft*'), ['b/features/a.feature']);
  assert.is(cli(cwd, ['check', ...named, '--exclude', '*']).status, 2);
});

test('a definition or a requirement may serve any of the suites', async () => {
  const cwd = tree({
    'a/features/a.feature': saying('tea', '@R-1'),
    'b/features/a.feature': saying('milk', '@R-2'),
    'steps.js': [
      "const { Given } = require('@cucumber/cucumber');",
      ...['tea', 'milk', 'sugar'].map((word) => `Given('${word}', () => {});`),
    ].join('\n'),
    'list.csv': 'id,title\nR-1,Tea\nR-2,Milk\nR-3,Sugar\n',
  });
  const options = {
    cwd,
    gherkinPath: 'a/features',
    stepDefinitions: ['steps.js'],
    requirements: 'list.csv',
  };
  for (const filter of [{}, { excludeTags: ['wip'] }]) {
    const { findings, fileCount } = await check({ ...options, ...filter }, ['b/features']);
    assert.equal(
      [fileCount, ...findings.map(({ rule, line }) => `${rule} ${line}`)],
      [2, 'uncovered-requirement 4', 'unused-definition 4'],
    );
  }
});

test('a bare word that names a part of the input leaves it out, unless it is ambiguous', () => {
  const files = { 'features/a.feature': saying('x'), 'features/old/b.feature': BROKEN };
  for (const word of ['old', 'features/old', '*/old', 'b.feature']) {
    assert.equal(faultyPaths(tree(files), 'features', word), []);
  }
  const cwd = tree({ ...files, 'old/c.feature': BROKEN });
  const { status, stderr } = cli(cwd, ['check', 'features', 'old']);
  assert.equal([status, /--exclude old.*\.\/old/.test(stderr)], [2, true]);
  assert.equal(faultyPaths(cwd, 'features', './old', '--exclude', 'old'), ['old/c.feature']);
});

test('the commands that read one suite refuse a second, and write nothing', () => {
  const cwd = services({ 'c/features/deep/c.feature': saying('x') });
  for (const words of [
    ['a/features', 'b/features'],
    ['a/features', 'c', '--force'],
    ['a/features', 'out', 'b/features'],
    ['html', 'a/features', 'b/features'],
    ['diff', 'a/features', 'b/features', '--from', 'c/features'],
  ]) {
    const { status, stderr } = cli(cwd, words);
    assert.equal([status, /holds other features|is another/.test(stderr)], [2, true], stderr);
  }
  assert.equal(
    [readdirSync(join(cwd, 'b/features')), existsSync(join(cwd, 'out'))],
    [['a.feature'], false],
  );
});

test('the output may be the input, lie around it, or be a Sphinx project with features', async () => {
  const cwd = services({ 'docs/conf.py': '', 'docs/examples/x.feature': saying('x') });
  for (const outputPath of ['a/features', 'a', 'docs']) {
    await generate({ cwd, gherkinPath: 'a/features', outputPath });
    assert.ok(existsSync(join(cwd, outputPath, 'gherkin.rst')), outputPath);
  }
});

test('--exclude knows folders, and files by name or path, also from a config file', async () => {
  const cwd = tree({
    'features/a.feature': saying('x'),
    'features/old/b.feature': BROKEN,
    'ci/settings.json': '{"exclude": "../features/old"}',
  });
  for (const pattern of ['old', 'old/*', 'b.feature', './features/old/b.feature']) {
    const { passed, fileCount } = await check({ cwd, gherkinPath: 'features', exclude: [pattern] });
    assert.equal([passed, fileCount], [true, 1], pattern);
  }
  assert.equal(faultyPaths(cwd, 'features', '--config', 'ci/settings.json'), []);
  assert.equal(faultyPaths(join(cwd, 'ci'), '../features', '--exclude', '../features/old'), []);
  assert.is(cli(cwd, ['--exclude', 'old', 'features', 'out']).status, 0);
  for (const command of ['html', 'serve', 'pdf', 'diff']) {
    assert.match(cli(cwd, [command, '--help']).stdout, '--exclude <pattern>');
  }
});

test('a tag after --exclude is refused, since it would hide nothing', () => {
  const cwd = tree({ 'features/a.feature': saying('x', '@wip') });
  const run = (word) => cli(cwd, ['features', 'out', '--exclude', word]);
  for (const word of ['wip', '@wip']) assert.match(run(word).stderr, `--exclude-tags ${word}`);
  assert.not.ok(existsSync(join(cwd, 'out')));
  assert.is(run('wip/').status, 0);
});

test('SARIF and GitHub paths start at the top of the git repository', () => {
  const top = tree({ 'repo/app/features/a.feature': BROKEN });
  mkdirSync(join(top, 'repo/.git'));
  const env = { ...process.env, GITHUB_WORKSPACE: top };
  for (const [from, path] of [
    ['repo/app', 'features'],
    ['.', 'repo/app/features'],
  ]) {
    const run = (format) =>
      cli(join(top, from), ['check', path, '--format', format], { env }).stdout;
    assert.match(run('sarif'), '"uri": "app/features/a.feature"');
    assert.match(run('github'), 'file=app/features/a.feature,');
  }
});

test.run();
