import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { hasHeader } from '../../src/suite/table-header.js';
import { tree } from '../helpers/files.js';
import { messagesOf, ndjson } from '../helpers/reports.js';

const rowsOf = (text) => text.split(';').map((row, line) => ({ line, cells: row.split('|') }));

async function pageOf(feature, options = {}, statuses = []) {
  const report = ndjson(messagesOf(feature, statuses));
  const cwd = tree({ 'features/a.feature': feature, 'run.ndjson': report });
  const results = statuses.length > 0 ? ['run.ndjson'] : [];
  const { pages } = await generate({ cwd, gherkinPath: 'features', results, ...options });
  return pages.find(({ name }) => name.endsWith('feature-file.rst')).content;
}

test('lists, keys with values and grids of values have no header', () => {
  const tables = [
    'rye;spelt',
    'Alice;Bob',
    '1;2;3',
    'name;email;phone',
    'name|Alice;email|alice@example.test',
    'Name|Alice;City|Oslo',
    'rye|3;spelt|4',
    'Vorname|Anna;Alter|31;Ort|Bonn',
    'due|<sum>;means|<how>',
    '1|2|3;4|5|6',
    'Alice|alice@example.test|31;Bob|bob@example.test|45',
    'a|b|c',
    'title|My title;body|Some words',
    'Alice|1990;Bob|1985;Carol|2001',
    'horse|Neigh;dog|Woof',
    'active|true;age|31;height|170',
  ];
  assert.equal(
    tables.filter((table) => hasHeader(rowsOf(table))),
    [],
  );
});

test('a row that names the columns is a header', () => {
  const tables = [
    'name;Alice;Bob',
    'loaf;Rye;Spelt',
    'Weight;1;2',
    'name|price;rye|3',
    'field|value;name|Alice;age|31',
    'Sorte|Preis;Roggen|3;Dinkel|4',
    'from|to;Oslo|Bonn',
    'a|b|c;1|2|3',
    '|2023|2024;rye|1|2',
    'name;Test item;Other',
    'field|error;name|is required;email|is invalid',
    'Column|Shown;Title|Hello;Price|3',
    'Account|Credit;Savings|100;Current|n/a',
    'from|to;alice|bob;carol|3',
    'SKU|stock;ABC|1;DEF|2',
    'Имя|Возраст;Анна|30;Иван|нет',
    '商品|数量;りんご|3;みかん|五',
    'Height|(cm);Small|3;Large|9',
    'Region|2023;North|3;South|4',
    'Region|2023|2024;North|3|5',
    '1st|2nd|3rd;10|20|30',
  ];
  assert.equal(
    tables.filter((table) => !hasHeader(rowsOf(table))),
    [],
  );
});

test('the option settles it for data tables, in both outputs, and never for Examples', async () => {
  const feature = `Feature: A
    Scenario Outline: B
      Given <n>
        | rye |
        | spelt |
      And prices
        | name | price |
        | rye  | 3     |
      Examples:
        | n |
        | m |`;
  for (const [tableHeaders, headless] of [
    [undefined, 1],
    ['always', 0],
    ['never', 2],
  ]) {
    const page = await pageOf(feature, { tableHeaders });
    assert.is(page.split(':no-header:').length - 1, headless);
    const plain = await pageOf(feature, { tableHeaders, directives: false });
    assert.is(plain.split(':header-rows:').length - 1, 3 - headless);
  }
});

const outline = (rows) =>
  `Feature: A\nScenario Outline: B\nGiven <n> and <b>\nExamples:\n| n |\n${'| 1 |\n'.repeat(rows)}`;

test('plain output marks only columns, puts results first and passes calmly', async () => {
  const page = await pageOf(outline(1), { directives: false }, ['passed']);
  assert.equal(page.match(/:strong:`.*?`/g)?.length, 1);
  assert.match(page, '- - Result');
  assert.not.match(page, /^\| .*passed/m);
});

test('a background is judged by the scenarios that ran it', async () => {
  const feature = (word) =>
    `Feature: A\nBackground:\nGiven a shop\nScenario: B\nGiven b\nScenario: C\nGiven ${word}`;
  const report = ndjson(messagesOf(feature('old'), ['passed', 'passed']));
  const backgroundOf = async (text) => {
    const cwd = tree({ 'features/a.feature': text, 'run.ndjson': report });
    const { pages } = await generate({ cwd, gherkinPath: 'features', results: ['run.ndjson'] });
    const { content } = pages.find(({ name }) => name.endsWith('feature-file.rst'));
    assert.match(content, 'outdated');
    return /gherkin:background::(.*?)gherkin:scenario::/s.exec(content)[1];
  };
  assert.not.match(
    await backgroundOf(`${feature('new')}\nScenario: D\nGiven d`),
    /outdated|not.run/,
  );
  assert.not.match(await backgroundOf(feature('old').replace('a shop', 'a stall')), 'passed');
});

test('the results of many rows stay within the lines that docutils reads', async () => {
  const page = await pageOf(outline(1500), {}, Array(1500).fill('failed'));
  assert.ok(page.split('\n').every((line) => line.length < 10_000));
  const options = /:results:(.*?):step-results:(.*?)\n\n/s.exec(page).slice(1);
  assert.equal(
    options.map((option) => option.split(',').length),
    [1500, 1500],
  );
});

test('plain rST defines the characters of a comment and of the table below it in that order', async () => {
  const feature = 'Feature: A\n  Scenario: B\n    Given c\n    # d\ve\n      | f\tg |\n';
  const page = await pageOf(feature, { directives: false, comments: true });
  assert.equal(page.match(/(?<=unicode:: )\S+/g), ['U+000b', 'U+0009']);
});

test.run();
