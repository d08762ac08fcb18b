import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT, tree } from '../helpers/files.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { type Pdf, readPdf } from './read-pdf.js';
import { featureText, run } from './support.js';

const WIDE = readFileSync(join(ROOT, 'test/fixtures/reading/wide.feature'), 'utf8');
const TILL = featureText('Till', 'the shop is open');
const IBAN_LIKE = '1234567890'.repeat(3);
const filler = (words) => Array.from({ length: 12 }, () => words).join(' | ');
const NUMBERS = `Feature: Numbers
  Scenario: Crowded
    Given a table
      | ${filler('many short words')} | account | sum |
      | ${filler('to wrap in a cell')} | no_${IBAN_LIKE} | 1 234 567 890,12 |
    And a text
      """
      ${'a=1234567.89&'.repeat(30)}
      """
  Scenario: Long
${'    Given one more step\n'.repeat(90)}`;
const RULED = `Feature: Ruled
  Rule: First
    Scenario: Turned
      Given a table
        | ${filler('12,345,678.90')} |
  Rule: Second
    Scenario Outline: Marked
      Given a text
        """json
        {"sum": <a.(>, "style": "<b>"}
        """
      Examples:
        | a.( |
        | 1   |
`;

let pdf: Pdf;
let output = '';

test.before(() => {
  const cwd = tree({
    'features/shop/numbers.feature': NUMBERS,
    'features/shop/till.feature': TILL,
    'features/signs.feature': featureText('Signs', 'Ω and \u{10fffd} and \u{10fffc}'),
    'features/yard/back/ruled.feature': RULED,
    'features/wide.feature': WIDE,
    'features/display_order.txt': 'wide\nshop\n',
    'run.ndjson': ndjson(messagesOf(TILL, ['failed'], 'features/shop/till.feature')),
  });
  process.env.SOURCE_DATE_EPOCH = '1000000000';
  const result = run(cwd, 'pdf', '--results', 'run.ndjson');
  delete process.env.SOURCE_DATE_EPOCH;
  assert.is(result.status, 0, result.output);
  output = result.output;
  pdf = readPdf(join(cwd, 'features.pdf'));
});

const pageOf = (title) => pdf.bookmarks.find((mark) => mark.title === title).page;

test('the cover has the stated day, and the chapters the stated order', () => {
  assert.match(pdf.pages[0], 'September 9, 2001');
  assert.equal(
    pdf.bookmarks.flatMap(({ title }) => /^Feature: (.*)/.exec(title)?.[1] ?? []),
    ['Wide', 'Numbers', 'Till', 'Signs', 'Ruled'],
  );
});

test('each page of a feature has its title at the head', () => {
  const heads = pdf.heads.slice(pageOf('Feature: Numbers'), pageOf('Feature: Till'));
  assert.ok(heads.length > 1);
  assert.equal([...new Set(heads)], ['Feature: Numbers']);
  assert.is(pdf.heads[pageOf('Scenario: A long line')], 'Feature: Wide');
  assert.is(pdf.heads[pageOf('Feature: Signs')], 'Feature: Signs');
});

test('only wide tables turn the page, and every value is there in one piece', () => {
  assert.ok(pdf.landscape[pageOf('Scenario: 24 columns')]);
  assert.is(pageOf('Feature: Wide'), pageOf('Scenario: 10 columns'));
  assert.not.ok(pdf.landscape[pageOf('Scenario: A long line')]);
  const text = pdf.pages.join(' ');
  for (const value of WIDE.match(/column_\w+|\d+\.89/g)) assert.match(text, value);
  assert.match(text, /Columns \d+ to 24 of 24/);
  assert.match(text.replaceAll(' ', ''), 'last-of-the-line');
  assert.match(text, IBAN_LIKE);
  assert.is(text.match(/1234567\.89/g).length, 30);
  assert.equal(pdf.overflowing, []);
});

test('the titles of folders, a feature and a rule go with the turned page that they open', () => {
  const titles = ['Yard', 'Back', 'Feature: Ruled', 'Rule: First'];
  assert.equal([...new Set(titles.map(pageOf))], [pageOf('Scenario: Turned')]);
  assert.ok(pdf.landscape[pageOf('Yard')]);
  assert.not.ok(pdf.landscape[pageOf('Rule: Second')]);
});

test("a doc string has a mark for its column's placeholder, and none for other brackets", () => {
  assert.match(pdf.pages[pageOf('Rule: Second')], '{"sum": <a.(>, "style": "<b>"}');
  assert.is(pdf.highlights[pageOf('Rule: Second')], 1);
});

test('a failure says on which page its scenario is', () => {
  const till = pdf.bookmarks.findIndex(({ title }) => title === 'Feature: Till');
  const page = pdf.bookmarks[till + 1].page + 1;
  assert.match(pdf.pages[pageOf('Failures')], new RegExp(`page ${page} \\(Till\\)`));
});

test('a warning names the characters that no font has, and their file', () => {
  const warnings = output.split('\n').filter((line) => line.includes('no font'));
  assert.is(warnings.length, 1, output);
  assert.match(warnings[0], /^features\/signs\.feature: .*U\+10FFFD.*U\+10FFFC/);
  assert.not.match(warnings[0], 'Ω');
});

test.run();
