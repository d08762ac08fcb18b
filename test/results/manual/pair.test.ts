/** Which case a row of a sheet speaks of, after the features have changed. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree, writeTree } from '../../helpers/files.js';
import { csvOf, manualResultsIn, saveSheet } from '../../helpers/sheet.js';

const s = (name, step, tags = '@manual') => `${tags}\nScenario: ${name}\n Given ${step}\n`;
const bare = (name) => `@manual\nScenario: ${name}\n`;
const o = (name, values, step = 'I eat') =>
  `@manual\nScenario Outline: ${name}\n Given ${step} <n>\nExamples:\n |n|\n${values.map((n) => ` |${n}|\n`).join('')}`;
const files = (parts) =>
  Object.fromEntries(
    Object.entries(typeof parts === 'string' ? { a: parts } : parts).map(([name, text]) => [
      `features/${name}.feature`,
      `Feature: F\n${text}`,
    ]),
  );
const [A, B, AUTO] = [s('A', 'x'), s('B', 'x'), s('B', 'x', '')];

/** The features before and after, and the statuses then. On the sheet, only the second row failed. */
// biome-ignore format: one case a line reads as a table
const CASES = {
  'an edit': [A + s('B', 'y'), s('A', 'z') + s('B', 'y'), 'outdated failed'],
  'a new background': [A, `Background:\n Given w\n${A}`, 'outdated'],
  'layout, comments and tags': [A, `# c\n@t\n${A.replace(' Given', '     Given')}`, 'passed'],
  'a rename and a move': [A, { b: `Rule: R\n${s('C', 'x')}` }, 'passed'],
  'an edit and a move': [A, { b: s('A', 'y') }, 'outdated'],
  'an edit and a rename': [A, s('C', 'y'), 'not-run'],
  'the same under an id': [s('A', 'x', '@manual @id:a'), { b: s('C', 'y', '@id:a') + s('A', 'x') }, 'outdated not-run'],
  'an id that is taken off': [s('A', 'x', '@manual @id:a'), A, 'passed'],
  'a copy': [A, B + A, 'not-run passed'],
  'a copy of the old wording': [A, s('A', 'y') + B, 'outdated not-run'],
  'a rename and a copy': [A, B + s('C', 'x'), 'not-run not-run'],
  'twins that change places': [A + B, B + A, 'failed passed'],
  'twins, one renamed': [A + B, s('C', 'x') + B, 'passed failed'],
  'twins, one edited': [A + B, s('A', 'y') + B, 'outdated failed'],
  'twins, both renamed': [A + B, s('C', 'x') + s('D', 'x'), 'not-run not-run'],
  'twins, one removed and one renamed': [A + B, s('C', 'x'), 'not-run'],
  'twins with one title': [A + A, A + A, 'passed failed'],
  'twins with one title, one edited': [A + A, s('A', 'y') + A, 'outdated failed'],
  'twins with one title, one removed': [A + A, A, 'not-run'],
  'a twin off the sheet': [A + AUTO, A + AUTO, 'passed not-run'],
  'a twin off the sheet, after a removal': [A + AUTO, AUTO, 'not-run'],
  'a twin off the sheet, after an edit': [A + AUTO, s('A', 'y') + AUTO, 'outdated not-run'],
  'a twin off the sheet, after a move': [A + AUTO, { b: A + AUTO }, 'passed not-run'],
  'a namesake twin off the sheet, after a removal': [A + s('A', 'x', ''), s('A', 'x', ''), 'not-run'],
  'a namesake twin in another file, after a rename': [{ a: A, b: s('A', 'x', '') }, { a: B, b: s('A', 'x', '') }, 'not-run not-run'],
  'namesakes that change places': [A + s('A', 'y'), s('A', 'y') + A, 'failed passed'],
  'titles alone': [bare('A') + bare('B'), { b: bare('B') + bare('A') }, 'failed passed'],
  'another title alone': [bare('A'), bare('C'), 'not-run'],
  'another title alone, under an id': [`@id:a ${bare('5 fit')}`, `@id:a ${bare('500 fit')}`, 'outdated'],
  'titles that change places under ids': [s('A', 'x', '@manual @id:a') + s('B', 'y', '@manual @id:b'), s('B', 'x', '@id:a') + s('A', 'y', '@id:b'), 'passed failed'],
  'a repeated keyword that becomes And': [s('A', 'x\n Given y'), s('A', 'x\n And y'), 'passed'],
  'a new description of the background': [`Background:\n Given w\n${A}`, `Background:\n Offline.\n Given w\n${A}`, 'outdated'],
  'rows that are sorted and added': [o('A', [1, 2]), o('A', [3, 2, 1]), 'not-run failed passed'],
  'a row that is edited': [o('A', [1, 2, 3]), o('A', [1, 2, 4]), 'passed failed outdated'],
  'an outline that is edited': [o('A', [1, 2]), o('A', [1, 2], 'I cook'), 'outdated outdated'],
  'equal rows, and a rename': [o('A', [1, 1]), o('C', [1, 1]), 'passed failed'],
};

