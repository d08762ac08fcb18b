import { AstBuilder, dialects, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseFeature } from '../../../src/suite/gherkin/parse.js';
import { stepHolders } from '../../../src/suite/walk.js';

const parse = (text, options = {}) =>
  parseFeature(text, { source: 'f/a.feature', path: 'f/a.feature', ...options });
const stepsOf = ({ feature }) => [...stepHolders(feature)].flatMap(({ block }) => block.steps);
const texts = (result) => stepsOf(result).map((step) => step.text);
const places = ({ diagnostics }) => diagnostics.map(({ severity, line }) => `${severity} ${line}`);
const scenario = (...lines) => ['Feature: F', 'Scenario: S', ...lines].join('\n');

test('every keyword of every language is read, with its role', () => {
  for (const [language, words] of Object.entries(dialects)) {
    const roles = ['given', 'when', 'then', 'and', 'but'];
    const keywords = roles.flatMap((role) => words[role]);
    const result = parse(
      [
        `# language: ${language}`,
        `${words.feature[0]}: F`,
        `${words.scenarioOutline[0]}: S`,
        ...keywords.map((keyword) => `${keyword}x`),
      ].join('\n'),
    );
    assert.equal(result.diagnostics, [], language);
    assert.equal(texts(result), Array(keywords.length).fill('x'), language);
    for (const [index, { role }] of stepsOf(result).entries()) {
      const keyword = keywords[index];
      assert.ok(role === 'step' ? keyword === '* ' : words[role].includes(keyword), keyword);
    }
  }
});

test('And, But and * take the type before them, through backgrounds', () => {
  const text = 'Feature: F\nBackground:\nWhen a\nRule: R\nScenario: S\nAnd b\nThen c\n* d\nBut e';
  const types = stepsOf(parse(text)).map((step) => step.type);
  assert.equal(types, ['when', 'when', 'then', 'then', 'then']);
  assert.is(stepsOf(parse(scenario('And first')))[0].type, 'given');
});

test('a step keeps a table and a doc string in their order', () => {
  const [step] = stepsOf(parse(scenario('Given a', '| x |', '```json', '{}', '```')));
  assert.equal(
    step.arguments.map(({ kind, mediaType }) => [kind, mediaType]),
    [
      ['table', undefined],
      ['docstring', 'json'],
    ],
  );
});

test('lower-case steps: after a strict one, before one, with arguments, after prose', () => {
  for (const lines of [
    ['Given a', 'then b'],
    ['given a', 'Then b', 'and c'],
    ['given a', '| x |', 'THEN b'],
    ['Some prose.', 'given a', 'then b'],
    ['Some prose.', '', 'when\ta', 'and\u00a0b'],
  ]) {
    const result = parse(scenario(...lines));
    assert.equal(texts(result).slice(0, 2), ['a', 'b'], lines.join('/'));
    assert.equal(result.diagnostics, []);
  }
});

test('prose stays prose in a file that also has lower-case steps', () => {
  const result = parse(
    scenario('It is cleared', 'when it starts', 'and no more.', '', 'Given a', 'then b'),
  );
  assert.equal([texts(result), result.diagnostics], [['a', 'b'], []]);
});

test('a strict reading with steps stands, with a warning that --parser settles', () => {
  const text = scenario('Given a', 'Scenario: T', 'given b', 'then c');
  assert.equal([texts(parse(text)), places(parse(text))], [['a'], ['warning 5']]);
  assert.equal(texts(parse(text, { parser: 'behave' })), ['a', 'b', 'c']);
  const pytest = parse(text, { parser: 'pytest_bdd' });
  assert.equal([texts(pytest), pytest.diagnostics], [['a'], []]);
});

test('steps that a faulty title would swallow give a warning', () => {
  for (const title of ['Scenario Pay', 'scenario: Pay', 'Scenario : Pay']) {
    const [warning] = parse(`Feature: F\n\n  ${title}\n    Given a`).diagnostics;
    assert.equal([warning.line, warning.hint], [3, 'write "Scenario: Pay"']);
  }
  assert.equal(places(parse('Feature: F\nGiven a\nWhen b')), ['warning 2']);
  assert.equal(
    places(parse('Feature: F\nGiven the rules, we check.\n```\nGiven a\nWhen b\n```')),
    [],
  );
});

