/** What a tag filter hides beside scenarios, and filters that miss. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { cli, sample } from '../helpers/cli.js';
import { tree } from '../helpers/files.js';
import { resultPages } from '../helpers/result-pages.js';

const PUBLIC = { tags: 'not @internal' };

async function run(files, options = PUBLIC) {
  const cwd = tree({ 'features/open.feature': sample('Open'), ...files });
  const { pages, diagnostics } = await generate({ cwd, gherkinPath: 'features', ...options });
  const all = pages.map(({ name, content }) => name + content.replaceAll('\\', '')).join('\n');
  return { all, diagnostics };
}

const MERGER = {
  'features/merger/h.feature': sample('H', '@internal'),
  'features/merger/README.md': '# Plan\n\nSECRET plan.\n',
  'features/merger/intro.rst': 'SECRET\n======\n',
  'features/merger/display_name.txt': 'SECRET title',
  'features/merger/notes/more.md': '# SECRET notes\n',
};

test('a folder whose features are all hidden goes with its prose', async () => {
  assert.not.match((await run(MERGER)).all, /SECRET|merger/i);
  const partly = await run({ ...MERGER, 'features/merger/sub/o.feature': sample('O') });
  assert.match(partly.all, /SECRET plan/);
  assert.match(partly.all, /SECRET notes/);
  assert.match((await run({ 'features/guide/a.md': '# Guide\n' })).all, 'Guide');
});

test('a broken file is listed, but keeps no prose of its folder alive', async () => {
  const { all } = await run({ ...MERGER, 'features/merger/x.feature': 'nonsense\n' });
  assert.match(all, /expected "Feature:" before this line/);
  assert.not.match(all, /SECRET|nonsense/);
});

test('no other page brings in the files of what is hidden', async () => {
  const { all, diagnostics } = await run({
    ...MERGER,
    'features/merger/chart.png': 'png',
    'features/README.md': '# Top\n\n![a](merger/chart.png) [b](merger/intro.rst)\n',
  });
  assert.not.match(all, /assets/);
  assert.is(diagnostics.filter(({ message }) => /tag filters hide/.test(message)).length, 2);
});

test('the errors of a broken file quote it in the terminal alone', async () => {
  for (const text of [
    'Feature: H\n  @internal\n  Scenario: a\n    Given x\n  Scenario SECRET merger\n',
    '# language: SECRET\nFeature: H\n',
  ]) {
    const { all, diagnostics } = await run({ 'features/a.feature': text });
    assert.match(all, /a\.feature:\d:\d/);
    assert.not.match(all, 'SECRET');
    assert.match(diagnostics[0].message + diagnostics[0].hint, 'SECRET');
  }
});

test("Cucumber JSON may lack a rule's tags, so a filter cannot judge its strays", async () => {
  const steps = [{ name: 'x', result: { status: 'failed', error_message: 'SECRET' } }];
  const elements = [{ name: 'SECRET launch', line: 9, type: 'scenario', steps }];
  const report = JSON.stringify([{ uri: 'features/a.feature', name: 'A', elements }]);
  const files = { 'features/a.feature': sample('A'), report };
  const { all, front } = await resultPages(files, 'report', PUBLIC);
  assert.not.match(all, 'SECRET');
  assert.match(front, ':status: failed');
  assert.match((await resultPages(files, 'report')).all, 'SECRET launch');
});

test('a tag that nearly matches stops every command, and names the tag that is there', () => {
  const text = sample('H', '@internal @wip,');
  const cwd = tree({ 'features/h.feature': text, 'old/h.feature': text });
  for (const args of [
    ['features', 'out', '--exclude-tags', 'Internal'],
    ['check', 'features', '--include-tags', 'internal,'],
    ['diff', 'features', '--from', 'old', '--tags', 'not (@x or @INTERNAL)'],
    ['html', 'features', 'out', '--exclude-tags', 'internal slow'],
  ]) {
    const { status, stderr } = cli(cwd, args);
    assert.is(status, 2, stderr);
    assert.match(stderr, 'features/h.feature:1 has "@internal"');
  }
});

test('a slip may be on either side; a tag that is absent, or named both ways, is none', async () => {
  const files = { 'features/h.feature': sample('Hush', '@internal @wip,') };
  for (const tag of ['wip', ' internal', '@ internal', 'internal.', 'slow,internal']) {
    const error = await run(files, { excludeTags: [tag] }).catch((thrown) => thrown);
    assert.match(error.message, 'matches nothing');
  }
  assert.match((await run(files, { excludeTags: ['intern', 'slow'] })).all, 'Hush');
  assert.not.match((await run(files, { excludeTags: ['Internal', 'internal'] })).all, 'Hush');
});

test('a slip in one feature, where others have the tag, gets a warning', async () => {
  const files = {
    'features/h.feature': sample('Hush', '@internal'),
    'features/slip.feature': sample('Slip', '@Internal'),
  };
  const { diagnostics } = await run(files);
  assert.equal(
    diagnostics.map(({ path, message }) => `${path}: ${message}`),
    [
      `features/slip.feature: this is published, because "@Internal" is not the filter's "@internal"`,
    ],
  );
});

test("a feature's own Examples go with the last of its outlines", async () => {
  const text =
    'Feature: F\n Examples:\n  | a |\n  | SECRET |\n Scenario: S\n  Given x\n' +
    ' @internal\n Scenario Outline: O\n  Given <a>\n';
  assert.match((await run({ 'features/f.feature': text }, {})).all, 'SECRET');
  assert.not.match((await run({ 'features/f.feature': text })).all, 'SECRET');
});

test('a tag that the compared version spells otherwise stops the run too', async () => {
  const files = { 'old/h.feature': sample('Hush', '@Internal') };
  const error = await run(files, { ...PUBLIC, since: 'old' }).catch((thrown) => thrown);
  assert.match(error.message, 'in the compared version has "@Internal"');
});

test.run();
