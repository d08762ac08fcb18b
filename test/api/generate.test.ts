import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate, UsageError } from '../../src/index.js';
import { sample } from '../helpers/cli.js';
import { tree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';

async function run(files, options = {}) {
  const cwd = typeof files === 'string' ? files : tree(files);
  const result = await generate({ cwd, gherkinPath: 'features', ...options });
  const pages = Object.fromEntries(result.pages.map(({ name, content }) => [name, content]));
  return { ...result, cwd, pages, names: Object.keys(pages).sort() };
}

const entries = (page) => page.match(/^ {3}[^:\s].*/gm).map((line) => line.trim());

test('pages are named and listed as sphinx-gherkindoc has them', async () => {
  const { pages, names, counts } = await run({
    'features/z.feature': sample(),
    'features/eu_zone/B.FEATURE': sample(),
    'features/eu_zone/a.md': '# Notes',
    'features/empty/steps.py': '',
    'features/_private/a.feature': sample(),
    'features/.hidden/a.feature': sample(),
    'features/node_modules/a.feature': sample(),
  });
  assert.equal(names, [
    'features.eu_zone-toc.rst',
    'features.eu_zone.B.FEATURE-file.rst',
    'features.eu_zone.a.rst',
    'features.z.feature-file.rst',
    'gherkin.rst',
  ]);
  assert.equal(entries(pages['gherkin.rst']), ['features.z.feature-file', 'features.eu_zone-toc']);
  assert.match(pages['features.eu_zone-toc.rst'], '\nEu Zone\n');
  assert.equal(counts, { features: 2, scenarios: 2, steps: 2 });
});

test('the same input gives the same bytes, wherever it lies', async () => {
  const files = { 'features/a.feature': sample(), 'features/b/c.feature': sample('C', '@x') };
  const first = await run(files, { stepGlossaryName: 'g', outputPath: 'one' });
  const reversed = Object.fromEntries(Object.entries(files).reverse());
  const second = await run(reversed, { stepGlossaryName: 'g', outputPath: 'two/deeper' });
  assert.equal(first.pages, second.pages);
});

test('odd paths all get pages that Sphinx builds and links', async () => {
  const paths = [
    'a/b.c',
    'a.b/c',
    'Case',
    'case',
    'with space [x]*?#%',
    '日本/é',
    '日本/e\u0301',
    `${'d'.repeat(150)}/${'n'.repeat(150)}`,
    'x<y>',
  ];
  const files = Object.fromEntries(
    paths.map((path, n) => [`features/${path}.feature`, sample(`N${n}`)]),
  );
  const { cwd, names, diagnostics } = await run(
    { ...files, 'docs/conf.py': 'extensions = ["gherkindoc"]' },
    { outputPath: 'docs', tocName: 'index', stepGlossaryName: 'steps' },
  );
  const folded = names
    .filter((name) => name.endsWith('-file.rst'))
    .map((name) => name.toLowerCase());
  assert.equal([new Set(folded).size, diagnostics], [paths.length, []]);
  assert.is(sphinxBuild(join(cwd, 'docs'), join(cwd, 'out')).output, '');
});

test('".", Windows separators, a single file and an output inside the input', async () => {
  const cwd = tree({
    'spec/features/a.feature': sample(),
    'spec/docs/conf.py': '',
    'spec/docs/index.rst': 'Mine',
  });
  const inside = { gherkinPath: '.', outputPath: 'docs\\out', copyMarkdown: true };
  for (const _ of [1, 2]) {
    const { names } = await run(join(cwd, 'spec'), inside);
    assert.equal(names, [
      'gherkin.rst',
      'spec.features-toc.rst',
      'spec.features.a.feature-file.rst',
    ]);
  }
  assert.ok(existsSync(join(cwd, 'spec/docs/out/gherkin.rst')));
  for (const gherkinPath of ['spec\\features\\', 'spec/features/a.feature']) {
    assert.equal((await run(cwd, { gherkinPath })).names, [
      'features.a.feature-file.rst',
      'gherkin.rst',
    ]);
  }
});

test('links are followed once, loops end, and a dead link gets an error page', async () => {
  const cwd = tree({ 'features/a/a.feature': sample(), 'common/b.feature': sample() });
  const link = (target, path) => symlinkSync(target, join(cwd, path));
  link('..', 'features/a/up');
  link('../common', 'features/shared');
  link('.', 'common/self');
  link('../features', 'common/back');
  link('loop.feature', 'features/loop.feature');
  const { names, pages, diagnostics } = await run(cwd);
  assert.equal(
    names.filter((name) => name.endsWith('-file.rst')),
    [
      'features.a.a.feature-file.rst',
      'features.loop.feature-file.rst',
      'features.shared.b.feature-file.rst',
    ],
  );
  assert.equal(
    diagnostics.map(({ path }) => path),
    ['features/loop.feature'],
  );
  assert.match(pages['features.loop.feature-file.rst'], 'form a loop');
});

test('empty and comment-only files are named in a warning', async () => {
  const { names, diagnostics } = await run({
    'features/a.feature': sample(),
    'features/b.feature': '',
    'features/c.feature': '# c',
  });
  assert.is(names.length, 2);
  assert.equal(
    diagnostics.map(({ severity, message }) => `${severity}: ${message}`),
    [
      'warning: the file is empty, so it has no page',
      'warning: the file holds only comments, so it has no page',
    ],
  );
});

test("exclude patterns match a folder's path and a file's name", async () => {
  const files = Object.fromEntries(
    ['a', 'wip_b', 'old/c', 'x/old/d', '_p/e'].map((name) => [
      `features/${name}.feature`,
      sample(),
    ]),
  );
  const kept = async (options) =>
    (await run(files, options)).names
      .filter((n) => n.includes('-file'))
      .map((n) => n.split('.').at(-3));
  assert.equal(await kept({ excludePatterns: ['*/old', 'wip_*'] }), ['a']);
  assert.equal(await kept({ excludePatterns: ['features\\old\\', '*x*.feature'], private: true }), [
    'e',
    'a',
    'wip_b',
    'd',
  ]);
});

const TAGGED = {
  'features/a.feature': `@shop
Feature: A
  @1
  Scenario: One
  Scenario: Plain
  @rule
  Rule: R
    Scenario Outline: Rows
      @1
      Examples: Small
      @slow
      Examples: Large
`,
  'features/sub/b.feature': sample('B', '@slow'),
  'features/sub/intro.rst': 'Sub\n===',
};

test('tag filters inherit, cut Examples, and exclusion wins', async () => {
  const shown = async (options) => {
    const { pages } = await run(TAGGED, options);
    const listed = entries(pages['gherkin.rst']).length;
    return [listed, ...(pages['features.a.feature-file.rst']?.match(/(?<=:: )\w+/g) ?? [])].join(
      ' ',
    );
  };
  assert.is(await shown({ includeTags: ['1'] }), '1 A One R Rows Small');
  assert.is(
    await shown({ includeTags: ['@rule', 'slow'], excludeTags: ['1'] }),
    '2 A R Rows Large',
  );
  assert.is(await shown({ excludeTags: ['slow', '@1'] }), '1 A Plain');
  assert.is(await shown({ tags: '@shop and not (@rule or 1)' }), '1 A Plain');
  assert.is(await shown({ tags: 'not @shop' }), '1');
});

test('a target keeps its number when a filter removes its namesake', async () => {
  const text = 'Feature: A\n@x\nScenario: S\nGiven secret\nScenario: S\nGiven b';
  const { pages } = await run(
    { 'features/a.feature': text },
    { excludeTags: ['x'], stepGlossaryName: 'g' },
  );
  assert.match(pages['g.rst'], '<features/a.feature:S (2)>');
  assert.match(pages['features.a.feature-file.rst'], ':occurrence: 2');
});

test("a folder's title: its rST, else display_name.txt, else the hook, else its name", async () => {
  const folders = ['a', 'b', 'c', 'my_dEEP_end'];
  const { pages } = await run(
    {
      ...Object.fromEntries(folders.map((name) => [`features/${name}/x.feature`, sample()])),
      'features/a/2.rst': 'Second.',
      'features/a/1.rst': 'Own\n===',
      'features/a/display_name.txt': 'Unused',
      'features/b/display_name.txt': '\ufeffFrom file\r\nmore',
    },
    {
      excludePatterns: ['*.txt'],
      displayNameFromDir: (name) => (name.length === 1 ? `Hook ${name}` : ''),
    },
  );
  const titles = folders.map((name) => pages[`features.${name}-toc.rst`].split('\n')[2]);
  assert.equal(titles, ['Own', 'From file', 'Hook c', 'My Deep End']);
  assert.match(pages['features.a-toc.rst'], '===\n\nSecond.\n\n.. toctree');
});

test('--copy-markdown keeps the file, and --titles filename names the entries', async () => {
  const files = { 'features/service_level.feature': sample(), 'features/n.md': '# *N*\n' };
  const { pages } = await run(files, { copyMarkdown: true, titles: 'filename' });
  assert.is(pages['features.n.md'], '# *N*\n');
  assert.equal(entries(pages['gherkin.rst']), [
    'features.n',
    'Service level <features.service_level.feature-file>',
  ]);
});

test('tags can be hidden at either level', async () => {
  const tagsOf = async (options) =>
    (await run(TAGGED, options)).pages['features.a.feature-file.rst'].match(/@\w+/g);
  assert.equal(await tagsOf({ featureTags: false }), ['@1', '@1', '@slow']);
  assert.equal(await tagsOf({ scenarioTags: false }), ['@shop', '@rule']);
});

test('a large glossary splits, and one edit changes few of its pages', async () => {
  const word = (n) => n.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]);
  const steps = Array.from(
    { length: 4000 },
    (_, n) => `Given ${n % 5 ? 'the' : 'a'} ${word(n % 1000)}${word(n % 1000)} happens`,
  );
  const build = (lines) =>
    run(
      { 'features/a.feature': ['Feature: A', 'Scenario: S', ...lines].join('\n') },
      { stepGlossaryName: 'g' },
    );
  const before = await build(steps);
  const after = await build(steps.with(500, 'Given something else'));
  const parts = before.names.filter((name) => name.startsWith('g-'));
  const sizes = parts.map((name) => before.pages[name].match(/:gherkin:scenario:/g).length);
  assert.ok(Math.max(...sizes) <= 1600, String(sizes));
  assert.is(
    parts
      .map((name) => before.pages[name])
      .join()
      .match(/:gherkin:scenario:/g).length,
    4000,
  );
  assert.ok(parts.filter((name) => before.pages[name] !== after.pages[name]).length <= 2);
});

test('wrong options throw before anything is read or written', async () => {
  const cases = [
    [{ gherkinPath: 'nowhere' }, 'does not exist'],
    [{ tocName: '../escape' }, 'plain file name'],
    [{ stepGlossaryName: 'a\\b' }, 'plain file name'],
    [{ stepGlossaryName: 'Gherkin' }, 'different names'],
    [{ language: 'xx' }, 'no language'],
    [{ encoding: 'xx' }, 'not known'],
    [{ tags: '@a and' }, '@a and'],
    [{ backgroundStepFormat: 'none' }, 'one {}'],
    [{ tagUrl: ['(=https://x.example'] }, '--tag-url'],
    [{ tagUrl: ['a=javascript:alert(1)'] }, '--tag-url'],
    [{ glossaryExcat: true }, 'did you mean "glossaryExact"'],
  ];
  const cwd = tree({ 'features/a.feature': sample() });
  for (const [options, message] of cases) {
    const error = await run(cwd, { outputPath: 'out', ...options }).catch((thrown) => thrown);
    assert.instance(error, UsageError, message);
    assert.match(error.message, message);
  }
  assert.not.ok(existsSync(join(cwd, 'out')));
});

test.run();
