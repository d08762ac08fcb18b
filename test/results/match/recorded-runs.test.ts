/** Runs in which a failure is easy to mistake for a pass. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree } from '../../helpers/files.js';
import { recordedRun, resultPages } from '../../helpers/result-pages.js';
import { match, read } from '../../helpers/results.js';

async function outcome(name, report, edit = (text) => text) {
  const files = recordedRun(name);
  files[report] = edit(files[report]);
  const { runs } = await read(tree(files), report);
  return { ...match(files, runs), ...(await resultPages(files, report)) };
}

test("Ruby's Around hook fails its scenario", async () => {
  const { statuses, page } = await outcome('ruby-around-hook', 'run.json');
  assert.equal(statuses, ['passed', 'failed']);
  assert.match(page('checkout'), /Around hook\s+:status: failed\s+the audit log was left open/);
});

for (const report of ['run.json', 'junit.xml']) {
  test(`rows that behave added during the run count for their outline: ${report}`, async () => {
    const { statuses, page, front, messages } = await outcome('behave-added-rows', report);
    assert.equal([statuses, messages], [['passed', 'passed', 'passed', 'passed', 'failed'], []]);
    assert.match(page('prices'), /outline:: Several loaves\n(?: +:.*\n)*? +:status: failed/);
    assert.match(page('prices'), /examples::.*\n(?: +:.*\n)*? +:status: failed/);
    assert.match(page('prices'), /Added row 1.4: Then the price[\s\S]*the till says 24, not 20/);
    assert.match(front, '4 passed, 1 failed');
  });
}

test('a last row that was deleted or put in a comment was not added by a hook', async () => {
  const files = recordedRun('behave-added-rows');
  const text = files['features/prices.feature'];
  for (const report of ['run.json', 'junit.xml']) {
    const commented = { ...files, 'features/prices.feature': `${text}      # | 4 | 8 |\n` };
    assert.match((await resultPages(commented, report)).front, 'totals:: 3 passed\n');
  }
  const [feature] = JSON.parse(files['run.json']);
  const last = { ...feature.elements[0], name: 'Last', location: 'features/prices.feature:18' };
  feature.elements.push(last);
  const totals = async (gap) => {
    const more = `${gap}Scenario: Last\nGiven an order of 1 loaves\nThen the price is 2 euros\n`;
    const edited = { 'features/prices.feature': text + more, run: JSON.stringify([feature]) };
    return /totals:: (.*)/.exec((await resultPages(edited, 'run')).front)[1];
  };
  assert.equal([await totals(''), await totals('\n\n')], ['4 passed', '5 passed, 1 failed']);
});

test('added rows that share a line and a name are no retries of each other', async () => {
  const { front } = await outcome('behave-added-rows', 'run.json', (text) => {
    const [feature] = JSON.parse(text);
    const [passed, failed] = feature.elements.splice(3);
    const alike = { name: 'Several loaves', location: failed.location };
    feature.elements.push({ ...failed, ...alike }, { ...passed, ...alike });
    return JSON.stringify([feature]);
  });
  assert.match(front, /1 result that matches no scenario here: “Several loaves”\s+:status: failed/);
});

test("the overview says that pytest-bdd's JSON cannot show a soft assertion", async () => {
  const { overview } = await outcome('pytest-soft-assertion', 'run.json');
  assert.match(overview, /What the reports cannot show[\s\S]*soft assertion/);
});

test("a row whose old value ends with today's is outdated", async () => {
  const statuses = async (edit) => (await outcome('pytest-changed-row', 'run.json', edit)).statuses;
  assert.equal(await statuses(undefined), ['passed', 'outdated']);
  const inBrowser = (text) => text.replaceAll('printed[', 'printed[firefox-');
  assert.equal(await statuses(inBrowser), ['passed', 'outdated']);
  assert.equal(await statuses((text) => inBrowser(text).replace('non-', '')), ['passed', 'passed']);
});

test('a pytest-bdd step that never ended may have failed', async () => {
  const { statuses, page, front, overview } = await outcome('pytest-failure-as-skip', 'run.json');
  assert.equal(statuses, ['passed', 'skipped', 'skipped', 'skipped']);
  assert.is(page('till').split('may have failed').length - 1, 3);
  assert.match(front, '3 results are unclear, and may have failed');
  assert.match(overview, /Closing the day.*which may have failed/);
});

test('pytest-bdd before version 8 records the lines under a step, and cuts comments', async () => {
  const result = { status: 'passed', duration: 5 };
  const steps = ['x\nmore', 'y', 'z\n| a |'].map((name) => ({
    keyword: 'Given',
    name,
    match: { location: '' },
    result,
  }));
  const elements = [{ id: 'test_s', name: 'S', line: 2, steps }];
  const report = JSON.stringify([{ uri: 'features/a.feature', name: 'F', elements }]);
  for (const [word, totals] of [
    ['more', '1 passed'],
    ['less', '1 outdated'],
  ]) {
    const text = `Feature: F\n Scenario: S\n  Given x\n   """\n   ${word}\n   """\n  Given y # why\n  Given z\n   | a |\n`;
    assert.match(
      (await resultPages({ 'features/a.feature': text, report }, 'report')).front,
      totals,
    );
  }
});

test("Reqnroll's step hooks share one id", async () => {
  const { statuses, page } = await outcome('reqnroll-step-hooks', 'run.ndjson');
  assert.equal(statuses, ['passed', 'failed']);
  assert.match(page('prices'), /BeforeStep hook\s+:status: failed\s+the cash drawer is stuck/);
});

for (const [report, name, reason] of [
  ['run.ndjson', 'AfterAll hook', 'the stock database was left locked'],
  ['no-reason.ndjson', 'Test run', 'The runner reports a failed run'],
]) {
  test(`a run that failed outside its scenarios: ${report}`, async () => {
    const { statuses, front, overview } = await outcome('run-failed-hook', report);
    assert.equal(statuses, ['passed', 'passed']);
    assert.match(front, new RegExp(`Outside any scenario: ${name}\\s+:status: failed`));
    assert.match(overview, reason);
  });
}

test('a failure whose feature was deleted', async () => {
  const { front, overview } = await outcome('run-failed-unmatched', 'run.json');
  assert.match(front, /“A stale loaf”\s+:status: failed/);
  assert.match(overview, /A stale loaf \(features\/refunds.feature:\d+\)\s+:status: failed/);
});

test('a status that is not understood is named, and no other report turns it into a pass', async () => {
  const files = recordedRun('unknown-status');
  files['other.json'] = files['run.json']
    .replace('"broken"', '"passed"')
    .replaceAll('"skipped"', '"passed"');
  for (const reports of [['run.json'], ['run.json', 'other.json'], ['other.json', 'run.json']]) {
    const { messages, all, front, overview } = await resultPages(files, reports);
    assert.equal(messages, [
      'the status "broken" is not understood, so it does not count as a pass',
    ]);
    assert.match(all, 'The report gives the status "broken"');
    assert.match(front, '1 result is unclear');
    assert.match(overview, /not-run.*A dozen loaves/);
  }
});

test.run();