test('single quotes keep backslashes and the other fences', () => {
  const [step] = stepsOf(parse(scenario('Given a', "  '''txt", '  \\"\\"\\"', '   """', "  '''")));
  assert.equal(step.arguments[0], {
    kind: 'docstring',
    line: 4,
    mediaType: 'txt',
    content: '\\"\\"\\"\n """',
  });
});

test('feature-level Examples may have tags and follow a background', () => {
  const head = ['Feature: F', 'Background:', 'Given a', '@big', 'Examples: All', '| n |', '| 1 |'];
  const { feature, diagnostics } = parse([...head, 'Scenario Outline: S', 'When <n>'].join('\n'));
  const [{ name, tags, rows }] = feature.examples;
  assert.equal(
    [name, tags[0].name, rows[1], diagnostics],
    ['All', '@big', { line: 7, cells: ['1'] }, []],
  );
  assert.equal(places(parse('Feature: F\nExamples:\n| n |\n| 1 | 2 |\nScenario: <n>')), [
    'error 4',
  ]);
});

test('a table in a description that feeds no placeholder stays there', () => {
  const { feature } = parse('Feature: F\nExamples:\n| a |\nScenario: S');
  assert.equal([feature.examples, feature.description.text], [[], 'Examples:\n| a |']);
});

test('languages: regional headers, --language, and decomposed keywords', () => {
  const french = 'Fonctionnalité: F\nScénario: S\nÉtant donné x';
  for (const result of [
    parse(`# language: fr-CA\n${french}`),
    parse(`#Language:fr_FR\n${french.normalize('NFD')}`),
    parse(french, { language: 'fr' }),
  ]) {
    assert.equal(
      stepsOf(result).map(({ role, text }) => [role, text]),
      [['given', 'x']],
    );
  }
  assert.match(parse(french).diagnostics[0].hint, '--language fr');
  assert.equal(places(parse(french)), ['error 1']);
});

test('Markdown with Gherkin keeps its prose, and waits for its heading', () => {
  const lines = [
    '---',
    'a: b',
    '---',
    '# Feature: F',
    'Story.',
    '',
    '`@t`',
    '## Scenario: S',
    '* Given a',
  ];
  const more = [
    '  | x |',
    '  |---|',
    '  | 1 |',
    '',
    'Between.',
    '* Then b',
    '  ```',
    '  c',
    '  ```',
  ];
  const result = parse([...lines, ...more].join('\n'), { source: 'a.feature.md' });
  const [first, second] = stepsOf(result);
  assert.equal([result.feature.name, result.feature.description.text], ['F', 'Story.']);
  assert.equal(
    first.arguments[0].rows.map(({ cells }) => cells),
    [['x'], ['1']],
  );
  assert.equal(
    [first.comments, second.comments, result.feature.comments],
    [[], [{ text: 'Between.', line: 14 }], []],
  );
});

test('comments go to what they precede', () => {
  const lines = ['# encoding: utf-8', '# top', 'Feature: F', '# story', '', '# why', 'Scenario: S'];
  const result = parse([...lines, '# one', '#  two', 'Given a', '# end'].join('\n'));
  const said = ({ comments }) => comments.map(({ text }) => text);
  assert.equal(said(result.feature), ['top', 'story']);
  assert.is(result.feature.scenarios[0].commentsAfter[0].text, 'end');
  assert.equal(said(result.feature.scenarios[0]), ['why']);
  assert.equal(said(stepsOf(result)[0]), ['one\n two']);
});

test('namesakes are numbered, also against names that look numbered', () => {
  const names = ['A', 'A (2)', 'A', 'A\u00a0', '', 'Scenario'];
  const { feature } = parse(['Feature: F', ...names.map((name) => `Scenario: ${name}`)].join('\n'));
  assert.equal(
    feature.scenarios.map((s) => s.occurrence),
    [1, 1, 3, 4, 1, 2],
  );
});

