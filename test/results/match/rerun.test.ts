import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree } from '../../helpers/files.js';
import { recordedRun, resultPages } from '../../helpers/result-pages.js';
import { pagesOf, report, SHOP } from '../../helpers/several-runs.js';

const FIRST = report(['failed', 'passed', 'passed']);
const PASS = report(['passed']);
const rerun = (files, results = 'first') => pagesOf(files, results, { rerun: ['**/again*'] });
const payAfter = async (files, results?) => (await rerun(files, results)).statuses[0];

test('a real rerun clears what then passed, and a second --results clears nothing', async () => {
  const files = recordedRun('rerun');
  const { front, all, messages } = await resultPages(files, 'first.json', {
    rerun: ['rerun.json'],
  });
  assert.match(front, 'totals:: 4 passed, 1 failed');
  assert.is(all.match(/:status: passed\n.*\n *:retried:/g).length, 2);
  assert.equal(messages, []);
  const both = await resultPages(files, ['first.json', 'rerun.json']);
  assert.match(both.front, 'totals:: 2 passed, 3 failed');
  const overlapping = await resultPages(files, '*.json', { rerun: ['rerun.json'] });
  assert.match(overlapping.front, 'totals:: 4 passed, 1 failed');
});

for (const name of ['run.ndjson', 'run.json']) {
  test(`playwright-bdd's ${name} shows the worst project, and names it`, async () => {
    const { front, overview } = await resultPages(recordedRun('playwright-projects'), name);
    assert.match(front, 'totals:: 2 passed, 2 failed');
    assert.match(overview, /Drag a loaf.*It failed in firefox\./);
    assert.match(overview, /Keyboard.*It failed in chromium\./);
  });
}

test('only a case that had failed is marked as retried, and a new failure counts', async () => {
  const { statuses } = await rerun({ first: FIRST, again: report(['passed', 'passed', 'failed']) });
  assert.equal(statuses, ['passed retried', 'passed', 'failed']);
});

test('a rerun that is skipped, outdated, unclear, unmatched or older clears nothing', async () => {
  for (const again of [
    report(['skipped']),
    report(['passed'], { text: SHOP.replace('a till', 'a drawer') }),
    report(['broken']),
    PASS.replaceAll('a.feature', 'other.feature').replaceAll('Shop', 'Other'),
    report(['passed'], { day: 1 }),
    PASS.slice(0, -40),
  ]) {
    assert.is(await payAfter({ first: FIRST, again }), 'failed');
  }
});

/** The pages when each file was saved that many seconds into 1970. */
function savedAt(seconds, files) {
  const cwd = tree({ 'features/a.feature': SHOP, ...files });
  for (const name in seconds) utimesSync(join(cwd, name), seconds[name], seconds[name]);
  return pagesOf({}, 'first', { cwd, rerun: ['again'] });
}
const untimed = (status) => report([status], { day: null });

test('whatever the times of the files, a pass in a rerun is marked, on the top page too', async () => {
  for (const files of [
    { first: untimed('failed'), again: untimed('passed') },
    { first: FIRST, again: untimed('passed') },
    { first: untimed('failed'), again: PASS },
    { first: FIRST, again: PASS },
  ]) {
    for (const again of [10, 100, 110]) {
      const { statuses, front } = await savedAt({ first: 100, again }, files);
      assert.is(statuses[0], 'passed retried');
      assert.match(front, '1 of these passed only on a retry.');
    }
  }
});

test('a rerun with no time is left out if it holds what needed none, or older steps', async () => {
  const run = (statuses, text = SHOP) => report(statuses, { day: null, text });
  const older = SHOP.replace('a receipt', 'a slip');
  for (const again of [run(['passed', 'passed']), run(['passed', 'passed', 'passed'], older)]) {
    const { statuses, front } = await rerun({ first: FIRST, again });
    assert.equal(statuses, ['failed', 'passed', 'passed']);
    assert.match(front, 'this rerun is of another run');
  }
  const whole = run(['passed', 'passed', 'passed']);
  assert.is(await payAfter({ first: FIRST, again: whole }), 'passed retried');
});

