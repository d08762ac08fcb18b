import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../../src/index.js';
import { allBlocks } from '../../../src/suite/walk.js';
import { feature } from '../../helpers/features.js';
import { ROOT, tree } from '../../helpers/files.js';

const SAMPLE = readFileSync(join(ROOT, 'test/fixtures/reading/comments.feature'), 'utf8');

/** Each comment's text, with its place and its block's name. */
function owners(...lines) {
  return Object.fromEntries(
    allBlocks(feature(lines.join('\n'))).flatMap((block) =>
      Object.entries({ before: 'commentsBefore', in: 'comments', ends: 'commentsAfter' }).flatMap(
        ([place, key]) => (block[key] ?? []).map(({ text }) => [text, `${place} ${block.name}`]),
      ),
    ),
  );
}

async function written(text, options) {
  const cwd = tree({ 'features/a.feature': text });
  const outputPath = 'out';
  await generate({ cwd, gherkinPath: 'features', outputPath, comments: true, ...options });
  const read = (name) => readFileSync(join(cwd, outputPath, name), 'utf8');
  return { page: read('features.a.feature-file.rst'), read };
}

test('a comment goes with what it touches, and otherwise by its indentation', () => {
  const found = owners(
    'Feature: F',
    '  Background: B',
    '    Given a',
    '#    And gone',
    '',
    '  Rule: R',
    '    # under the rule',
    '',
    '    Scenario: One',
    '      Given a',
    '',
    '      # deep',
    '',
    '    # between',
    '',
    '      # deep again',
    '',
    '        # touches the tag',
    '    @tag',
    '    Scenario Outline: Two',
    '      Given <a>',
    '      # after the steps',
    '',
    '      Examples: E',
    '        | a |',
    '        # | 2 |',
    '',
    '      # of the outline',
    '',
    '    # of the rule',
    '',
    '# of the feature',
  );
  assert.equal(found, {
    'And gone': 'ends B',
    'under the rule': 'in R',
    deep: 'ends One',
    between: 'before Two',
    'deep again': 'before Two',
    'touches the tag': 'in Two',
    'after the steps': 'ends Two',
    '| 2 |': 'ends E',
    'of the outline': 'ends Two',
    'of the rule': 'ends R',
    'of the feature': 'ends F',
  });
});

test('with no blank line, indentation divides the lines between two scenarios', () => {
  const lines = ['Feature: F', '\tScenario: A', '\t\tGiven a', '\t\t# mine', '\t# yours'];
  assert.equal(owners(...lines, '\tScenario: B'), { mine: 'ends A', yours: 'in B' });
  assert.equal(owners('Feature: F', 'Scenario: A', 'Given a', '# flat', 'Scenario: B'), {
    flat: 'in B',
  });
});

test('the page shows each comment inside its scenario, and the old scenario in neither', async () => {
  const { page } = await written(SAMPLE);
  const [, refund, cancel, exchange] = page.split('.. gherkin:scenario::');
  assert.match(refund, /I get my money.*\n {6}\.\. gherkin:comment::.*Refunds take 3 days/s);
  assert.match(cancel, /the oldest.*And it has shipped.*\n {3}\.\. gherkin:comment::.*Old one/s);
  assert.match(exchange, /Only within 14 days.*an order/s);
});

test('a filter hides the comments of what it hides, on the page and in the source', async () => {
  const text = [
    'Feature: F',
    '  Scenario: A',
    '    Given a',
    '    # public note',
    '',
    '  # secret heading',
    '',
    '  @internal',
    '  Scenario: B',
    '    Given b',
    '    # secret note',
    '',
    '  Scenario: C',
    '    Given c',
    '',
    '  @internal',
    '  Scenario: D',
    '    Given d',
    '    # secret end',
  ].join('\n');
  const { page, read } = await written(text, { excludeTags: ['internal'] });
  for (const shown of [page, read('.gherkindoc/features.a.feature-file.json')]) {
    assert.match(shown, 'public note');
    assert.not.match(shown, 'secret');
  }
});

test.run();
