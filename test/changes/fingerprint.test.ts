import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fingerprintsOf } from '../../src/changes/fingerprint.js';
import { scenariosOf } from '../../src/suite/walk.js';
import { feature } from '../helpers/features.js';

const BASKET = `Feature: Basket
  Background:
    Given a shop
  Scenario Outline: Limit
    A basket is small.
    When I add <count> items
      | kind | book |
    Then I read
      """
      Full
      """
    Examples: Few
      | count |
      | 5     |
      | 6     |
    @slow
    Examples: Many
      | count |
      | 500   |
`;

function prints(text, format = 'text', source = undefined) {
  const [placed] = scenariosOf(feature(text, source));
  const { scenario, rows } = fingerprintsOf(placed, format);
  return { scenario, rows: [...rows.values()] };
}

function edited(before, after) {
  const text = BASKET.replace(before, after);
  assert.is.not(text, BASKET);
  return text;
}

test('stored fingerprints keep their value, and none reads as a number or a date', () => {
  assert.equal(prints(BASKET), {
    scenario: 'fp-e6bf1f19903c',
    rows: ['fp-2100d5548388', 'fp-9051904740fd', 'fp-036af4970afc'],
  });
});

test('layout, comments, tags, titles, the language and the place leave it alone', () => {
  const same = [
    edited(/^ +/gm, '\t'),
    edited('basket is', 'basket\n    is'),
    edited('    Then', '    # later\n\n    Then'),
    edited('  Scenario', '  @new\n  Scenario'),
    edited('@slow', ''),
    edited(/Basket|Limit|Few/g, 'Other'),
    edited('  Scenario', '  Rule: Sizes\n  Scenario'),
    `# language: de\n${BASKET}`
      .replace('Feature', 'Funktion')
      .replace('Background', 'Grundlage')
      .replace('Scenario Outline', 'Szenariogrundriss')
      .replaceAll('Examples', 'Beispiele')
      .replace('Given', 'Angenommen')
      .replace('When', 'Wenn')
      .replace('Then', 'Dann'),
  ];
  for (const text of same) assert.equal(prints(text, 'text', 'b.feature'), prints(BASKET), text);
  assert.is(prints(edited(/(.*\| 5 .*\n)(.*\n)/, '$2$1')).scenario, prints(BASKET).scenario);
});

test('an edit to what it says changes the scenario and every row', () => {
  const edits = [
    ['a shop', 'a stall'],
    ['Background:', 'Background:\n    It is open.'],
    ['small', 'large'],
    ['Then', 'And'],
    ['When', 'Given'],
    ['I add', 'I drop'],
    ['book', 'Book'],
    ['Full', ' Full'],
    ['"""', '"""json'],
    [/\| count/g, '| amount'],
  ];
  const before = Object.values(prints(BASKET)).flat();
  for (const [from, to] of edits) {
    const after = Object.values(prints(edited(from, to))).flat();
    assert.equal([after.length, after.filter((each) => before.includes(each))], [4, []], to);
  }
});

test('And and But stand for the keyword before them', () => {
  const of = (keyword) => prints(edited('    When', `    ${keyword} a till\n    When`));
  assert.equal([of('And'), of('But')], [of('Given'), of('Given')]);
  assert.not.equal(of('When'), of('Given'));
});

test('a scenario that is only a title says what its title says', () => {
  const of = (title) => prints(`Feature: A\nScenario: ${title}`);
  assert.not.equal(of('5 fit'), of('500 fit'));
  assert.equal(of('5 fit'), of('5  fit'));
});

test('a row depends on no other row', () => {
  const before = prints(BASKET);
  const after = prints(edited('| 6 ', '| 7 '));
  assert.is.not(after.scenario, before.scenario);
  assert.equal(
    after.rows.map((row, at) => row === before.rows[at]),
    [true, false, true],
  );
  assert.equal(prints(edited(/ {4}Examples: Few[^@]*/, '')).rows, before.rows.slice(2));
});

test("a feature's own Examples are part of its outlines", () => {
  const [placed] = scenariosOf(feature(BASKET));
  const withShared = { ...placed, feature: { ...placed.feature, examples: placed.block.examples } };
  assert.is.not(fingerprintsOf(withShared, 'text').scenario, prints(BASKET).scenario);
});

test('what a page leaves out of a description is no part of it', () => {
  const text = edited('small.', 'small. <!-- secret -->');
  assert.equal(prints(text, 'markdown'), prints(BASKET, 'markdown'));
  assert.not.equal(prints(text), prints(BASKET));
});

test('in Markdown with Gherkin, the prose among its steps counts', () => {
  const of = (prose) =>
    prints(`# Feature: A\n## Scenario: B\n${prose}\n* Given c\n`, 'text', 'a.feature.md');
  assert.not.equal(of('At most 5.'), of('At most 500.'));
  assert.equal(of('At most\n5.'), of('At most 5.'));
});

test('so does the prose below its last step, and not for the next scenario', () => {
  const of = (prose) => {
    const scenario = (name, below) => `## Scenario: ${name}\n* Given c\n\n${below}\n\n`;
    const text = `# Feature: A\n${scenario('B', prose)}${scenario('C', '')}${scenario('D', prose)}`;
    const all = [...scenariosOf(feature(text, 'a.feature.md'))];
    return all.map((placed) => fingerprintsOf(placed, 'text').scenario);
  };
  const [before, after] = [of('At most 5.'), of('At most 500.')];
  assert.equal(
    after.map((each, at) => each === before[at]),
    [false, true, false],
  );
});

test('the file that a link names counts, but not its folder', () => {
  const of = (path) => prints(edited('small.', `![small](${path})`), 'markdown');
  assert.not.equal(of('img/old.png'), of('img/new.png'));
  assert.equal(of('img/old.png'), of('../img/old.png'));
});

test('what only some builds show counts', () => {
  const of = (limit) =>
    prints(edited('small.', `small.\n\n    .. only:: html\n\n       ${limit}`), 'rst');
  assert.not.equal(of(5), of(500));
});

test.run();