test('a pass that only a rerun with no time has is no plain one', async () => {
  for (const status of ['skipped', null]) {
    const first = report([status, 'passed']);
    assert.is(await payAfter({ first, again: untimed('passed') }), 'passed retried');
  }
});

test('the top page says when no time shows that a rerun followed the run', async () => {
  const says = async (again) => (await rerun({ first: FIRST, again })).front.includes('left over');
  assert.ok(await says(untimed('passed')));
  assert.not.ok(await says(untimed('failed')));
  assert.not.ok(await says(report(['passed'], { day: 9 })));
});

test('a missing rerun is only a warning', async () => {
  const { front, messages } = await rerun({ first: FIRST });
  assert.not.match(front, 'warning');
  assert.is(messages.length, 1);
});

test('the latest of several reruns counts, by time and else by name', async () => {
  const again = (status, day) => report([status], { day });
  const timed = { first: FIRST, again1: again('passed', 4), again2: again('failed', 3) };
  assert.is(await payAfter(timed), 'passed retried');
  const named = { first: FIRST, again9: again('passed', null), again10: again('failed', null) };
  assert.is(await payAfter(named), 'failed');
});

test('a rerun in one project leaves the failure in another', async () => {
  const inProject = (project, status) => report([status], { project });
  const first = inProject('chromium', 'failed') + inProject('firefox', 'failed');
  const one = await rerun({ first, again: inProject('chromium', 'passed') });
  assert.is(one.statuses[0], 'failed retried');
  assert.match(one.feature, '`failed` in firefox; :gherkin:status:`passed` in chromium');
  assert.is(await payAfter({ first, again: PASS }), 'failed');
  const again = inProject('chromium', 'passed') + inProject('firefox', 'passed');
  assert.is(await payAfter({ first, again }), 'passed retried');
});

test('of runs with no names, a rerun must repeat all, or lie in the folder of its own', async () => {
  const files = { 'chrome/first': PASS, 'firefox/first': FIRST };
  const unsure = await rerun({ ...files, again: PASS }, '*/first');
  assert.is(unsure.statuses[0], 'failed');
  assert.match(unsure.feature, 'so the failure stands');
  assert.match(unsure.overview, 'It failed in firefox/first.');
  assert.is(await payAfter({ ...files, 'chrome/again': PASS }, '*/first'), 'failed');
  assert.is(await payAfter({ ...files, 'firefox/again': PASS }, '*/first'), 'passed retried');
  assert.is(await payAfter({ ...files, again1: PASS, again2: PASS }, '*/first'), 'passed retried');
});

test("pytest's JSON alone cannot clear a failure that only its XML shows", async () => {
  const files = recordedRun('pytest-soft-assertion');
  const xml = files['junit.xml'].replace(/<failure.*<\/failure>/s, '').replace('failures="1"', '');
  const all = { ...files, 'again.json': files['run.json'], 'again.xml': xml };
  const after = async (rerun) =>
    (await resultPages(all, ['run.json', 'junit.xml'], { rerun })).front;
  assert.match(await after(['again.json']), '1 failed');
  assert.not.match(await after(['again.*']), 'failed');
});

test('a rerun that knows only names does not pass an outdated case', async () => {
  const files = recordedRun('pytest-junit');
  const reworded = files['features/wholesale.feature'].replace(
    /^( *(?:Given|When|Then) .*)$/m,
    '$1 today',
  );
  const xml = files['junit.xml'].replace(/<failure.*?<\/failure>| failures="\d"/gs, '');
  const all = { ...files, 'features/wholesale.feature': reworded, 'junit.xml': xml };
  const { page } = await resultPages(all, 'run.json', { rerun: ['junit.xml'] });
  assert.match(page('wholesale'), 'totals: 1 outdated');
});

test('a failure outside the scenarios outlives the rerun', async () => {
  const events = [{ parseError: { message: 'no such keyword' } }];
  const { front, statuses } = await rerun({ first: report(['failed'], { events }), again: PASS });
  assert.is(statuses[0], 'passed retried');
  assert.match(front, 'Outside any scenario: Parse error');
});

test.run();
