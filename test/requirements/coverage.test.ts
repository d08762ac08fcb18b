import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, generate } from '../../src/index.js';
import { unlistedTags } from '../../src/requirements/unlisted.js';
import { read } from '../helpers/cli.js';
import { tree, writeTree } from '../helpers/files.js';
import { messagesOf, ndjson } from '../helpers/reports.js';

const FEATURE = `@R-1
Feature: Shop
  @R-2 @id:one
  Scenario: Passes
    Given a
  @R-3 @R-99 @smoke
  Scenario: Undefined
    Given b
  @R-4
  Scenario: Skipped
    Given c
  Scenario Outline: Rows
    Given <n>
    @R-5
    Examples:
      | n |
      | 1 |
    @R-6
    Examples:
      | n |
      | 2 |
  @R-7 @R-2b @secret
  Scenario: Confidential
    Given d
  @R-8
  Scenario: Edited
    Given e
`;
const RUN = ['passed', 'undefined', 'skipped', 'passed', 'failed', 'failed', 'passed'];
const FILES = {
  'features/a.feature': FEATURE.replace('Given e', 'Given another step'),
  'run.ndjson': ndjson(messagesOf(FEATURE, RUN)),
  'list.csv': `id,title\n${[1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => `R-${n},Title`).join('\n')}`,
};
const OPTIONS = { gherkinPath: 'features', requirements: 'list.csv' };

async function covered(files = {}, options = {}) {
  const cwd = tree({ ...FILES, ...files });
  const all = { ...OPTIONS, cwd, outputPath: 'out', results: ['run.ndjson'], ...options };
  const { diagnostics } = await generate(all);
  const page = read(cwd, 'out/gherkin-coverage.rst').replaceAll('\\', '');
  const matrix = /<(\S+\.csv)>/.exec(page)?.[1];
  const csv = matrix ? read(cwd, 'out', matrix) : '';
  const rows = csv
    .split('\r\n')
    .slice(1, -1)
    .map((row) => row.split(','));
  const states = Object.fromEntries(rows.map(([id, , , state]) => [id, state]));
  return { cwd, all, diagnostics, page, csv, states };
}

test('gaps come first, and only a requirement whose every case passed is green', async () => {
  for (const directives of [true, false]) {
    const { states, page } = await covered({}, { directives });
    assert.equal(
      Object.entries(states).map((pair) => pair.join(' ')),
      [
        'R-9 No scenario',
        'R-4 Not run',
        'R-8 Not run',
        'R-1 Failing',
        'R-3 Failing',
        'R-6 Failing',
        'R-7 Failing',
        'R-2 Passed',
        'R-5 Passed',
      ],
    );
    assert.equal(page.match(/^.+(?=\n---)/gm), [
      'No scenario',
      'Not run',
      'Failing',
      'Passed',
      'Tags that are not in the list',
    ]);
    assert.equal(page.match(/@\S+/g), ['@R-99', '@R-2b']);
  }
  assert.is((await covered({}, { results: [] })).states['R-2'], 'With scenarios');
});

test('scenarios that a filter hides count, and are not named', async () => {
  const options = { excludeTags: ['secret', 'R-6'], needsJson: 'needs.json' };
  const { cwd, states, page, csv } = await covered({}, options);
  assert.equal([states['R-7'], states['R-6'], states['R-5']], ['Failing', 'Failing', 'Passed']);
  assert.match(page, 'The tag filters leave out 1 scenario.');
  assert.not.match(page + csv + read(cwd, 'needs.json'), /Confidential|R-2b/);
});

test('a feature that cannot be read leaves its requirements in doubt', async () => {
  const broken = '@R-2 @R-9\nFeature: B\n  Scenario: B\n    Given a\n  nonsense\n';
  const { states, page } = await covered({ 'features/b.feature': broken });
  assert.equal(
    [states['R-2'], states['R-9'], states['R-5']],
    ['Cannot tell', 'Cannot tell', 'Passed'],
  );
  assert.match(page, 'Some features could not be read');
  assert.is((await covered({ 'features/b.feature': '\0' })).states['R-5'], 'Cannot tell');
});

