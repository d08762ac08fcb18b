/** The small recorded runs of runners and formats beyond Cucumber's own JSON and Messages. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree } from '../../helpers/files.js';
import { recordedRun, resultPages } from '../../helpers/result-pages.js';
import { match, matchFiles, read } from '../../helpers/results.js';

async function matched(name, reports, edit = (text) => text) {
  const files = recordedRun(name);
  const features = Object.keys(files)
    .sort()
    .map((path) => [path, edit(files[path])]);
  return matchFiles(Object.fromEntries(features), tree(files), ...reports.split(' '));
}

const PYTEST = 'passed failed skipped undefined failed passed passed failed passed';
const CUCUMBER = 'passed undefined skipped failed passed passed failed passed failed failed';

for (const [name, reports, statuses, strays = []] of [
  ['playwright-projects', 'run.ndjson', 'passed failed passed failed'],
  ['playwright-projects', 'run.json', 'passed failed passed failed'],
  ['karate', 'run.json', 'passed passed passed failed passed not-run'],
  ['behave-junit-escapes', 'junit.xml', 'passed failed'],
  ['behave-name-schema', 'run.json', 'passed passed passed failed'],
  ['behave-name-schema', 'junit.xml', 'passed passed passed failed'],
  ['json-no-uri', 'run.json', 'passed failed passed'],
  ['pytest-junit', 'junit.xml', PYTEST, ['test_rounding']],
  ['pytest-junit', 'run.json junit.xml', PYTEST, ['test_rounding']],
  ['pytest-soft-assertion', 'run.json junit.xml', 'passed failed'],
  ['pytest-soft-assertion', 'junit.xml run.json', 'passed failed'],
  ['pytest-failure-as-skip', 'run.json junit.xml', 'passed failed skipped failed'],
  ['cucumber-js-junit', 'junit.xml', CUCUMBER],
  ['cucumber-js-junit', 'run.ndjson junit.xml', CUCUMBER],
  ['cucumber-jvm-junit', 'junit.xml', 'passed passed passed failed'],
]) {
  test(`${name}: ${reports}`, async () => {
    const found = await matched(name, reports);
    assert.is(found.statuses.join(' '), statuses);
    assert.equal(
      found.results.strays.map(({ recorded }) => recorded.name),
      strays,
    );
    assert.equal(found.results.runFailures, []);
  });
}

test('messages are on the step that failed, with no colour codes and no listing', async () => {
  const message = async (name, at) =>
    [...(await matched(name, 'junit.xml')).cases[at].steps.values()].at(-1).message;
  assert.is(await message('behave-junit-escapes', 1), 'ASSERT FAILED: the printer is out of paper');
  assert.match(await message('cucumber-jvm-junit', 3), /^java.lang.AssertionError: the till says/);
});

test('a result by name has no steps, and the overview says so', async () => {
  const { cases } = await matched('pytest-junit', 'junit.xml');
  assert.equal(
    cases.flatMap(({ steps }) => [...steps]),
    [],
  );
  const { overview } = await resultPages(recordedRun('pytest-junit'), 'junit.xml');
  assert.match(overview, /matched by name.*cannot tell whether the steps changed/s);
});

test("pytest's two reports join: the steps of one, the verdict of the other, no doubt", async () => {
  const soft = await matched('pytest-soft-assertion', 'run.json junit.xml');
  assert.ok(soft.cases[1].steps.size > 0 && soft.cases[1].message);
  assert.equal(soft.results.blindSpots, []);
  const { cases } = await matched('pytest-failure-as-skip', 'junit.xml run.json');
  assert.not.ok(cases.some(({ unclear }) => unclear));
  assert.match([...cases[1].steps.values()].map(({ message }) => message).join(), 'cash drawer');
});

test("pytest's XML passes a step that only took no time", async () => {
  const files = recordedRun('pytest-failure-as-skip');
  const passing = files['junit.xml'].replace(/<skipped.*?<\/skipped>| skipped="\d"/gs, '');
  const { runs } = await read(tree({ ...files, passing }), 'run.json', 'passing');
  const [[source, text]] = Object.entries(files).filter(([path]) => path.endsWith('.feature'));
  // A pass shows that the run had no further step.
  assert.is(match(files, runs).statuses[2], 'outdated');
  const shortened = text.replace(/(reader is asked\n).*\n/, '$1');
  const { steps, unclear } = match({ [source]: shortened }, runs).cases[2];
  assert.not.ok(unclear);
  assert.is([...steps.values()][1].status, 'passed');
});

test('a changed step is outdated wherever one of the reports lists steps', async () => {
  const edit = (text) => text.replace('price is 2 euros', 'price is 2 pounds');
  for (const [name, reports] of [
    ['pytest-junit', 'junit.xml run.json'],
    ['cucumber-js-junit', 'junit.xml'],
    ['cucumber-jvm-junit', 'junit.xml'],
  ]) {
    assert.is((await matched(name, reports, edit)).statuses[0], 'outdated');
  }
});

test("Karate's log is evidence, and its doc string is still compared", async () => {
  const { cases } = await matched('karate', 'run.json');
  assert.match(cases[4].steps.get(34).attachments[0].text, /^09:00:05.030 loaves/);
  const edited = await matched('karate', 'run.json', (text) => text.replace('"rye"', '"spelt"'));
  assert.is(edited.statuses[1], 'outdated');
});

test.run();
