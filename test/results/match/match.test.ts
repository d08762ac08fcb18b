import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { feature } from '../../helpers/features.js';
import { tree } from '../../helpers/files.js';
import { messagesOf, ndjson } from '../../helpers/reports.js';
import { match, matchReports, read } from '../../helpers/results.js';

const A = 'features/a.feature';
const ONE = 'Feature: F\n Scenario: S\n  Given x\n';
const TWINS = `${ONE} Scenario: S\n  Given x\n`;
const rows = (...values) =>
  `Feature: F\n Scenario Outline: O\n  Given <v>\n  Examples:\n   | v |\n${values.map((v) => `   | ${v} |\n`).join('')}`;

const matched = (files, ...runs) => matchReports(files, ...runs.map(ndjson));
const statuses = async (files, ...reports) => (await matched(files, ...reports)).statuses;

test('paths from other folders and systems find their file, not its namesake', async () => {
  const files = { 'features/eu/a b.feature': ONE, 'features/us/a b.feature': ONE };
  for (const uri of [
    'features/eu/a b.feature',
    './x/../features/eu/a b.feature',
    '../features/eu/a b.feature',
    '/ci/job/features/eu/a b.feature',
    'eu/a b.feature',
    'features\\eu\\a b.feature',
    'C:\\Job\\Features\\EU\\a b.feature',
    'file:///C:/job/features/eu/a%20b.feature',
    'classpath:features/eu/a%20b.feature',
  ]) {
    assert.equal(
      await statuses(files, messagesOf(ONE, ['passed'], uri)),
      ['passed', 'not-run'],
      uri,
    );
  }
  for (const uri of ['a b.feature', 'features/uk/a b.feature', 'features/a b.feature']) {
    const found = await matched(files, messagesOf(ONE, ['passed'], uri));
    assert.equal([found.statuses, found.warnings.length], [['not-run', 'not-run'], 1], uri);
  }
});

test('a path that fits loosely needs the name of the feature', async () => {
  const other = ONE.replace('Feature: F', 'Feature: G');
  const own = [{ ...feature(ONE, A), path: `shop/${A}` }];
  assert.equal(await statuses(own, messagesOf(ONE, ['passed'], `target/${A}`)), ['passed']);
  assert.equal(await statuses(own, messagesOf(other, ['passed'], `bank/${A}`)), ['not-run']);
  assert.equal(await statuses(own, messagesOf(other, ['passed'], `shop/${A}`)), ['passed']);
  const files = { 'features/eu/a.feature': ONE, 'features/us/a.feature': other };
  const bare = messagesOf(other, ['passed'], 'a.feature');
  assert.equal(await statuses(files, bare), ['not-run', 'passed']);
});

test('of two files in one report, only the closer is taken for a feature', async () => {
  const own = [{ ...feature(ONE, A), path: `shop/${A}` }];
  const both = [
    ...messagesOf(ONE, ['passed'], `bank/${A}`),
    ...messagesOf(ONE, ['skipped'], `shop/${A}`),
  ];
  assert.equal(await statuses(own, both), ['skipped']);
});

test('shards merge, and a failure stands in either order', async () => {
  const [first, second] = [messagesOf(TWINS, ['passed']), messagesOf(TWINS, [null, 'failed'])];
  assert.equal(await statuses(TWINS, first, second), ['passed', 'failed']);
  assert.equal(await statuses(TWINS, [...first, ...second]), ['passed', 'failed']);
  for (const [a, b, merged] of [
    ['passed', 'failed', 'failed'],
    ['passed', 'undefined', 'undefined'],
    ['passed', 'skipped', 'passed'],
  ]) {
    assert.equal(await statuses(ONE, messagesOf(ONE, [a]), messagesOf(ONE, [b])), [merged]);
    assert.equal(await statuses(ONE, messagesOf(ONE, [b]), messagesOf(ONE, [a])), [merged]);
  }
});

test("a run of today's wording replaces an outdated one", async () => {
  const old = messagesOf(ONE.replace('x', 'y'), ['failed']);
  assert.equal(await statuses(ONE, old), ['outdated']);
  assert.equal(await statuses(ONE, old, messagesOf(ONE, ['passed'])), ['passed']);
});

