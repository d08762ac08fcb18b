import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildGlossary } from '../../src/glossary/build.js';
import { featureOf, matchFolder } from '../helpers/definitions.js';
import { feature } from '../helpers/features.js';
import { tree } from '../helpers/files.js';

const build = (features, options = {}) =>
  buildGlossary(features, { exact: false, byType: false, ...options });
const entriesOf = (steps, options) => build([feature(featureOf(...steps))], options).entries;
const given = (texts) => texts.map((text) => `Given ${text}`);
const titles = (entries) => entries.map(({ title }) => title);

test('values become slots', () => {
  const shapes = {
    'I add "a 1" to the cart': 'I add {string} to the cart',
    'I say "a \\"b\\"" and \'it\'s\' and “c”': 'I say {string} and {string} and {string}',
    "I'm in the users' and the admins' group": "I'm in the users' and the admins' group",
    'it is -3 or 1.5, 20% of 5kg.': 'it is {int} or {float}, {int}% of {int}kg.',
    'the 2nd of v2 in utf8': 'the {ordinal} of v2 in utf8',
    'a 5" nail and a 6" nail': 'a {int}" nail and a {int}" nail',
    'I see <b>': 'I see <b>',
    我有3个苹果: '我有{int}个苹果',
  };
  for (const [text, shape] of Object.entries(shapes))
    assert.equal(titles(entriesOf(given([text]))), [shape]);
});

test("only a column's name is a placeholder", () => {
  const titlesOf = (...outlines) => {
    const parts = outlines.map(
      ([step, table]) => `Scenario Outline: O\nWhen ${step}\nExamples:\n${table}\n`,
    );
    return titles(build([feature(`Feature: F\n${parts.join('')}`)]).entries);
  };
  const tea = '|word|\n|tea|';
  assert.equal(titlesOf(['I type <b> before <word>', tea], ['I type <i> before <word>', tea]), [
    'I type <b> before {value}',
    'I type <i> before {value}',
  ]);
  assert.equal(titlesOf(['I take the <n>th <row>', '|n|\n|4|']), ['I take the {ordinal} <row>']);
  assert.equal(titlesOf(['I type <x>', '|x|\n|<b>|'], ['I type <b>', tea]), ['I type <b>']);
  assert.equal(titlesOf(['I eat <n> figs', '|n|'], ['I eat 3 figs', tea]), ['I eat {int} figs']);
});

test('an entry keeps the title that links to it have, unless it was split', () => {
  const formerOf = (...steps) => {
    const text = `Feature: F\nScenario Outline: O\n${given(steps).join('\n')}\nExamples:\n|n|\n|1|`;
    return build([feature(text)]).entries.map(({ formerTitle }) => formerTitle);
  };
  assert.equal(formerOf('<n> is not <a "b" 3>'), ['{int} is not {value}']);
  assert.equal(formerOf('I type <b>', 'I type <i>'), [undefined, undefined]);
  assert.equal(formerOf('I type <b>', 'I type 3'), [undefined, undefined]);
  assert.is(entriesOf(given(['I type <b>']))[0].formerTitle, undefined);
});

test('steps that differ in values or case share an entry, most used first', () => {
  const steps = given(['a', 'i pay 2.5', 'I pay 1', 'I pay 1']);
  const [entry, other] = entriesOf(steps);
  assert.equal([entry.title, entry.useCount, other.title], ['I pay {float}', 3, 'a']);
  assert.equal(
    entry.wordings.map(({ text }) => text),
    ['I pay 1', 'i pay 2.5'],
  );
  assert.equal(titles(entriesOf(steps, { exact: true })), ['I pay 1', 'a', 'i pay 2.5']);
});

test('a placeholder joins the entry of its values', () => {
  const text = `${featureOf('Given I eat 3 figs', 'Given I own 2 hats')}  Scenario Outline: o
    Given I eat <n> figs
    And I own <stock>
    And I wait <n> days with <stock>
    Examples:
      | n | stock  |
      | 1 | 4 hats |\n`;
  assert.equal(
    build([feature(text)]).entries.map(({ title, useCount }) => [title, useCount]),
    [
      ['I eat {int} figs', 2],
      ['I own {int} hats', 2],
      ['I wait {int} days with {value}', 1],
    ],
  );
});

