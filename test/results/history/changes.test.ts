import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pagesOf, report, SHOP } from '../../helpers/several-runs.js';

const NOW = report(['failed', 'passed', 'passed'], { day: 9 });
const withHistory = (files, options = {}) =>
  pagesOf({ 'runs/now': NOW, ...files }, 'runs/now', { history: ['runs/**'], ...options });
const stripOfPay = ({ feature }) =>
  /history:: .*\n\n((?:.+\n)+)/.exec(feature)?.[1].match(/(?<=^ +)\S+/gm);
const named = (section) => section.match(/(?<=(?:scenario|row):`)\w+/g) ?? [];

test('runs are in the order of their times, and the overview names what changed', async () => {
  const pages = await withHistory({
    'runs/a': report(['passed', 'failed', 'passed'], { day: 5 }),
    'runs/b': report(['skipped', 'passed', 'undefined'], { day: 3 }),
  });
  assert.equal(stripOfPay(pages), ['skipped', 'passed', 'failed']);
  assert.match(pages.section('Trend'), /01-03.*01-05.*2 passed, 1 failed.*This run/s);
  assert.equal(named(pages.section('Newly failing')), ['Pay']);
  assert.equal(named(pages.section('Mended')), ['Refund']);
  assert.equal(named(pages.section('Flaky')), ['Refund']);
  assert.equal(pages.messages, []);
});

test('runs with no times are in the order of their names', async () => {
  const pages = await withHistory({
    'runs/10': report(['pending'], { day: null }),
    'runs/9': report(['passed'], { day: null }),
  });
  assert.equal(stripOfPay(pages), ['passed', 'pending', 'failed']);
});

test('neither the current run nor a copy of it counts twice', async () => {
  const pages = await withHistory({ 'runs/copy': NOW, 'runs/old': report(['passed']) });
  assert.equal(stripOfPay(pages), ['passed', 'failed']);
});

test('a result with other steps makes nothing flaky', async () => {
  const text = SHOP.replace('a till', 'a drawer');
  const pages = await withHistory({ 'runs/a': report(['passed'], { text }) });
  assert.equal(stripOfPay(pages), ['outdated', 'failed']);
  assert.equal(named(pages.section('Newly failing')), ['Pay']);
  assert.is(pages.section('Flaky'), '');
});

test('the shards of an earlier run are one run', async () => {
  const pages = await withHistory({
    'runs/1/a': report(['passed']),
    'runs/1/b': report([null, 'failed', 'passed']),
  });
  assert.equal(stripOfPay(pages), ['passed', 'failed']);
  assert.match(pages.section('Trend'), '2 passed, 1 failed');
});

test('a broken or later report is named, and changes no result', async () => {
  const pages = await withHistory({
    'runs/cut': report(['passed']).slice(0, -40),
    'runs/later': report(['passed'], { day: 20 }),
  });
  assert.match(pages.section('Trend'), /report cut: .*report later: it started after/s);
  assert.equal(pages.statuses, ['failed', 'passed', 'passed']);
  assert.not.match(pages.front, 'warning');
});

test('a hidden scenario is neither named nor counted', async () => {
  const files = { 'runs/a': report(['failed', 'passed', 'failed']) };
  assert.match((await withHistory(files)).section('Mended'), 'Launder');
  const pages = await withHistory(files, { tags: 'not @secret' });
  assert.not.match(pages.all, 'Launder');
  assert.not.match(pages.section('Trend'), '2 failed');
});

const SECTIONS = ['Newly failing', 'Still failing', 'Mended', 'Flaky', 'Possibly flaky'];
const listing = (pages, name = 'Pay') =>
  SECTIONS.filter((title) => named(pages.section(title)).includes(name));
const untimed = (status, options = {}) =>
  report([status, 'passed', 'passed'], { day: null, ...options });
const again = (status) => report([status], { day: null });

/** `P` and `F` for each run of Pay, today's last. */
function afterRuns(letters) {
  const runs = [...letters].map((letter, at) =>
    report([letter === 'P' ? 'passed' : 'failed'], { day: at + 2 }),
  );
  const files = Object.fromEntries(runs.map((run, at) => [`runs/${at}`, run]));
  return pagesOf(files, `runs/${runs.length - 1}`, { history: ['runs/*'] });
}

test('one flip is a regression or a mend, and only repeated flips are flaky', async () => {
  for (const [letters, sections] of Object.entries({
    PPF: ['Newly failing'],
    FFP: ['Mended'],
    PFF: ['Still failing'],
    PFFP: ['Mended'],
    PFP: ['Mended', 'Flaky'],
    PFPFP: ['Flaky'],
    PPFFPPFF: ['Still failing', 'Flaky'],
    PFPFPPPPPPPPPP: [],
  }))
    assert.equal(listing(await afterRuns(letters)), sections, letters);
});

test('a failure that lasts is listed with the run in which it began', async () => {
  assert.match((await afterRuns('FPFFF')).section('Still failing'), 'since 1970-01-04');
  assert.match((await afterRuns('FF')).section('Still failing'), /since 1970-01-02.* or earlier/);
});

test('what passed only on its rerun is flaky, and not mended', async () => {
  const files = { now: untimed('failed'), again: again('passed'), 'runs/1': report(['failed']) };
  const pages = await pagesOf(files, 'now', { rerun: ['again'], history: ['runs/*'] });
  assert.equal(listing(pages), ['Flaky']);
  assert.match(pages.section('Flaky'), 'Passed only on a retry: This run.');
});

test('a disagreement is flaky within one project, and not between two', async () => {
  const today = async (a, b, projects = []) => {
    const files = {
      [a]: untimed('passed', { project: projects[0] }),
      [b]: untimed('failed', { project: projects[1] }),
      'runs/1': report(['passed']),
    };
    return listing(await pagesOf(files, [a, b], { history: ['runs/*'] })).includes('Flaky');
  };
  assert.is(await today('a', 'b', ['chrome', 'chrome']), true);
  assert.is(await today('try-1', 'try-2'), true);
  assert.is(await today('try-1', 'try-2', ['chrome', 'firefox']), false);
  assert.is(await today('chrome', 'firefox'), false);
});

test('a rename is not other steps', async () => {
  const text = SHOP.replace('Pay', 'Settle');
  const pages = await withHistory({
    'runs/1': report(['failed'], { text }),
    'runs/2': report(['passed'], { text, day: 3 }),
  });
  assert.equal(stripOfPay(pages), ['failed', 'passed', 'failed']);
  assert.equal(listing(pages), ['Newly failing', 'Flaky']);
});

test('an archived rerun joins its run, however it is named', async () => {
  for (const [one, rerun, two] of [
    ['1.json', '1-rerun.json', '2.json'],
    ['report-1.json', 'rerun-1.json', 'report-2.json'],
    ['1/report.json', '1/rerun.json', '2/report.json'],
    ['1/report.json', '1/retry/report.json', '2/report.json'],
    ['1/now.json', '1/again.json', '2/now.json'],
    ['1a.json', '1b.json', '2a.json'],
  ]) {
    const files = {
      now: report(['passed'], { day: 9 }),
      again: report([null, 'passed'], { day: 9 }),
      [`runs/${one}`]: untimed('failed'),
      [`runs/${rerun}`]: again('passed'),
      [`runs/${two}`]: untimed('skipped'),
    };
    const pages = await pagesOf(files, 'now', { rerun: ['again'], history: ['runs/**'] });
    assert.equal(stripOfPay(pages), ['passed', 'skipped', 'passed'], rerun);
    assert.match(
      pages.section('Trend'),
      /3 passed\s+.*\s+1 of these passed only on a retry/,
      rerun,
    );
    assert.equal(listing(pages), ['Flaky'], rerun);
  }
});

test('a row that was put above a failing one makes nothing newly fail', async () => {
  const junit = (rows, withSteps) => {
    const cases = Object.entries(rows).map(([cell, status], at) => {
      const step = `${`Given ${cell} holds`.padEnd(76, '.')}${status}`;
      return `<testcase classname="A" name="Rows - #1.${at + 1}">
        ${status === 'failed' ? '<failure message="no"/>' : ''}
        ${withSteps ? `<system-out>${step}</system-out>` : ''}</testcase>`;
    });
    return `<testsuite name="Cucumber">${cases.join('')}</testsuite>`;
  };
  for (const withSteps of [true, false]) {
    const files = {
      'features/a.feature':
        'Feature: A\nScenario Outline: Rows\nGiven <c> holds\nExamples:\n|c|\n|AT|\n|US|\n|FR|',
      'now.xml': junit({ AT: 'passed', US: 'failed', FR: 'passed' }, withSteps),
      'runs/1.xml': junit({ US: 'failed', FR: 'passed' }, withSteps),
    };
    const pages = await pagesOf(files, 'now.xml', { history: ['runs/*'] });
    assert.equal(listing(pages, 'Rows'), ['Still failing']);
  }
});

test.run();