test('an equal row keeps its result when it ran alone and then moved', async () => {
  const text = rows(1, 1, 1);
  const run = messagesOf(text, [null, 'passed']);
  assert.equal(await statuses(`\n${text}`, run), ['not-run', 'passed', 'not-run']);
  assert.equal(await statuses(rows(2, 1, 1, 1), run), ['not-run', 'not-run', 'passed', 'not-run']);
});

test('a twin that ran alone does not pass for the twin that took its line', async () => {
  const found = await matched(`\n\n${TWINS}`, messagesOf(TWINS, [null, 'passed']));
  assert.equal(found.statuses, ['not-run', 'passed']);

  const steps = [{ keyword: 'Given ', name: 'x', line: 5, result: { status: 'passed' } }];
  const json = [{ uri: A, name: 'F', line: 1, elements: [{ name: 'S', line: 4, steps }] }];
  const { runs } = await read(tree({ report: JSON.stringify(json) }), 'report');
  assert.equal(match({ [A]: `\n\n${TWINS}` }, runs).statuses, ['not-run', 'passed']);
});

test('rows that are reordered, added or changed', async () => {
  const run = messagesOf(rows('a', 'b'), ['passed', 'failed']);
  assert.equal(await statuses(rows('b', 'a'), run), ['failed', 'passed']);
  assert.equal(await statuses(rows('c', 'a', 'b'), run), ['not-run', 'passed', 'failed']);
  assert.equal(await statuses(rows('c', 'b'), run), ['outdated', 'failed']);
  const equal = messagesOf(rows('a', 'a'), ['passed', 'failed']);
  assert.equal(await statuses(rows('a', 'c'), equal), ['passed', 'outdated']);
  assert.equal(await statuses(rows('a'), equal), ['failed']);
});

test('a changed value that no step uses is outdated too', async () => {
  const text = (value) => rows(`a | ${value}`).replace('| v |', '| v | note |');
  assert.equal(await statuses(text(2), messagesOf(text(1), ['passed'])), ['outdated']);
});

test('a step or background that is added or removed makes the case outdated', async () => {
  const longer = `${ONE}  Then y\n`;
  assert.equal(await statuses(longer, messagesOf(ONE, ['passed'])), ['outdated']);
  assert.equal(await statuses(ONE, messagesOf(longer, ['passed'])), ['outdated']);
  const prepared = ONE.replace('\n', '\n Background:\n  Given b\n');
  assert.equal(await statuses(prepared, messagesOf(ONE, ['passed'])), ['outdated']);
});

test('results with no scenario are counted in one warning for each report', async () => {
  const gone = messagesOf(rows(1, 2, 3, 4, 5), Array(5).fill('passed'));
  const found = await matched(ONE, gone, messagesOf(ONE, ['passed'], 'b.feature'));
  assert.equal(found.statuses, ['not-run']);
  assert.equal(
    found.warnings.map(({ path, severity, message }) => [path, severity, message.split(':')[0]]),
    [
      ['0', 'warning', '5 results match no scenario'],
      ['1', 'warning', '1 result matches no scenario'],
    ],
  );
});

test('the time of the run', async () => {
  const { results } = await matched(ONE, messagesOf(ONE, ['passed']));
  assert.equal([results.startedAt, results.milliseconds], ['1970-01-02T00:00:00.000Z', 2500]);
});

test('whatever moves, and whatever was left out of the run, each case keeps its status', async () => {
  const scenario = fc.record({
    name: fc.constantFrom('A', 'B'),
    step: fc.constantFrom('x', 'y'),
    status: fc.constantFrom('passed', 'failed', null),
    gap: fc.nat(3),
  });
  const property = fc.asyncProperty(fc.array(scenario, { maxLength: 6 }), async (scenarios) => {
    const write = (moved) =>
      `Feature: F\n${scenarios.map(({ name, step, gap }) => `${'\n'.repeat(moved ? gap : 0)}Scenario: ${name}\nGiven ${step}\n`).join('')}`;
    const recorded = scenarios.map(({ status }) => status);
    const run = messagesOf(write(false), recorded);
    const truth = recorded.map((status) => status ?? 'not-run');
    assert.equal(await statuses(write(false), run), truth);
    assert.equal(await statuses(write(true), run), truth);
  });
  await fc.assert(property, { seed: 7, numRuns: 150 });
});

test.run();
