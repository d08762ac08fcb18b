import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { featureOf } from '../helpers/definitions.js';
import { expectFiles, stepEnds } from '../helpers/step-ends.js';

const FILES = {
  'shop/features/steps/a.rb': `Given('a') {}`,
  'shop/features/a.feature': featureOf('Given a'),
  'bank/steps/b.py': '@given("b")\ndef f(context): pass\n',
};

for (const [feature, end] of [
  ['bank/features/b.feature', 'unknown'],
  ['shop/spec/fixtures/parser/b.feature', 'unknown'],
  ['shop/features/new/b.feature', 'undefined'],
  ['post/features/b.feature', 'undefined'],
]) {
  test(`a step of ${feature} that the given code lacks is ${end}`, async () => {
    const { rules } = await expectFiles(FILES, feature, ['shop/features/steps'], { b: end });
    assert.equal(rules, end === 'unknown' ? ['unread-steps'] : []);
  });
}

test("another suite's code hides nothing in this one", async () => {
  const files = { ...FILES, 'bank/b.feature': featureOf('Given b') };
  await expectFiles(files, 'shop/features/c.feature', ['shop/features/steps'], { b: 'undefined' });
});

test('a step that never runs is not undefined', async () => {
  const { ends, rules } = await stepEnds({
    'a.rb': `Given('a') {}`,
    'a.feature': 'Feature: F\n  Scenario Outline: S\n    Given b\n    Examples:\n      | x |\n',
    'b.feature': 'Feature: F\n  Background:\n    Given b\n',
  });
  assert.equal([ends, rules], [['unknown', 'unknown'], []]);
});

test.run();