for (const [name, [before, after, expected]] of Object.entries(CASES)) {
  test(name, async () => {
    const cwd = tree(files(before));
    await saveSheet(cwd, (_, at) => (at === 1 ? { Status: 'failed' } : {}), { tags: '@manual' });
    rmSync(join(cwd, 'features'), { recursive: true });
    writeTree(cwd, files(after));
    assert.is((await manualResultsIn(cwd)).statuses, expected);
  });
}

test('a row that was sorted away from its fingerprint passes nothing', async () => {
  const withIds = s('A', 'x', '@id:a') + s('B', 'y', '@id:b');
  for (const text of [withIds, { a: A, b: s('B', 'y') }, o('A', [1, 2]), bare('A') + bare('B')]) {
    const cwd = tree(files(text));
    const rows = await saveSheet(cwd, (_, at) => (at === 1 ? { Status: 'failed' } : {}));
    const slipped = rows.map(({ File, Number: place, Id, Fingerprint }, at) => ({
      ...rows[1 - at],
      File,
      Number: place,
      Id,
      Fingerprint,
    }));
    writeTree(cwd, { 'manual.csv': csvOf(slipped) });
    const { statuses, problems } = await manualResultsIn(cwd);
    assert.is(statuses, 'not-run not-run');
    assert.match(JSON.stringify(problems), 'sorting only some of the columns');
  }
});

test('a sheet holds whatever format the pages give to descriptions', async () => {
  const cwd = tree(files('Scenario: A\n See [this](a.md) <!-- soon -->\n Given x'));
  await saveSheet(cwd, undefined, { descriptions: 'markdown' });
  assert.is((await manualResultsIn(cwd)).statuses, 'passed');
});

test('an outline whose rows are the feature’s own has one result', async () => {
  const cwd = tree(files('Examples:\n |n|\n |1|\n |2|\nScenario Outline: A\n Given x <n>'));
  const [row] = await saveSheet(cwd);
  assert.is(row['What to do'], 'Given x <n>\n| n |\n| 1 |\n| 2 |');
  assert.is((await manualResultsIn(cwd)).statuses, 'passed');
});

test('a manual pass stands against missing step code, and against nothing worse', async () => {
  const report = (status) => {
    const steps = [{ keyword: 'Given ', name: 'x', line: 4, result: { status } }];
    const elements = [{ keyword: 'Scenario', type: 'scenario', name: 'A', line: 3, steps }];
    return JSON.stringify([{ uri: 'features/a.feature', keyword: 'Feature', name: 'F', elements }]);
  };
  for (const [byHand, byRunners, expected] of [
    ['passed', ['undefined'], 'passed'],
    ['passed', ['undefined', 'passed'], 'passed'],
    ['passed', ['undefined', 'failed'], 'failed'],
    ['passed', ['pending'], 'pending'],
    ['failed', ['undefined'], 'failed'],
    ['', ['undefined'], 'undefined'],
  ]) {
    const reports = Object.fromEntries(byRunners.map((each) => [`${each}.json`, report(each)]));
    const cwd = tree({ ...files(A), ...reports });
    await saveSheet(cwd, () => ({ Status: byHand }));
    const given = ['manual.csv', ...Object.keys(reports)];
    for (const results of [given, [...given].reverse()]) {
      assert.is((await manualResultsIn(cwd, { results })).statuses, expected);
    }
  }
});

test.run();
