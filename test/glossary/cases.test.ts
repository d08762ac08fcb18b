import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildGlossary } from '../../src/glossary/build.js';
import { generate } from '../../src/index.js';
import { featureOf, matchFolder } from '../helpers/definitions.js';
import { feature } from '../helpers/features.js';
import { ROOT, tree } from '../helpers/files.js';
import { python } from '../helpers/python.js';

const caseOf = (name) => join(ROOT, 'test/fixtures/steps', name);
const entriesOf = (features, sources) =>
  buildGlossary(features, { exact: false, byType: false, ...sources }).entries;
const linked = (entries) => entries.filter(({ similar }) => similar.length > 0);

test('the true duplicates are flagged and no others, with step code or without', async () => {
  const { features, matches } = await matchFolder(caseOf('likely_duplicates'), ['steps']);
  for (const sources of [{ matches }, {}]) {
    const flagged = linked(entriesOf(features, sources));
    assert.equal(
      flagged.map(({ wordings, similar }) => [
        wordings[0].uses[0].holder.feature.path,
        similar.length,
      ]),
      Array(12).fill(['features/duplicates.feature', 1]),
    );
  }
});

test('definitions that differ in a value, a letter or the name of a class are no duplicates', async () => {
  const steps = [
    'I press "OK"',
    'I press "No"',
    'a header',
    'a heater',
    'a Section object',
    'a Sections object',
    'a red pen',
    'a tan pen',
  ];
  const outline = (value) =>
    `  Scenario Outline: o\n    Given a <x> pen\n    Examples:\n      | x |\n      | ${value} |\n`;
  const { features, matches } = await matchFolder(
    tree({
      'a.py': `${steps.map((step) => `@given('${step}')\n`).join('')}def f(context): pass\n`,
      'a.feature':
        featureOf(...steps.slice(0, -2).map((step) => `Given ${step}`)) +
        outline('red') +
        outline('tan'),
    }),
  );
  assert.equal(linked(entriesOf(features, { matches })), []);
});

test('a step that behave skipped stays in the entry of its definition', async () => {
  const cwd = tree();
  cpSync(caseOf('skipped_after_failure'), cwd, { recursive: true });
  python(['-B', '-m', 'behave', 'features', '-f', 'json', '-o', 'run.json'], { cwd });
  const { pages } = await generate({
    cwd,
    gherkinPath: 'features',
    results: ['run.json'],
    stepGlossaryName: 'glossary',
  });
  const { content: text } = pages.find(({ name }) => name.startsWith('glossary'));
  assert.is(text.match(/till_steps\.py/g).length, 4);
  assert.not.match(text, /no definition|:similar:/);
  assert.match(text, 'the till holds 30 coins');
});

test('a step takes no definition from steps that disagree, or when it was undefined', () => {
  const steps = [
    'Given a 1',
    'Given a 2',
    'Given a 3',
    'Given b 1',
    'Given b 2',
    'Given b 1',
    'Then b 1',
    'Given b "x"',
  ];
  const at = (line) => [{ path: 'steps.py', line }];
  const lines = new Map([
    [3, at(1)],
    [5, at(2)],
    [9, at(3)],
    [11, []],
  ]);
  const entries = entriesOf([feature(featureOf(...steps))], {
    reported: new Map([['features/a.feature', lines]]),
  });
  const stepLines = ({ wordings }) =>
    wordings.flatMap(({ uses }) => uses.map(({ step }) => step.line));
  assert.equal(entries.filter(({ definition }) => definition).map(stepLines), [[9, 13], [3], [5]]);
});

test.run();
