import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pagesOf, report, SHOP } from '../../helpers/several-runs.js';

const NOW = report(['failed', 'passed', 'passed'], { day: 9 });
const withHistory = (files, options = {}) =>
  pagesOf({ 'runs/now': NOW, ...files }, 'runs/now', { history: ['runs/**'], ...options });
const stripOfPay = ({ feature }) =>
  /history:: .*\n\n((?:.+\n)+)/.exec(feature)?.[1].match(/(?<=^ +)\S+/gm);
const named = (section) => section.match(/(?<=scenario:`)\w+/g) ?? [];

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

test.run();
