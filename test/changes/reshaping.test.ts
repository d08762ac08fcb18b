import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diff, generate } from '../../src/index.js';
import { tree } from '../helpers/files.js';
import { brief, compare, feature, lines, scenario } from './support.js';

const PAY = scenario('Pay', 'a cart with two books in it', 'I pay for it by card', 'I get mail');
const FINE = scenario('Fine', 'a member with a fine', 'she returns the book late', 'it grows');
const RAIN = scenario('Rain', 'the sky is dark', 'nobody comes in');
const BACKGROUND = 'Background:\nGiven a shop';
const affected = ({ changes }) =>
  changes.flatMap(({ affects = [] }) => affects.map(({ name }) => name));

test('features that swap titles are renamed, and their scenarios stay', async () => {
  const side = (a, b) => ({ 'a.feature': feature(a, PAY), 'b.feature': feature(b, FINE) });
  assert.equal(brief(await compare(side('A', 'B'), side('B', 'A'))), [
    'renamed feature B',
    'renamed feature A',
  ]);
});

test('a new feature may take over the file of one that moved', async () => {
  const result = await compare(feature('A', PAY, FINE), {
    'a.feature': feature('New', RAIN),
    'b.feature': feature('B', PAY, FINE),
  });
  assert.equal(brief(result), ['added feature New', 'added scenario Rain', 'renamed feature B']);
});

test('neither half of a split feature is taken for the whole', async () => {
  const result = await compare(feature('A', PAY, FINE), {
    'b.feature': feature('B', PAY),
    'c.feature': feature('C', FINE),
  });
  assert.equal(brief(result), [
    'removed feature A',
    'added feature B',
    'moved scenario Pay',
    'added feature C',
    'moved scenario Fine',
  ]);
});

test('a background affects only the scenarios that run other steps', async () => {
  const result = await compare(
    feature('A', BACKGROUND, FINE, 'Rule: R', PAY),
    feature('A', FINE, 'Rule: R', BACKGROUND, PAY),
  );
  assert.equal(affected(result), ['Fine']);
});

test('a rule that moves away from a background names its scenarios', async () => {
  const result = await compare(
    { 'a.feature': feature('A', BACKGROUND, 'Rule: R', PAY), 'b.feature': feature('B') },
    { 'a.feature': feature('A', BACKGROUND), 'b.feature': feature('B', 'Rule: R', PAY) },
  );
  assert.equal(brief(result), ['moved rule R']);
  assert.equal(affected(result), ['Pay']);
});

test('rows that only changed places are not shown as changed', async () => {
  const outline = (cells) =>
    feature('A', lines('Scenario: O', 'Given <n>', 'Examples:', ...cells.map((n) => `|${n}|`)));
  const result = await compare(outline([...'n1234']), outline([...'n4x21']));
  const signed = result.report('text').match(/^ +[-+] .*/gm);
  assert.equal(signed.map((line) => line.replace(/[ |]/g, '')).sort(), ['+x', '-3']);
});

test('a broken file that did not change is no change and no error', async () => {
  const broken = feature('A', PAY, 'oops');
  const { changed, diagnostics } = await compare(broken, broken);
  assert.is(changed, false);
  assert.equal([...new Set(diagnostics.map(({ severity }) => severity))], ['warning']);
});

test('a copy of the project is found wherever the command runs', async () => {
  const text = feature('A', PAY);
  const root = tree({ 'old/app/specs/a.feature': text, 'new/app/specs/a.feature': text });
  for (const [cwd, gherkinPath] of [
    ['.', 'new/app/specs'],
    ['new/app', 'specs'],
    ['new/app', 'specs/a.feature'],
  ]) {
    const result = await diff({ cwd: join(root, cwd), gherkinPath, from: join(root, 'old') });
    assert.equal(result.changes, [], gherkinPath);
  }
});

test('a removed subfolder with the name of the suite is not taken for the suite', async () => {
  const kept = { 'a.feature': feature('A', PAY) };
  const result = await compare({ ...kept, 'features/b.feature': feature('B') }, kept);
  assert.equal(brief(result), ['removed feature B']);
});

test('an old copy inside the new folder is no part of it', async () => {
  const cwd = tree({ 'f/a.feature': feature('A', PAY), 'f/old/a.feature': feature('A', PAY) });
  for (const to of [undefined, 'f']) {
    assert.equal((await diff({ cwd, gherkinPath: 'f', from: 'f/old', to })).changes, []);
  }
});

test('a forge makes no link of GH-12', async () => {
  const result = await compare(feature('A'), feature('A', scenario('See GH-12', 'a')));
  assert.match(result.report('markdown'), 'See `GH-12`');
});

test('an empty --since, and a path with no features in either version, are refused', async () => {
  const cwd = tree({ 'f/a.feature': feature('A'), 'none/x.txt': '' });
  const reasonOf = (run) => run.then(String, ({ message }) => message);
  const since = generate({ cwd, gherkinPath: 'f', outputPath: 'out', since: '' });
  assert.match(await reasonOf(since), 'an empty name');
  const empty = diff({ cwd, gherkinPath: 'none', from: 'none' });
  assert.is(await reasonOf(empty), 'neither version has features in none');
});

test.run();
