/** The sheet: what it holds, how it is read back, and what the pages show of it. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cli, read } from '../../helpers/cli.js';
import { tree, writeTree } from '../../helpers/files.js';
import { resultPages } from '../../helpers/result-pages.js';
import { csvOf, manualResultsIn, newRows, rowsIn, saveSheet } from '../../helpers/sheet.js';

const DOORS = `Feature: Doors
  Background:
    Go to the hall.
    Given a door
  # Ask the janitor.
  @manual @REQ-1
  Scenario: Close
    Stand clear.

    When I push it
      | force | 3 |
  @manual
  Scenario Outline: Knock
    When I knock <n> times
    Examples: Polite
      | n |
      | 2 |
    @secret
    Examples:
      | n   |
      | 777 |
  Scenario: Automatic
    When a robot comes
`;
const FILES = { 'features/doors.feature': DOORS };
const MANUAL = { tags: '@manual and not @secret' };
const ANN = { Tester: 'Ann', Date: '2026-03-04', Note: 'It *squeaks*,\n- a "little"' };

async function readBack(text) {
  const { statuses, problems } = await manualResultsIn(
    tree({ ...FILES, 'manual.csv': text }),
    MANUAL,
  );
  return [statuses, ...problems.map(({ line, message }) => `${line ?? ''}: ${message}`)];
}

const filled = async () =>
  saveSheet(tree(FILES), (_, at) => ({ ...ANN, Status: ['passed', 'failed'][at] }), MANUAL);

test('the command prints what to do for each case, and nothing that is hidden', () => {
  const { stdout, stderr, status } = cli(tree(FILES), ['sheet', 'features', '--tags', MANUAL.tags]);
  assert.equal([status, stderr], [0, 'The sheet has 2 cases.\n']);
  assert.match(stdout, /^\ufeffFeature,Scenario,Example,What to do,Status,Tester,Date,Note,/);
  assert.equal(
    rowsIn(stdout).map((row) => [row.Scenario, row.Example, row['What to do'], row.Status]),
    [
      [
        'Close',
        '',
        'Stand clear.\nGo to the hall.\nGiven a door\nWhen I push it\n    | force | 3 |',
        '',
      ],
      ['Knock', 'Polite: n = 2', 'Go to the hall.\nGiven a door\nWhen I knock 2 times', ''],
    ],
  );
  assert.not.match(stdout, /janitor|777 |robot/);
});

test('a feature that cannot be read gives no sheet', () => {
  const { stdout, status } = cli(tree({ ...FILES, 'features/x.feature': '?' }), [
    'sheet',
    'features',
  ]);
  assert.equal([stdout, status], ['', 1]);
});

test('it is read as a spreadsheet saves it', async () => {
  const rows = await filled();
  const reversed = (row) => Object.fromEntries(Object.entries(row).reverse());
  for (const text of [
    csvOf(rows, ';'),
    csvOf(rows, '\t').replaceAll('\r\n', '\r'),
    `sep=;\n${csvOf(rows, ';')}`,
    csvOf(rows).toUpperCase(),
    csvOf(rows.toReversed().map((row) => ({ Room: '1', ...reversed(row) }))),
    `[Draft] Release 2,,\n\n${csvOf(rows)},,,\nTotal,,,,2\n`,
    csvOf(rows.slice(1)) + csvOf(rows.slice(0, 1).map(reversed)),
    csvOf(rows.map(({ Status, Fingerprint }) => ({ Status, Fingerprint }))).replace(/^/, 'Title\n'),
    csvOf(rows).replace('passed', 'Bestanden').replace('failed', ' NOK '),
    Buffer.from(csvOf(rows, '\t'), 'utf16le'),
  ]) {
    assert.equal(await readBack(text), ['passed failed'], String(text));
  }
});

test('an empty, unknown, doubled or damaged row is never a pass', async () => {
  const [close, knock] = await filled();
  const first = (...rows) => readBack(csvOf(rows));
  assert.equal(await first({ ...close, Status: '' }), ['not-run not-run']);
  assert.equal(await first({ ...close, Status: 'passed?' }), [
    'not-run not-run',
    '2: the status "passed?" is not understood; write passed, failed or skipped',
  ]);
  assert.equal(await first(close, close), [
    'not-run not-run',
    '8: this row repeats line 2, so neither counts as a pass',
  ]);
  assert.is((await first({ ...knock, Status: 'passed' }, knock))[0], 'not-run failed');
  assert.is(
    (await first(close, { ...close, Scenario: 'Shut', Status: 'fail' }))[0],
    'failed not-run',
  );
  const [statuses, warning] = await first(
    { ...close, Fingerprint: close.Fingerprint.slice(0, -1) },
    knock,
  );
  assert.is(statuses, 'not-run failed');
  assert.match(warning, '1 result matches no scenario: "Close" (manual.csv:2)');
});

test('a sheet that is unclear as a whole is refused at its line', async () => {
  const csv = csvOf(await filled());
  for (const [text, message] of [
    [csv.replace('Status', 'Verdict'), '1: the sheet has no column "Status"'],
    [csv.replace('Tester', 'status'), '1: the sheet has two columns "Status"'],
    [`${csv}"Doors,`, '12: a quoted cell starts here and is not closed'],
  ]) {
    assert.equal(await readBack(text), ['not-run not-run', message]);
  }
});

test('the page, the failures, the coverage and the matrix say who tested, when, and the note', async () => {
  const files = { ...FILES, 'manual.csv': csvOf(await filled()), 'r.csv': 'id\nREQ-1' };
  const said = 'Manual result by Ann (2026-03-04): It *squeaks*, - a "little"';
  for (const directives of [true, false]) {
    const { page, overview, messages } = await resultPages(files, 'manual.csv', {
      requirements: 'r.csv',
      directives,
    });
    assert.equal(messages, []);
    for (const text of [page('doors'), overview, page('coverage')]) assert.match(text, said);
    assert.match(overview, '2 results are manual.');
    assert.not.match(overview, /matched by name|gives no message/);
  }
  const cwd = tree(files);
  cli(cwd, ['features', 'out', '--results', 'manual.csv', '--requirements', 'r.csv']);
  const [matrix] = readdirSync(join(cwd, 'out/gherkin-assets'));
  assert.is(rowsIn(read(cwd, 'out/gherkin-assets', matrix))[0].Note, `passed: ${said}`);
});

test('the tester and the note of a hidden scenario are not published', async () => {
  const files = { ...FILES, 'manual.csv': csvOf(await filled()), 'r.csv': 'id\nREQ-1' };
  const options = { requirements: 'r.csv', tags: 'not @manual' };
  assert.not.match((await resultPages(files, 'manual.csv', options)).all, /Ann|squeaks|Knock/);
});

test('earlier sheets are the history', async () => {
  const rows = await filled();
  const failing = csvOf(rows.map((row) => ({ ...row, Status: 'failed' })));
  const files = { ...FILES, 'manual.csv': csvOf(rows), 'old/1.csv': failing };
  const { page, messages } = await resultPages(files, 'manual.csv', { history: ['old/*.csv'] });
  assert.equal(messages, []);
  assert.match(page('doors'), /failed.*1\.csv/);
});

test('sheets are in the order of their dates, unless a date could mean two days', async () => {
  const rows = await filled();
  for (const [jan, feb, order] of [
    ['2026-01-20', '4.2.2026', /jan\.csv.*feb\.csv/s],
    ['01/02/2026', '02/02/2026', /feb\.csv.*jan\.csv/s],
  ]) {
    const on = (date) => csvOf(rows.map((row) => ({ ...row, Date: date })));
    const files = {
      ...FILES,
      'manual.csv': csvOf(rows),
      'old/jan.csv': on(jan),
      'old/feb.csv': on(feb),
    };
    const { page } = await resultPages(files, 'manual.csv', { history: ['old/*.csv'] });
    assert.match(/Last runs.*?This run/s.exec(page('doors'))[0], order);
  }
});

test('--from keeps added columns, also where the result no longer holds', async () => {
  const [close, knock] = await filled();
  const csv = csvOf([
    { ...close, Room: '=1', Desk: 'a' },
    { ...knock, Status: '', Room: '2', Desk: 'b' },
  ]);
  const cwd = tree({
    'features/doors.feature': DOORS.replace('I knock', 'I ring'),
    'manual.csv': `${csv.replace('Desk', 'Room').trimEnd()},aside`,
  });
  const next = () =>
    cli(cwd, ['sheet', 'features', '--tags', MANUAL.tags, '--from', 'manual.csv']).stdout;
  const first = next();
  assert.match(first, ',Note,Room,Room,,File,');
  assert.match(first, ",'=1,a,,features/");
  assert.match(first, ',,,,,2,b,aside,features/');
  writeTree(cwd, { 'manual.csv': first });
  assert.is(next(), first);
});

test('--from carries over what still holds, and a config file’s `from` is not that', async () => {
  const cwd = tree({ ...FILES, 'gherkindoc.config.json': '{"from": "v1"}' });
  await saveSheet(cwd, (_, at) => ({ ...ANN, Status: ['Pass', 'pass', 'hm', 'fail'][at] }));
  const edited = DOORS.replace('Close', 'Shut').replace('| 2 |', '| 3 |');
  writeTree(cwd, { 'features/doors.feature': edited });
  const { stdout, stderr } = cli(cwd, ['sheet', 'features', '--from', 'manual.csv']);
  assert.match(stderr, 'The sheet has 4 cases, 2 with a result from manual.csv.');
  const rows = rowsIn(stdout);
  assert.equal(
    rows.map((row) => `${row.Status} ${row.Tester}`),
    ['Pass Ann', ' ', ' ', 'fail Ann'],
  );
  assert.is(rows[0].Note, ANN.Note.replace('-', "'-"));
  assert.is(cli(cwd, ['sheet', 'features']).status, 0);
  assert.is(cli(cwd, ['sheet', 'features', '--from', 'none.csv']).stdout, '');
});

test('one sheet serves several suites, and none takes a row of another', async () => {
  const suites = ['shop', 'billing'].map((name) => ({
    name,
    gherkinPath: `${name}/features`,
    results: ['manual.csv'],
  }));
  const cwd = tree({
    'shop/features/doors.feature': DOORS,
    'billing/features/doors.feature': DOORS,
    'gherkindoc.config.json': JSON.stringify({ suites, ...MANUAL }),
  });
  const [close, knock, , other] = rowsIn(cli(cwd, ['sheet']).stdout);
  assert.equal([close.Suite, other.Suite], ['shop', 'billing']);
  const rows = [{ ...close, Status: 'passed' }, knock, { ...other, Status: 'failed' }];
  writeTree(cwd, { 'manual.csv': csvOf(rows) });
  const carried = rowsIn(cli(cwd, ['sheet', '--from', 'manual.csv']).stdout);
  assert.equal(
    carried.map(({ Status }) => Status),
    ['passed', '', '', 'failed'],
  );
  const together = await manualResultsIn(cwd, {
    gherkinPath: undefined,
    results: undefined,
    suites,
    ...MANUAL,
  });
  assert.equal([together.statuses, together.problems], ['not-run failed passed not-run', []]);
  const alone = await manualResultsIn(cwd, { gherkinPath: 'billing/features', ...MANUAL });
  assert.is(alone.statuses, 'not-run not-run');
  assert.match(alone.problems[0].message, 'not understood');
});

const TITLES = ['=1+1', '+1', '-1', '@SUM(A1)', '007', '1/2', '1e5', 'a;=2', 'Größe "é", 返金'];
const hasOffice = spawnSync('soffice', ['--version']).status === 0;

(hasOffice ? test : test.skip)('a sheet survives a round trip through LibreOffice', async () => {
  const scenarios = TITLES.map((title) => `Scenario: ${title}\n =A1\n * pay\n  """\n  -5\n  """\n`);
  const cwd = tree({ 'features/a.feature': `Feature: 2026\n${scenarios.join('')}` });
  const rows = await saveSheet(cwd, (_, at) => ({ ...ANN, Status: at % 2 ? 'failed' : 'passed' }));
  const profile = `-env:UserInstallation=${pathToFileURL(join(cwd, 'profile'))}`;
  const office = (...words) =>
    execFileSync('soffice', [profile, '--headless', ...words], { cwd, stdio: 'pipe' });
  // As it opens with commas and UTF-8, and with the detection of special numbers on.
  office('--infilter=CSV:44,34,76,1,,1033,false,true', '--convert-to', 'fods', 'manual.csv');
  const workbook = read(cwd, 'manual.fods');
  assert.not.match(workbook, /table:formula|value-type="(?:float|percentage|time)"/);
  assert.is(workbook.match(/value-type="date"/g).length, 2 * TITLES.length);
  office(
    '--convert-to',
    'csv:Text - txt - csv (StarCalc):59,34,76',
    '--outdir',
    'saved',
    'manual.fods',
  );
  const saved = read(cwd, 'saved/manual.csv');
  const withoutDate = (all) => all.map((row) => ({ ...row, Date: '' }));
  assert.equal(withoutDate(rowsIn(saved, ';')), withoutDate(rowsIn(csvOf(rows))));
  writeFileSync(join(cwd, 'manual.csv'), saved);
  const { statuses, problems } = await manualResultsIn(cwd);
  assert.equal([statuses, problems], [rows.map(({ Status }) => Status).join(' '), []]);
  assert.is((await newRows(cwd, { from: 'manual.csv' }))[1].Status, 'failed');
});

test.run();