test('a broken file gets all of its errors, each with its line', () => {
  const rows = ['Given a', '| a | b |', '| c |', '| d | e |', '| f'];
  const { diagnostics } = parse(
    scenario(...rows, 'Scenario T', 'Given b', ...Array(15).fill('oops')),
  );
  assert.equal(
    diagnostics.map(({ line }) => line),
    [5, 7, 8, ...Array.from({ length: 15 }, (_, i) => i + 10)],
  );
  assert.match(diagnostics[0].message, "this row has 1 cell, but the table's first row has 2");
  assert.equal([diagnostics[1].hint, diagnostics[1].excerpt], ['end the row with |', '| f']);
  assert.is(diagnostics[2].hint, 'write "Scenario: T"');
});

test('one slip gives one error', () => {
  assert.equal(places(parse('Feature Pay\nStory\nScenario: S\nGiven a')), ['error 1']);
  assert.match(parse(scenario('Given a', '"""', 'b')).diagnostics[0].hint, 'opens at line 4');
});

test('limits refuse with the line, and what is at the limit is read', () => {
  const row = (cells) => `|${' a |'.repeat(cells)}`;
  assert.equal(places(parse(scenario(`Given ${'a'.repeat(100_000)}`))), ['error 3']);
  assert.equal(places(parse(scenario('Given a', row(1001)))), ['error 4']);
  assert.equal(places(parse(scenario('Given a', ...Array(1001).fill(row(1000))))), ['error 1004']);
  const gap = `a${' '.repeat(90_000)}b`;
  const [wide, long] = stepsOf(parse(scenario('Given a', row(1000), 'And b', `| ${gap} |`)));
  assert.equal(
    [wide.arguments[0].rows[0].cells.length, long.arguments[0].rows[0].cells],
    [1000, [gap]],
  );
});

test('no mutation of a valid file crashes the reader or loses it in silence', () => {
  const valid = [
    ...[
      '# language: en',
      '@a',
      'Feature: F',
      'Story',
      'Examples:',
      '| n |',
      '| 1 |',
      'Background:',
    ],
    ...[
      'given a',
      "'''",
      'x',
      "'''",
      'Rule: R',
      '@b',
      'Scenario Outline: <n>',
      '# c',
      '* d',
      '| a |',
    ],
    ...['"""', '"""', '@c', 'Examples:', '| n |', '| 2 |'],
  ];
  const markdown = [
    '`@a`',
    '# Feature: F',
    '## Scenario: S',
    '* Given a',
    '  | a |',
    '  |---|',
    '```',
    '```',
  ];
  const scrap = fc.oneof(
    fc.constantFrom(...valid, ...markdown, '|', '\\', '@', ':', '\n', ''),
    fc.string({ unit: 'binary' }),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), scrap), { maxLength: 6 });
  const property = fc.property(fc.boolean(), edits, (isMarkdown, changes) => {
    let text = (isMarkdown ? markdown : valid).join('\n');
    for (const [place, removed, added] of changes) {
      const at = place % (text.length + 1);
      text = text.slice(0, at) + added + text.slice(at + removed);
    }
    const { feature, diagnostics } = parse(text, isMarkdown ? { source: 'a.feature.md' } : {});
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    assert.is(errors.length > 0, !feature);
    assert.ok(diagnostics.every(({ line }) => line >= 1 && line <= text.split('\n').length + 1));
  });
  fc.assert(property, { seed: 20, numRuns: 4000 });
});

test('a row has the cells that the official matcher finds', () => {
  const piece = fc.constantFrom(...'|| aé\\n\t\x85\xa0\u3000');
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = scenario('Given a', `|${pieces.join('')}`);
      const official = new Parser(new AstBuilder(() => ''), new GherkinClassicTokenMatcher());
      const [row] = official.parse(text).feature.children[0].scenario.steps[0].dataTable.rows;
      assert.equal(
        stepsOf(parse(text))[0].arguments[0].rows[0].cells,
        row.cells.map(({ value }) => value),
      );
    }),
    { seed: 21, numRuns: 500 },
  );
});

test.run();
