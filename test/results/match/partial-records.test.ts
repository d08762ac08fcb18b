/** Reports that hold only a part of a case keep its result, and the top page says so. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit } from '../../helpers/named-reports.js';
import { matchReports } from '../../helpers/results.js';
import { KINDS, step } from '../../helpers/small-runs.js';

async function outcome(feature, report) {
  const { statuses, results } = await matchReports(feature, report);
  return [...statuses, results.blindSpots.some((each) => each.includes('lacks some values'))];
}

/** As cucumber-js 8 to 10 list steps. */
const cut = (...steps) => {
  const lines = steps.map(
    ([text, status]) => `${text.padEnd(80, '.').slice(0, 77 - status.length)}...${status}`,
  );
  return junit('F', ['S'], { body: () => `<system-out>${lines.join('\n')}</system-out>` });
};
const LONG = `${'a loaf of rye, '.repeat(6)}and butter`;
const feature = (text) => `Feature: F\nScenario: S\nGiven ${text}\n`;

test('a step that a listing cuts short is compared as far as it goes', async () => {
  for (const status of ['passed', 'skipped', 'undefined'])
    assert.equal(await outcome(feature(LONG), cut([`Given ${LONG}`, status])), [status, true]);
  const report = cut([`Given ${LONG}`, 'passed']);
  assert.is((await outcome(feature(LONG.replace('rye', 'oat')), report))[0], 'outdated');
  assert.equal(await outcome(feature('x'), cut(['Given x', 'passed'])), ['passed', false]);
  const french = `# language: fr\nFonctionnalité: F\nScénario: S\nLorsqu'${LONG}\n`;
  assert.equal(await outcome(french, cut([`Lorsqu'${LONG}`, 'passed'])), ['passed', true]);
});

test('a listing that cuts nothing shows a change at the end of a long step', async () => {
  const report = junit('F', ['S'], {
    body: () => `<system-out>Given ${LONG}...passed</system-out>`,
  });
  assert.equal(await outcome(feature(LONG), report), ['passed', false]);
  assert.equal(await outcome(feature(`${LONG}milk`), report), ['outdated', false]);
});

test('listed steps follow a row that has moved, and a deleted row fails no other', async () => {
  const rows = (cells) =>
    `Feature: F\nScenario Outline: S\nGiven <a>\nExamples:\n|a|\n|${[...cells].join('|\n|')}|\n`;
  const body = (at) =>
    `<system-out>${`Given ${'abc'[at]}`.padEnd(76, '.')}${at ? 'passed' : 'failed'}</system-out>`;
  for (const name of [
    (n) => `S - #1.${n}`,
    (n) => `S - Examples - Example #1.${n}`,
    (n) => `S #${n}`,
  ]) {
    for (const [cells, expected, strays] of [
      ['cab', 'passed failed passed', 0],
      ['xabc', 'not-run failed passed passed', 0],
      ['xbc', 'outdated passed passed', 0],
      ['bc', 'passed passed', 1],
    ] as const) {
      const report = junit('F', [1, 2, 3].map(name), { body });
      const { statuses, results, totals } = await matchReports(rows(cells), report);
      assert.equal([statuses.join(' '), results.strays.length], [expected, strays], name(cells));
      assert.is(totals.failed, Number(cells.includes('a')));
    }
  }
});

test('an empty report is not said to be of any runner', async () => {
  const { results } = await matchReports(KINDS, '<testsuite name="shop.BreadTest" tests="0"/>');
  assert.equal(results.blindSpots, []);
});

test('rows that have only numbers', async () => {
  const report = junit('Bread prices', ['Each kind #1', 'Each kind #2']);
  assert.equal(await outcome(KINDS, report), ['passed', 'passed', true]);
});

test("a column that Karate's steps use as a variable", async () => {
  for (const [written, ran, isPartial] of [
    ['kind', 'kind', true],
    ['<kind>', 'rye', false],
  ]) {
    const text = `Feature: F\nScenario Outline: S\n* def a = ${written}\nExamples:\n|kind|\n|rye|\n`;
    const elements = [
      { type: 'scenario', name: 'S', line: 6, steps: [step('*', `def a = ${ran}`, 3)] },
    ];
    const report = JSON.stringify([{ uri: 'features/a.feature', name: 'F', elements }]);
    assert.equal(await outcome(text, report), ['passed', isPartial]);
  }
});

test.run();