test('the matrix warns beside a pass when the run had problems that no row shows', async () => {
  const noted = ({ csv }) => csv.match(/^R-\d(?=.*,The run had problems)/gm);
  assert.is(noted(await covered()), null);
  const results = ['run.ndjson', 'other.json'];
  assert.equal(noted(await covered({ 'other.json': '[{"uri":' }, { results })), ['R-2', 'R-5']);
  const gone = ndjson(messagesOf('Feature: Shop\n  Scenario: Gone\n    Given z\n', ['failed']));
  const both = { results: ['run.ndjson', 'gone.ndjson'] };
  assert.equal(noted(await covered({ 'gone.ndjson': gone }, both)), ['R-2', 'R-5']);
});

test('a list that cannot be read is an error, on the page too', async () => {
  const { page, diagnostics } = await covered({ 'list.csv': 'a,b\nc,d' });
  assert.match(page, 'The list list.csv cannot be read, so coverage is unknown');
  assert.ok(diagnostics.some(({ severity, path }) => severity === 'error' && path === 'list.csv'));
});

test("users' text never starts a formula in the matrix", async () => {
  const list = 'id,title\nR-1,=1+1\n-2,"a;@SUM(1)"\nR-3," +1, ""x"""';
  const { csv } = await covered({ 'list.csv': list });
  for (const cell of ["R-1,'=1+1,", `'-2,"a;'@SUM(1)",`, `R-3,"'+1, ""x""",`])
    assert.match(csv, cell);
});

test('a new matrix replaces the old, and a lost list of files stops no run', async () => {
  const { cwd, all } = await covered();
  const [before] = readdirSync(join(cwd, 'out/gherkin-assets'));
  writeTree(cwd, { 'list.csv': 'id\nR-1' });
  assert.equal((await generate(all)).removed, [`gherkin-assets/${before}`]);
  rmSync(join(cwd, 'out/.gherkindoc'), { recursive: true });
  writeTree(cwd, { 'list.csv': 'id\nR-2' });
  await generate(all);
  assert.match(read(cwd, 'out/gherkin-coverage.rst'), /- R-2$/m);
});

test("--needs-json replaces its own file, keeps an edited one, and spares a user's", async () => {
  const { cwd, all } = await covered({ 'mine.json': '{}' }, { needsJson: 'n/needs.json' });
  const about = async (options) =>
    (await generate({ ...all, ...options })).diagnostics
      .filter(({ path }) => path.endsWith('.json'))
      .map(({ message }) => message)
      .join();
  const needs = () => JSON.parse(read(cwd, 'n/needs.json')).versions[1].needs;
  assert.equal([needs().SC_ONE.status, needs().SC_ONE.links], ['passed', ['R-1', 'R-2']]);
  assert.is(await about({ results: [] }), '');
  assert.is(needs().SC_ONE.status, undefined);
  writeTree(cwd, { 'n/needs.json': read(cwd, 'n/needs.json').replace('Passes', 'Mine') });
  assert.match(await about({}), 'this file was changed after gherkindoc wrote it');
  assert.match(await about({ needsJson: 'mine.json' }), 'gherkindoc did not write this file');
  assert.is(read(cwd, 'mine.json'), '{}');
});

test('failing rows that a filter hides are a failed need with no name', async () => {
  const { cwd } = await covered({}, { excludeTags: ['R-6'], needsJson: 'needs.json' });
  const needs = Object.values(JSON.parse(read(cwd, 'needs.json')).versions[1].needs);
  const hidden = needs.filter(({ links }) => links.includes('R-6'));
  assert.equal(
    hidden.map(({ title, status, content }) => [title, status, content]),
    [['Left out by the tag filters', 'failed', '']],
  );
});

