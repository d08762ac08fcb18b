import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check } from '../../src/index.js';
import { tree } from '../helpers/files.js';

async function findingsOf(feature, code = { 'a.js': "Given('tea', f);" }) {
  const cwd = tree({ 'a.feature': feature, ...code });
  return (await check({ cwd, gherkinPath: '.', stepDefinitions: ['.'] })).findings;
}

test('an undefined step is a warning where only unfinished scenarios come to it', async () => {
  const outline = (...tables) =>
    `Feature: F\nScenario Outline: o\nGiven <x>\n${tables.map(([tag, x]) => `${tag}\nExamples:\n| x |\n| ${x} |\n`).join('')}`;
  const background = (tag) =>
    `Feature: F\nBackground:\nGiven jam\n@wip\nScenario: a\nGiven tea\n${tag}\nScenario: b\nGiven tea\n`;
  for (const [feature, severity] of [
    ['Feature: F\n@wip\nScenario: s\nGiven jam\n', 'warning'],
    ['@Ignore\nFeature: F\nScenario: s\nGiven jam\n', 'warning'],
    ['Feature: F\n@todo\nRule: r\nScenario: s\nGiven jam\n', 'warning'],
    ['Feature: F\n@skip_windows\nScenario: s\nGiven jam\n', 'error'],
    [outline(['', 'tea'], ['@skip', 'jam']), 'warning'],
    [outline(['', 'jam'], ['@skip', 'jam']), 'error'],
    [background('@skip'), 'warning'],
    [background(''), 'error'],
  ]) {
    const found = (await findingsOf(feature)).filter(({ rule }) => rule === 'undefined-step');
    assert.equal(
      found.map((each) => each.severity),
      [severity],
      feature,
    );
  }
});

test('an unused definition names its keyword when another keyword uses the pattern', async () => {
  const findings = await findingsOf('Feature: F\nScenario: s\nGiven tea\n', {
    'steps/a.py': '@given("tea")\n@when("tea")\n@when("jam")\ndef f(c): pass\n',
  });
  assert.equal(
    findings.map(({ message }) => message),
    [
      'no When step uses the definition "tea", though a Given step uses that pattern',
      'no step uses the definition "jam"',
    ],
  );
});

test.run();
