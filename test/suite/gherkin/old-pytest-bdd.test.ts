import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { featureListing } from '../../../src/pages/listing.js';
import { parseFeature } from '../../../src/suite/gherkin/parse.js';
import { read } from '../../helpers/cli.js';
import { mappingOf, matchFolder } from '../../helpers/definitions.js';
import { feature } from '../../helpers/features.js';
import { ROOT, tree } from '../../helpers/files.js';

const TILL = read(ROOT, join('test', 'fixtures', 'indented-steps', 'features', 'till.feature'));
const HEAD = 'Feature: F\n  Scenario: S\n';
const WITH_TEXT = `${HEAD}    Given a note\n      plain words\n`;

const parse = (text, options = {}) =>
  parseFeature(text, { source: 'features/till.feature', path: 'till.feature', ...options });
const faults = (text, options) =>
  parse(text, options).diagnostics.map(({ severity, line }) => `${severity} ${line}`);
const under = ({ steps }) => steps.map(({ arguments: [first] }) => first?.content ?? first?.kind);

test('lines indented under a step are its text, whatever they look like', () => {
  const { feature, diagnostics } = parse(TILL);
  assert.equal(diagnostics, []);
  const summary = 'Sales: 2\n  rye    4.00\n\n@counter : 2\nAnd nothing was refunded';
  assert.equal(feature.scenarios.map(under), [
    [undefined, 'Y', summary, undefined],
    [undefined, undefined],
  ]);
  assert.equal(
    feature.scenarios.flatMap(({ tags }) => tags),
    [],
  );
  for (const text of [
    '@one\n@two',
    '# Title\n\nwords',
    'The end',
    'Feature: Quoted\n  Scenario: S',
    'Title\n| quoted',
    'a\n| b |',
  ]) {
    const block = text.replace(/^(?=.)/gm, '      ');
    assert.equal(under(parse(`${HEAD}    Then a\n${block}\n    And b`).feature.scenarios[0]), [
      text,
      undefined,
    ]);
  }
});

test('what may be Gherkin is text only beside a text that cannot be', () => {
  const doubtful = '    Then a\n      # Title\n    And b\n      * one\n';
  assert.equal(under(feature(HEAD + doubtful).scenarios[0]), [undefined, undefined, undefined]);
  assert.equal(under(feature(WITH_TEXT + doubtful).scenarios[0]), [
    'plain words',
    '# Title',
    '* one',
  ]);
  assert.is(feature(`${WITH_TEXT}    Then a\n      Scenario: Quoted\n`).scenarios.length, 1);
  assert.equal(faults(`${HEAD}    Given a\n      | a |\n      | b | c |\n`), ['error 5']);
  assert.equal(faults(`${HEAD}    Given a\n      words\n      """\n`)[0], 'error 4');
});

test('tables and doc strings stay what they are', () => {
  const rest = '    And a\n      | a |\n    And b\n    """\n    Given x # y\n      z\n    """\n';
  assert.equal(under(feature(WITH_TEXT + rest).scenarios[0]), [
    'plain words',
    'table',
    'Given x # y\n  z',
  ]);
});

test('a mistyped step is the only error, at its own line', () => {
  const { diagnostics } = parse(TILL.replace('And the drawer', 'Adn the drawer'));
  assert.equal(
    diagnostics.map(({ line, excerpt }) => [line, excerpt]),
    [[13, '        Adn the drawer is locked']],
  );
  for (const slip of ['Adn', 'Whn', 'Thenn', 'Gven', 'Bur', 'And:']) {
    assert.equal(
      faults(`${WITH_TEXT}    When a\n      ${slip} b\n      And c\n`),
      ['error 6'],
      slip,
    );
  }
  assert.equal(faults(`${WITH_TEXT}    When a\n\n      too late\n`), ['error 7']);
});

test('a mistyped first step does not pass for a description', () => {
  assert.equal(faults(`${HEAD}    Givn a\n      words\n    When b\n      words\n`), ['error 3']);
  assert.equal(faults(`${HEAD}    Gives a refund.\n    When b\n      words\n`), []);
  assert.equal(faults(`${WITH_TEXT}    And a name\n      Ann Smith\n`), []);
});

