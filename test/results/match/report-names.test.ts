import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { recordedRun, resultPages } from '../../helpers/result-pages.js';
import { pagesOf, report } from '../../helpers/several-runs.js';

const PASS = report(['passed']);
const FAIL = report(['failed']);

test('a rerun replaces the result of the browser that its path names, and no other', async () => {
  const layouts = [
    (browser, run) => `${run}-${browser}.ndjson`,
    (browser, run) => `${run}/${browser}.ndjson`,
    (browser, run) => `${browser}/${run}/run.ndjson`,
  ];
  for (const path of layouts) {
    const first = { [path('chrome', 'first')]: PASS, [path('firefox', 'first')]: FAIL };
    const after = async (...rerun) => {
      const files = { ...first, ...Object.fromEntries(rerun.map((name) => [name, PASS])) };
      return (await pagesOf(files, Object.keys(first), { rerun })).statuses[0];
    };
    assert.is(await after(path('firefox', 'again')), 'passed retried');
    assert.is(await after(path('chrome', 'again'), path('chrome', 'third')), 'failed');
  }
});

test('a number, or a word that is missing, ties a rerun to no report', async () => {
  for (const [passed, failed, again] of [
    ['run-2', 'run-1', 'again-1'],
    ['mobile-chrome', 'chrome', 'again'],
    ['firefox', 'chrome-report', 'again-report'],
  ]) {
    const files = { [passed]: PASS, [failed]: FAIL, [again]: PASS };
    const { statuses } = await pagesOf(files, [passed, failed], { rerun: [again] });
    assert.is(statuses[0], 'failed');
  }
});

test('a stale rerun clears nothing through its twin that has no time', async () => {
  const files = {
    first: report(['failed'], { day: 5 }),
    'again.ndjson': PASS,
    'again.jsonl': report(['passed'], { day: null }),
  };
  const { statuses, front } = await pagesOf(files, 'first', { rerun: ['again.*'] });
  assert.is(statuses[0], 'failed');
  assert.match(front, 'again.jsonl');
});

test("pytest's XML shows that a rerun is stale, though the JSON has no time", async () => {
  const files = recordedRun('pytest-soft-assertion');
  const stale = files['junit.xml']
    .replace(/<failure.*<\/failure>/s, '')
    .replace('failures="1"', '')
    .replace(/timestamp="\d+/, 'timestamp="2001');
  const all = { ...files, 'again.json': files['run.json'], 'again.xml': stale };
  const { front } = await resultPages(all, ['run.json', 'junit.xml'], { rerun: ['again.*'] });
  assert.match(front, '1 failed');
});

test('a scenario that always fails in one browser is neither flaky nor newly failing', async () => {
  for (const path of [
    (browser, run) => `old/${run}/${browser}.ndjson`,
    (browser, run) => `old/${browser}/${run}.ndjson`,
    (browser, run) => `old/${browser}-${run}.ndjson`,
  ]) {
    const files = {};
    for (const day of [2, 3, 4]) {
      const name = (browser) => (day === 4 ? `${browser}.ndjson` : path(browser, day));
      files[name('firefox')] = report(['failed'], { day });
      files[name('webkit')] = report(['passed'], { day });
    }
    const { section } = await pagesOf(files, '*.ndjson', { history: ['old/**'] });
    assert.is(section('Flaky') + section('Newly failing'), '');
    assert.is(section('Trend').match(/1 failed/g).length, 3);
  }
});

test('an earlier report with no time stays with its twin that has one', async () => {
  const files = { now: report(['passed'], { day: 9 }) };
  for (const [name, status, day] of [
    ['mon', 'passed', 5],
    ['fri', 'failed', 7],
  ]) {
    files[`old/${name}.jsonl`] = report([status], { day: null });
    files[`old/${name}.ndjson`] = report([status], { day });
  }
  const { feature } = await pagesOf(files, 'now', { history: ['old/*'] });
  assert.not.match(feature, /failed .*\n +passed (?!This run)/);
  assert.match(feature, /passed .*01-05.*\n +failed .*01-07/);
});

test.run();