test('the page and the matrix name Examples, links and the rows that were left out', async () => {
  const list = 'id,title\nR-5,Small\n,Nameless\nR-5,Twice\nTotal,2';
  const tagUrl = ['R-\\d+=https://tracker.example/{tag}'];
  const { page, csv } = await covered({ 'list.csv': list }, { tagUrl });
  for (const text of [page, csv]) {
    assert.match(text, 'https://tracker.example/R-5');
    assert.match(text, 'Examples (line 15)');
    assert.match(text, /Nameless.*ine 3.*no id.*Twice.*ine 4.*same id.*Total.*ine 5.*a total/s);
  }
});

test('in a needs.json only requirement types count, and an option names others', async () => {
  const types = ['req', 'sw_req', 'impl', 'test', 'spec', 'change_request'];
  const needs = Object.fromEntries(types.map((type, at) => [`N_${at}`, { type }]));
  const files = { 'n.json': JSON.stringify({ versions: { 1: { needs } } }) };
  const usual = await covered(files, { requirements: 'n.json' });
  assert.equal(Object.keys(usual.states).filter(Boolean), ['N_0', 'N_1']);
  assert.match(usual.page, '“spec”: Needs of this type are not taken for requirements.');
  const more = await covered(files, { requirements: 'n.json', requirementsType: ['spec'] });
  assert.equal(Object.keys(more.states).filter(Boolean), ['N_0', 'N_1', 'N_4']);

  const none = JSON.stringify({ versions: { 1: { needs: { S_1: { type: 'story' } } } } });
  const { page } = await covered({ 'n.json': none }, { requirements: 'n.json' });
  assert.match(page, 'no need is a requirement; their types are story');
});

test('--needs-json never replaces a report of the run, even by force', async () => {
  const cwd = tree({ ...FILES, 'run.json': '[]' });
  const options = { ...OPTIONS, cwd, results: ['run.json'], needsJson: 'run.json', force: true };
  assert.match(await generate(options).catch(String), 'which this run reads');
  assert.is(read(cwd, 'run.json'), '[]');
});

async function findings(files, options) {
  const result = await check({ gherkinPath: 'features', cwd: tree(files), ...options });
  return result.findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`);
}

test('check reports both kinds of gap, and nothing about a covered requirement', async () => {
  const files = { ...FILES, 'tags.properties': 'smoke=\nsecret=\nR-99=\nR-2b=' };
  const options = { ...OPTIONS, tagDictionary: 'tags.properties', excludeTags: ['secret'] };
  assert.equal(await findings(files, options), [
    'features/a.feature:6 unknown-requirement',
    'list.csv:10 uncovered-requirement',
  ]);
});

test('check reports an id that is used twice in any case, and can require ids', async () => {
  const files = {
    'features/a.feature': '@id:a\nFeature: A\n  Scenario: None\n  @id:b @id:B\n  Scenario: B',
    'features/b.feature': 'Feature: B\n  @id:A\n  Scenario: Twin',
  };
  assert.equal(await findings(files, {}), ['features/b.feature:2 duplicate-id']);
  const required = await findings(files, { requireIds: true, disable: ['duplicate-id'] });
  assert.equal(required, ['features/a.feature:3 missing-id']);
});

test('a tag looks like the ids by its shape, or by a prefix where they have no number', () => {
  const alike = (ids, names) => {
    const tags = names.split(' ').map((name) => ({ name: `@${name}`, line: 1 }));
    const feature = { tags, examples: [], rules: [], scenarios: [] };
    return unlistedTags([feature], ids).map(({ tag, meant }) => [tag.name, meant].join(' ').trim());
  };
  assert.equal(alike(['LIB-12'], 'LIB-12 lib_12 LIB-3.1 LIB-team WEB-12 v2 id:LIB-1 LIB-<n>'), [
    '@lib_12 LIB-12',
    '@LIB-3.1',
  ]);
  assert.equal(alike(['REQ_LOGIN'], 'REQ_LOGOUT required slow_test'), ['@REQ_LOGOUT']);
  assert.equal(alike(['P-1', 'S3-12', 'LIB-2a'], 'p1 P2 s3 LIB-team p_1 S3-13'), [
    '@p_1 P-1',
    '@S3-13',
  ]);
});

test.run();
