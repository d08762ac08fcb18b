/** The front page and the overview say what their totals cover. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { messagesOf, ndjson } from '../../helpers/reports.js';
import { recordedRun, resultPages } from '../../helpers/result-pages.js';

const OPEN = 'Feature: Open\n @public\n Scenario: Hours\n  Given x\n';
const SECRET = 'Feature: Plans\n @internal\n Scenario: Merger\n  Given y\n';
const GREEN = messagesOf(OPEN, ['passed']);
const FILES = {
  'features/a.feature': OPEN,
  'features/sub/b.feature': SECRET,
  'a.ndjson': ndjson(GREEN),
  'b.ndjson': ndjson(messagesOf(SECRET, ['failed'], 'features/sub/b.feature')),
};
const { 'features/sub/b.feature': _, ...DELETED } = FILES;

async function bothSay(pattern, files, results = '*.ndjson', options = {}) {
  for (const directives of [false, true]) {
    const { front, overview } = await resultPages(files, results, { ...options, directives });
    assert.match(front, pattern);
    assert.match(overview, pattern);
  }
  return resultPages(files, results, options);
}

test('a whole run needs no warning, and has its date', async () => {
  const { all } = await bothSay(
    'The run started on 1970-01-02 at 00:00:00 UTC',
    DELETED,
    'a.ndjson',
  );
  assert.not.match(all, /warning::|gherkin:message/);
  const later = FILES['b.ndjson'].replaceAll('8640', '86400');
  await bothSay(/started between 1970-01-02 .* and 1970-01-11/, { ...FILES, 'b.ndjson': later });
});

test('a feature that cannot be read is named, with its failure', async () => {
  const files = { ...FILES, 'features/sub/b.feature': `${SECRET}Feature: Twice\n` };
  const sentence = '1 feature could not be read and is not counted: features/sub/b.feature';
  const { front, page } = await bothSay(sentence, files);
  assert.match(front, /“Merger”\s+:status: failed/);
  assert.match(page('sub-toc'), sentence);
});

test('a report that is missing, cut, foreign or without results is named', async () => {
  const unfinished = ndjson(GREEN.slice(0, -1));
  for (const content of [unfinished, '', '{"a": 1}', '[{"uri":']) {
    await bothSay('Nothing is counted from the report c: ', { ...DELETED, c: content }, [
      'a.ndjson',
      'c',
    ]);
  }
  await bothSay('The report c is empty', { ...DELETED, c: '[]' }, ['a.ndjson', 'c']);
  await bothSay('no test report matches this path', DELETED, ['a.ndjson', 'shard-*.json']);
});

test('the tag filter is stated, and what it hides is counted but never named', async () => {
  for (const files of [FILES, DELETED]) {
    for (const [options, filter] of [
      [{ tags: '@public' }, 'tags match “@public”'],
      [{ tags: 'not (internal)' }, 'pass a tag filter'],
      [{ includeTags: ['public', 'x'], excludeTags: ['y'] }, 'pass a tag filter'],
    ]) {
      const { all, front } = await bothSay(`${filter} are shown`, files, '*.ndjson', options);
      assert.match(front, 'The run had 1 failure among the others');
      assert.not.match(all, /Merger|Plans|b\.feature|internal|@y/);
    }
  }
});

test('what a runner says of a file or of the run may quote what is left out', async () => {
  const parseError = { source: { uri: 'features/sub/b.feature' }, message: "got 'Merger'" };
  const broken = { ...FILES, 'b.ndjson': ndjson([{ parseError }, ...GREEN]) };
  const ending = { testRunFinished: { success: false, message: 'Merger hangs' } };
  const failed = { ...FILES, 'b.ndjson': ndjson([...GREEN.slice(0, -1), ending]) };
  for (const [files, options] of [
    [broken, { tags: 'not @internal' }],
    [broken, { exclude: ['sub'] }],
    [failed, { tags: 'not @internal' }],
  ]) {
    assert.match((await resultPages(files, 'b.ndjson')).overview, /got 'Merger'|Merger hangs/);
    const { all, front } = await resultPages(files, 'b.ndjson', options);
    assert.not.match(all, 'Merger');
    assert.match(front, /Outside any scenario: .*\s+:status: failed/);
  }
});

test('several filters are stated as one, if the pages show their tags', async () => {
  const files = { ...FILES, 'features/c.feature': OPEN.replace('@public', '@x') };
  const options = { includeTags: ['public', 'x'], tags: '@x or @public' };
  await bothSay('“(@x or @public) and (@public or @x)”', files, '*.ndjson', options);
  const { all } = await resultPages(files, '*.ndjson', { ...options, scenarioTags: false });
  assert.not.match(all, '@public');
});

test('a failure around a feature is named only if the feature is on the pages', async () => {
  const failed = { result: { status: 'failed', error_message: 'Merger off' } };
  const uri = 'features/sub/b.feature';
  const steps = [{ name: 'y', resultExec: { status: 'failed' } }];
  for (const report of [
    JSON.stringify([
      { keyword: 'Feature', name: 'Plans', location: `${uri}:1`, status: 'hook_error' },
    ]),
    JSON.stringify([{ uri, name: 'Plans', elements: [], after: [failed] }]),
    JSON.stringify({
      features: [{ uri, name: 'Plans', background: { steps }, stepContainerList: [] }],
    }),
    '<testsuite name="sub.b.Plans"><error message="Merger off"/></testsuite>',
  ]) {
    const pagesOf = (files, options) =>
      resultPages({ ...files, report }, ['a.ndjson', 'report'], options);
    const shown = await bothSay(
      'problems that these totals do not count',
      { ...FILES, report },
      'report',
    );
    assert.match(shown.front, /Outside any scenario: .*sub.b/);
    const hidden = await pagesOf(FILES, { tags: '@public' });
    assert.match(hidden.front, 'The run had 1 failure among the others');
    const excluded = await pagesOf(FILES, { excludePatterns: ['b.feature'] });
    const deleted = await pagesOf(DELETED, { tags: '@public' });
    for (const { front } of [excluded, deleted]) assert.match(front, ':status: failed');
    for (const { all } of [hidden, excluded, deleted]) assert.not.match(all, /Merger|Plans|sub.b/);
  }
});

test('behave and pytest-bdd omit the tag of a rule, so a filter cannot judge their strays', async () => {
  const step = {
    keyword: 'Given',
    name: 'y',
    match: { location: '' },
    result: { status: 'failed' },
  };
  const feature = {
    keyword: 'Feature',
    name: 'Plans',
    elements: [{ name: 'Merger', tags: [], steps: [step] }],
  };
  const text =
    'Feature: Plans\n @internal\n Rule: R\n  Scenario: Merger\n   Given y\nFeature: Twice\n';
  for (const place of [{ uri: 'features/b.feature' }, { location: 'features/b.feature:1' }]) {
    const report = JSON.stringify([{ ...feature, ...place }]);
    for (const tags of ['not @internal', '@internal']) {
      const { all, front } = await resultPages(
        { ...DELETED, 'features/b.feature': text, report },
        'report',
        { tags },
      );
      assert.match(front, ':status: failed');
      assert.not.match(all, 'Merger');
    }
  }
});

test('unmatched failures are not mistaken for the unmatched results that passed', async () => {
  const passed = ndjson(messagesOf(SECRET, ['passed'], 'gone.feature'));
  await bothSay('1 other result matches no scenario', { ...DELETED, 'c.ndjson': passed });
});

test("Ruby's background of an empty scenario is no part of the next scenario", async () => {
  const steps = (name) => [{ name, result: { status: 'passed' } }];
  const background = { type: 'background', line: 2, steps: steps('x') };
  const elements = [background, background, { name: 'Full', line: 5, steps: steps('y') }];
  const files = {
    'features/a.feature':
      'Feature: F\nBackground:\nGiven x\nScenario: Empty\nScenario: Full\nGiven y\n',
    report: JSON.stringify([{ uri: 'features/a.feature', name: 'F', elements }]),
  };
  assert.match((await resultPages(files, 'report')).front, 'totals:: 1 passed, 1 not-run\n');
});

test('a failure in an excluded file shows, without its name', async () => {
  const options = { excludePatterns: ['b.feature'] };
  const { all, front } = await bothSay(
    '1 result that matches no scenario here',
    FILES,
    '*.ndjson',
    options,
  );
  assert.match(front, ':status: failed');
  assert.not.match(all, /Merger|b\.feature/);

  const files = { ...recordedRun('behave-added-rows'), 'features/a.feature': OPEN };
  const junit = await resultPages(files, 'junit.xml', { excludePatterns: ['prices.feature'] });
  assert.match(junit.front, ':status: failed');
  assert.not.match(junit.all, /loaves|prices/i);
});

test('an outdated result keeps its failure in view', async () => {
  const files = { ...FILES, 'features/sub/b.feature': SECRET.replace('Given y', 'Given z') };
  files['b.ndjson'] = files['b.ndjson'].replace('"FAILED"', '$&,"message":"no deal"');
  const { page, overview } = await bothSay('1 outdated result was failing', files);
  assert.match(page('b.feature'), 'no deal');
  assert.match(overview, /Merger.*was failing before it changed/);
});

test('of two outdated results, the one that failed stands, in either order', async () => {
  const files = {
    ...FILES,
    'features/sub/b.feature': SECRET.replace('Given y', 'Given z'),
    'c.ndjson': ndjson(messagesOf(SECRET, ['passed'], 'features/sub/b.feature')),
  };
  const reports = ['b.ndjson', 'c.ndjson'];
  for (const order of [reports, reports.toReversed()]) {
    await bothSay('1 outdated result was failing', files, order);
  }
});

test('the front page names a few unmatched results, and the overview all', async () => {
  const names = Array.from({ length: 7 }, (_, n) => `Gone ${n}`);
  const text = `Feature: G\n${names.map((name) => `Scenario: ${name}\nGiven x\n`).join('')}`;
  const report = ndjson(messagesOf(text, Array(7).fill('passed'), 'gone.feature'));
  const { front, overview } = await resultPages({ ...DELETED, 'b.ndjson': report }, '*.ndjson');
  assert.match(front, '“Gone 4” and 2 more');
  for (const name of names) assert.match(overview, `${name} (gone.feature:`);
});

test('Cucumber Messages: only a retry replaces a failure, and an unlisted result counts', async () => {
  const frontOf = async (...events) => {
    const report = ndjson(events.flat());
    return (await resultPages({ ...DELETED, report }, 'report')).front;
  };
  const failed = messagesOf(OPEN, ['failed']);
  const again = JSON.stringify(GREEN.slice(-4)).replaceAll(/"a(\d+)"/g, '"b$1"');
  assert.match(await frontOf(failed.slice(0, -1), JSON.parse(again)), 'totals:: 1 failed');
  const retry = JSON.parse(again.replace('"attempt":0', '"attempt":1'));
  assert.match(await frontOf(failed.slice(0, -1), retry), 'totals:: 1 passed');
  const unlisted = { testStepFinished: { ...failed.at(-3).testStepFinished, testStepId: 'new' } };
  assert.match(await frontOf(GREEN.toSpliced(-2, 0, unlisted)), 'totals:: 1 failed');
});

test('JUnit XML: a failure of the suite itself, or in a nested suite', async () => {
  for (const report of [
    '<testsuite name="a.Open" errors="1"><testcase name="Hours" status="passed"/></testsuite>',
    '<testsuite name="a.Open"><error message="no"/><testcase name="Hours" status="passed"/></testsuite>',
    '<testsuites><testsuite><testsuite name="a.Open"><testcase name="Hours" status="failed"/></testsuite></testsuite></testsuites>',
    '<testsuite name="a.Open"><testcase name="Hours" status="skipped"><error/></testcase></testsuite>',
  ]) {
    assert.match((await resultPages({ ...DELETED, report }, 'report')).front, 'failed', report);
  }
});

test.run();