test('faulty Gherkin under a step is no sign of that runner', () => {
  for (const text of [
    'name | age |\n| Bo | 3 |',
    '| name\n| Bo |',
    '""\nwords\n""',
    '“””\nwords\n“””',
    '// to do',
    'adn b',
    'An b\nAnd c',
    'Examples\n| a |\n| 1 |',
    'Exmaples:\n| a |\n| 1 |',
    'stray\n\nExamples:\n| a |\n| 1 |',
    'stray\nScenario T\n  Given b',
  ]) {
    const file = `${HEAD}    Given a\n${text.replace(/^(?=.)/gm, '      ')}\n`;
    assert.is(parse(file).feature, undefined, text);
    assert.equal(under(parse(file, { parser: 'pytest_bdd' }).feature.scenarios[0]), [text]);
  }
  assert.equal(faults(`${WITH_TEXT}  Rule: R\n`), ['error 4']);
  assert.equal(faults(`@smoke jira: X-1\n${HEAD}`), ['error 1']);
});

test('words such as #5 are not cut off in silence', () => {
  const text = `${WITH_TEXT}    When I pay order #5\n    Then a # why\n`;
  assert.equal(faults(text), ['warning 5']);
  assert.equal(faults(text, { parser: 'pytest_bdd' }), []);
});

test('a step that is set in stays a step, with a warning that --parser settles', () => {
  const text = `${WITH_TEXT}    When a\n      And b\n`;
  assert.is(feature(text).scenarios[0].steps.length, 3);
  assert.equal(faults(text), ['warning 6']);
  const { feature: exact, diagnostics } = parse(text, { parser: 'pytest_bdd' });
  assert.equal([under(exact.scenarios[0]), diagnostics], [['plain words', 'And b'], []]);
});

test('trailing comments, tags and cells follow that runner, but never in valid Gherkin', () => {
  const text = (more) =>
    `Feature: F\n  Scenario Outline: S #1\n    Given a#b # c\n${more}    Examples:\n      | x |\n      | a\\n\\| |\n`;
  const facts = ({ scenarios: [{ name, steps, examples }] }) => [
    name,
    steps[0].text,
    ...examples[0].rows[1].cells,
  ];
  assert.equal(facts(feature(text('      words\n'))), ['S', 'a#b', 'a\\n|']);
  assert.equal(facts(feature(text(''))), ['S #1', 'a#b # c', 'a\n|']);
  assert.equal(
    feature(`@skip: needs a printer @slow # why\n${HEAD}`).tags.map(({ name }) => name),
    ['@skip: needs a printer', '@slow'],
  );
  assert.equal(faults(`@smoke slow\n${HEAD}`), ['error 1']);
});

test('a file with no Feature line is named after itself', () => {
  const text = '@a\nScenario: S\n  Given a\n';
  assert.is(parse(text).feature, undefined);
  for (const { feature } of [parse(text, { parser: 'pytest_bdd' }), parse(`${text}    words\n`)]) {
    const [{ line, tags, steps }] = feature.scenarios;
    assert.equal(
      [feature.name, feature.line, line, tags[0].line, steps[0].line],
      ['till', 1, 2, 1, 3],
    );
  }
  assert.equal(faults(`${text}    words\n  Whn b\n`), ['error 5']);
});

test('other languages and behave have no indented text', () => {
  assert.equal(faults(WITH_TEXT, { parser: 'behave' }), ['error 4']);
  assert.equal(faults('# language: nl\nFunctionaliteit: F\n Scenario: S\n  * a\n   woorden'), [
    'error 5',
  ]);
});

test('the source listing marks the text, and nothing beside it', () => {
  const file = { source: 'till.feature', text: TILL, feature: feature(TILL) };
  const { html } = JSON.parse(featureListing(file));
  const marked = html.flatMap((line, index) =>
    line.startsWith('<span class="s">') ? index + 1 : [],
  );
  assert.equal(marked, [6, 8, 9, 10, 11, 12]);
});

test('a definition is found by the words of a step together with the text under it', async () => {
  const folder = tree({
    'old.feature': `${WITH_TEXT}    And a memo\n      plain words\n`,
    'quoted.feature': `${HEAD}    Given a note\n      """\n      words\n      """\n    And a memo\n      | a |\n    And a memo # why\n`,
    'steps.py': [
      'from pytest_bdd import given, parsers',
      '@given(parsers.parse("a note\\n{text}"))',
      'def note(text): pass',
      '@given("a memo")',
      'def memo(): pass',
    ].join('\n'),
  });
  assert.equal(
    mappingOf(await matchFolder(folder), ({ line }) => line),
    [
      'old.feature:3 -> 2',
      'old.feature:5 -> undefined',
      'quoted.feature:3 -> 2',
      'quoted.feature:7 -> 4',
      'quoted.feature:9 -> 4',
    ],
  );
});

test.run();