test('by type, And takes the type before it', () => {
  const entries = entriesOf(['Given x', 'Then y\n    And x'], { byType: true });
  assert.equal(
    entries.map(({ type, title }) => `${type} ${title}`),
    ['given x', 'then x', 'then y'],
  );
});

test('links likely duplicates both ways', () => {
  const pairs = [
    ['I am logged in', "I'm logged in"],
    ['I log in', 'I login'],
    ['I see the product "a"', 'I also see "a" product'],
    ['I delete 1 entry', 'I remove 2 entries.'],
    ['I receive mail', 'I recieve mail'],
    ['I should be unable to pay', 'I should not be able to pay'],
  ];
  for (const pair of pairs) {
    const [a, b] = entriesOf(given(pair));
    assert.equal([a.similar, b.similar], [[b.title], [a.title]], pair[0]);
  }
});

test('opposites and merely related steps are not linked', () => {
  const pairs = [
    given(['I am logged in', 'I am not logged in']),
    given(['I log in', 'I log out']),
    given(['I enable it', 'I disable it']),
    given(['x < 1', 'x > 1']),
    given(['tea comes before milk', 'milk comes before tea']),
    given(['I copy the file to the folder', 'I copy the folder to the file']),
    given(['I see 2 products', 'I see the product "a"']),
    ['Given the door is open', 'Then the door should be open'],
  ];
  for (const pair of pairs)
    assert.equal(
      entriesOf(pair).map(({ similar }) => similar),
      [[], []],
      pair[0],
    );
});

test('groups by definition, with unique titles', async () => {
  const { features, matches } = await matchFolder(
    tree({
      'a.py': `@given("a {x}")\n@then("a {x}")\ndef f(c):\n    "Doc."\n@when("idle")\n@when("go " + X)\ndef g(c): pass\n`,
      'a.feature': featureOf(
        'Given a cat',
        'Given a dog',
        'Then a cat',
        'When go far',
        'When stop 1',
      ),
    }),
  );
  const { entries, unusedDefinitions, unknownDefinitions } = build(features, { matches });
  assert.equal(
    entries.map(({ title, definition, unmatched }) => [title, definition?.line ?? unmatched]),
    [
      ['a {x} (given)', 1],
      ['a {x} (then)', 2],
      ['go far', 'unknown'],
      ['stop {int}', 'undefined'],
    ],
  );
  assert.is(entries[0].definition.comment, 'Doc.');
  assert.equal(unusedDefinitions, [{ pattern: 'idle', path: 'a.py', line: 5 }]);
  assert.equal(
    unknownDefinitions.map(({ pattern }) => pattern),
    ['"go " + X'],
  );
  const exact = build(features, { matches, exact: true }).entries;
  assert.equal(
    exact.map(({ definition }) => definition?.line),
    [undefined, 1, undefined, undefined],
  );
});

test('groups by the locations in a report', () => {
  const at = (line, pattern) => [{ path: 'Steps.java', line, pattern }];
  const lines = new Map([
    [3, at(7, 'a {word}')],
    [5, at(7, 'a {word}')],
    [7, at(9)],
  ]);
  const entries = entriesOf(given(['a cat', 'a dog', 'b 1', 'c']), {
    reported: new Map([['features/a.feature', lines]]),
  });
  assert.equal(
    entries.map(({ title, definition, unmatched }) => [title, definition?.line, unmatched]),
    [
      ['a {word}', 7, undefined],
      ['b {int}', 9, undefined],
      ['c', undefined, undefined],
    ],
  );
});

test('every step has one entry, titles are unique, and the order of files does not matter', () => {
  const word = fc.constantFrom('a', 'A', 'the', 'cat', 'cats', '1', '"x"', "'", '{int}', '<n>');
  const steps = fc.array(
    fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => `Given ${words.join(' ')}`),
  );
  const property = fc.property(steps, steps, fc.boolean(), (first, second, exact) => {
    const features = [first, second].map((each, n) => feature(featureOf(...each), `${n}.feature`));
    const { entries } = build(features, { exact });
    const known = new Set(titles(entries));
    assert.is(known.size, entries.length);
    assert.is(
      entries.reduce((sum, { useCount }) => sum + useCount, 0),
      first.length + second.length,
    );
    assert.ok(
      entries.every(({ title, similar }) =>
        similar.every((each) => each !== title && known.has(each)),
      ),
    );
    assert.equal(build(features.toReversed(), { exact }).entries, entries);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test.run();
