import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseCommandLine } from '../../src/cli/parse.js';
import { cli, read, sample, visible } from '../helpers/cli.js';
import { ROOT, tree, writeTree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';

async function parsed(line, cwd = tree()) {
  const { args, options } = (await parseCommandLine(line.split(' '), cwd)).invocation;
  const { cwd: _, ...rest } = options;
  return { args, ...rest };
}

test('values stay text, switches take no word, and tags take several', async () => {
  assert.equal(
    await parsed('--directives 007 -P 1e3 --include-tags 012 @b --exclude-tags 1.10 -N 01'),
    {
      args: ['007', '1e3'],
      directives: true,
      private: true,
      includeTags: ['012', '@b'],
      excludeTags: ['1.10'],
      tocName: '01',
    },
  );
});

test("argparse's spellings work", async () => {
  assert.equal(
    await parsed(
      '-nqd2 -Gsteps --url_from-tag m:f --integrate --no-directives --doc-project=a=b -- -x y',
    ),
    {
      args: ['-x', 'y'],
      maxtocdepth: 2,
      dryRun: true,
      quiet: true,
      stepGlossaryName: 'steps',
      urlFromTag: 'm:f',
      integrateBackground: true,
      directives: false,
      docProject: 'a=b',
    },
  );
  assert.is((await parsed('a b --step-glossary g -d -1')).stepGlossaryName, 'g');
});

test("a command's name may follow flags, and is no command as a value or a later argument", async () => {
  const commandOf = async (line) => (await parseCommandLine(line.split(' '), tree())).command.name;
  assert.is(await commandOf('-q --format json check features'), 'check');
  assert.is(await commandOf('-N html features check'), '');
});

test('flags win over the config file, whose paths count from its folder', async () => {
  const config = {
    gherkinPath: 'features',
    toc_name: 'x',
    comments: true,
    results: 'r.json',
    define: { a: 'b' },
  };
  const cwd = tree({
    'spec/c.json': JSON.stringify(config),
    'gherkindoc.config.mjs': 'export default { quiet: true }',
  });
  assert.equal(await parsed('--config spec/c.json -N y --no-comments', cwd), {
    args: [],
    gherkinPath: 'spec/features',
    tocName: 'y',
    comments: false,
    results: ['spec/r.json'],
    define: ['a=b'],
  });
  assert.equal(await parsed('a b', cwd), { args: ['a', 'b'], quiet: true });
});

test('wrong usage exits with 2 and a plain message', () => {
  const cwd = tree({
    'f/a.feature': sample(),
    'key.json': '{"tocNmae": "x"}',
    'type.json': '{"comments": "yes"}',
    'bad.json': '{\n "a": 1,\n}',
  });
  const cases = {
    f: 'name the folder of features',
    'nowhere out': 'nowhere does not exist',
    'f out --coments': 'did you mean --comments?',
    'f out -G': '-G needs a value',
    'f out -d deep': '--maxtocdepth must be a number',
    'f out --parser nose': 'one of behave, pytest_bdd',
    'f out --config key.json': 'key.json: unknown option "tocNmae"; did you mean "tocName"?',
    'f out --config type.json': '"comments" must be true or false',
    'f out --config bad.json': 'bad.json:3:1: is not valid JSON',
    'check f --disable unknown-tags': 'did you mean "unknown-tag"?',
    'config A B C': 'one argument too many',
  };
  for (const [line, message] of Object.entries(cases)) {
    const { status, stderr } = cli(cwd, line.split(' '));
    assert.is(status, 2, line);
    assert.match(stderr, message);
    assert.not.match(stderr, /^\s+at /m);
  }
});

test('a broken file is reported, the rest is written, and the site builds', () => {
  const cwd = tree({
    'features/a.feature': sample(),
    'features/bad.feature': 'Feature: B\n  Scenario: S\n    Given a\n  Scenario *T*\n',
    'docs/conf.py': 'extensions = ["gherkindoc"]',
  });
  for (const mode of ['--no-directives', '--directives']) {
    const { status, stdout, stderr } = cli(cwd, [mode, 'features', 'docs', '-N', 'index']);
    assert.is(status, 1);
    assert.equal(stderr.split('\n').slice(0, 3), [
      'features/bad.feature:4:3: the colon right after the keyword is missing',
      '    Scenario *T*',
      '    hint: write "Scenario: *T*"',
    ]);
    assert.match(stdout, /^1 feature, 1 scenario, 1 step: wrote \d pages to docs.*; 1 error\.\n$/);
    assert.is(sphinxBuild(join(cwd, 'docs'), join(cwd, mode)).output, '');
    assert.match(
      read(cwd, mode, 'features.bad.feature-file.html'),
      /bad.feature:4:3[\s\S]*4 {4}Scenario \*T\*/,
    );
  }
});

test('--quiet, --version and --help', () => {
  const cwd = tree({ 'features/a.feature': sample() });
  assert.is(cli(cwd, ['-q', 'features', 'out']).stdout, '');
  const { version } = JSON.parse(read(ROOT, 'package.json'));
  assert.is(cli(cwd, ['--version']).stdout, `gherkindoc ${version}\n`);
  assert.match(cli(cwd, ['--help']).stdout, /Examples:[\s\S]*Steps and tags:\n {2}-G/);
  assert.match(cli(cwd, ['check', '-h']).stdout, '--require-tags');
});

test('config prints a conf.py that builds, whatever the names hold', () => {
  const cwd = tree({ 'features/a.feature': sample() });
  const { stdout } = cli(cwd, [
    'config',
    'Bob\'s "shop" \\ é',
    'Team',
    '--version',
    '1.10',
    '--release',
    '1.10.0',
  ]);
  writeTree(cwd, { 'docs/conf.py': stdout });
  cli(cwd, ['features', 'docs']);
  assert.is(sphinxBuild(join(cwd, 'docs'), join(cwd, 'out')).output, '');
  assert.match(read(cwd, 'out/gherkin.html'), /shop.* \\ é 1\.10\.0/);
});

test('check reports as text or JSON, writes nothing, and exits with 1 on errors', () => {
  const cwd = tree({
    'f/a.feature': '@oders\nFeature: A\n  Scenario: S\n  Scenario: S\n',
    'f/b.feature': 'oops',
    'tags.properties': 'orders=Orders',
  });
  const base = ['check', 'f', '--tag-dictionary', 'tags.properties'];
  const { status, stdout } = cli(cwd, base);
  assert.is(status, 1);
  assert.match(
    stdout,
    /^f\/a.feature:1:1: .*@oders.*@orders.*\nf\/a.feature:4:3: .*\nf\/b.feature:1:1: .*\n$/,
  );
  const rules = (...more) =>
    JSON.parse(cli(cwd, [...base, '--format', 'json', ...more]).stdout).map(({ rule }) => rule);
  assert.equal(rules('--disable', 'parse', 'unknown-tag'), ['duplicate-scenario']);
  assert.equal(
    rules('--enable', 'required-tag', '--require-tags', 'oders', 'x', '--require-tags', 'y'),
    ['required-tag', 'required-tag'],
  );
  assert.is(cli(cwd, [...base, '--enable', 'unknown-placeholder']).status, 0);
  assert.equal(visible(cwd), ['f', 'tags.properties']);
});

test("the quick start's pages and the conf.py from config build together", () => {
  const cwd = tree({ 'features/a.feature': sample() });
  cli(cwd, ['-G', 'glossary', 'features', 'docs/features']);
  writeTree(cwd, { 'docs/conf.py': cli(cwd, ['config', 'Shop', 'Team']).stdout });
  assert.is(sphinxBuild(join(cwd, 'docs'), join(cwd, 'out')).output, '');
  assert.match(read(cwd, 'out/features/gherkin.html'), 'In A');
});

test('every --tags must hold', () => {
  const cwd = tree({
    'features/a.feature': sample('A', '@api'),
    'features/b.feature': sample('B', '@api @slow'),
    'features/c.feature': sample('C', '@ui'),
    'features/d.feature': sample('D', '@other'),
    'both.json': JSON.stringify({ tags: ['@api or @ui', '', 'not @slow'] }),
  });
  const ways = {
    flags: ['--tags', '@api or @ui', '--tags', 'not @slow'],
    config: ['--config', 'both.json'],
  };
  for (const [out, words] of Object.entries(ways)) {
    assert.is(cli(cwd, ['features', out, ...words]).stderr, '');
    assert.equal(visible(cwd, out), [
      'features.a.feature-file.rst',
      'features.c.feature-file.rst',
      'gherkin.rst',
    ]);
  }
});

test.run();
