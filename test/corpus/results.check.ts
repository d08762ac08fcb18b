/** Every public report shows what it records. The expectations come straight from its JSON. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { corpus } from '../helpers/corpus.js';
import { match, read } from '../helpers/results.js';

const CORPUS = corpus();
const SAMPLES = join(CORPUS, 'cucumber-runs/samples');
const COFFEE = join(CORPUS, 'tzatziki/samples/coffeemachine');
const SEVERITY = ['PASSED', 'SKIPPED', 'PENDING', 'UNDEFINED', 'AMBIGUOUS', 'FAILED'];

async function matched(folder, report) {
  const files = readdirSync(folder)
    .filter((name) => name.includes('.feature'))
    .map((name) => [`${basename(folder)}/${name}`, readFileSync(join(folder, name), 'utf8')]);
  const { runs, diagnostics } = await read(folder, report);
  const found = match(Object.fromEntries(files), runs);
  assert.equal([...diagnostics, ...found.warnings], []);
  return found;
}

const stepStatuses = (result) => [...result.steps.values()].map(({ status }) => status);

for (const sample of readdirSync(SAMPLES)) {
  test(`Cucumber Messages: ${sample}`, async () => {
    const lines = readFileSync(join(SAMPLES, sample, `${sample}.ndjson`), 'utf8')
      .trim()
      .split('\n');
    const all = (kind) => lines.flatMap((line) => JSON.parse(line)[kind] ?? []);
    const { results, cases } = await matched(join(SAMPLES, sample), `${sample}.ndjson`);
    assert.is(cases.length, all('pickle').length);
    for (const pickle of all('pickle')) {
      const { id, testSteps } = all('testCase').find(({ pickleId }) => pickleId === pickle.id);
      const attempts = all('testCaseStarted').filter(({ testCaseId }) => testCaseId === id);
      const ofLast = (kind) =>
        all(kind).filter((each) => each.testCaseStartedId === attempts.at(-1).id);
      const words = ofLast('testStepFinished').map(({ testStepResult }) => testStepResult.status);
      const result = results.features
        .get(pickle.uri.replace('samples/', ''))
        .get(pickle.location.line);
      assert.is(result.status, SEVERITY.findLast((word) => words.includes(word)).toLowerCase());
      assert.equal(
        stepStatuses(result),
        words.filter((_, at) => testSteps[at].pickleStepId).map((word) => word.toLowerCase()),
      );
      assert.is(result.retried, attempts.length > 1);
      assert.is(
        [...result.steps.values(), ...result.hooks].flatMap((each) => each.attachments).length,
        ofLast('attachment').length,
      );
    }
  });
}

for (const report of ['results/exec-all.json', 'results/exec-wip.json']) {
  test(`tzatziki: ${report}`, async () => {
    const { features } = JSON.parse(readFileSync(join(COFFEE, report), 'utf8'));
    const { results } = await matched(COFFEE, report);
    assert.is(results.features.size, features.length);
    for (const { uri, stepContainerList } of features) {
      const recorded = stepContainerList.map(({ steps }) =>
        steps.map((step) => step.resultExec.status),
      );
      const shown = [...results.features.get(uri.replace('samples/', ''))].sort(
        ([a], [b]) => a - b,
      );
      assert.equal(
        shown.map(([, result]) => [result.status, stepStatuses(result)]),
        recorded.map((words) => [words.find((word) => word !== 'passed') ?? 'passed', words]),
      );
    }
  });
}

test.run();
