/** Every public report gives pages that build, with a status for each case that it ran. */
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { corpus } from '../helpers/corpus.js';
import { findAll, has } from '../helpers/exact/dom.js';
import { buildSite, readSite } from '../helpers/exact/site.js';

const SEVERITY = ['passed', 'skipped', 'pending', 'undefined', 'ambiguous', 'failed'];

function shownStatuses(folder, report) {
  const { html, failure, warnings } = buildSite(folder, [
    '--results',
    report,
    '--define',
    'imageDir=images',
  ]);
  assert.equal([failure, warnings], [undefined, '']);
  const isCase = (e) =>
    e.tag === 'tr' || (has(e, 'gherkin-scenario') && !has(e, 'gherkin-outline'));
  return Object.values(readSite(html).pages)
    .flatMap(({ main }) => findAll(main, isCase))
    .flatMap((element) => SEVERITY.filter((status) => has(element, `gherkin-${status}`)))
    .sort();
}

test('all samples of cucumber-runs', () => {
  const samples = corpus('cucumber-runs/samples');
  const recorded = readdirSync(samples).flatMap((sample) => {
    const lines = readFileSync(`${samples}/${sample}/${sample}.ndjson`, 'utf8').trim().split('\n');
    const all = (kind) => lines.flatMap((line) => JSON.parse(line)[kind] ?? []);
    return all('testCaseFinished')
      .filter(({ willBeRetried }) => !willBeRetried)
      .map(({ testCaseStartedId }) => {
        const steps = all('testStepFinished').filter(
          (step) => step.testCaseStartedId === testCaseStartedId,
        );
        const words = steps.map(({ testStepResult }) => testStepResult.status.toLowerCase());
        return SEVERITY.findLast((word) => words.includes(word));
      });
  });
  assert.equal(shownStatuses(samples, `${samples}/*/*.ndjson`), recorded.sort());
});

for (const name of ['exec-all.json', 'exec-wip.json']) {
  test(`tzatziki's ${name}`, () => {
    const folder = corpus('tzatziki/samples/coffeemachine');
    const report = `${folder}/results/${name}`;
    const recorded = JSON.parse(readFileSync(report, 'utf8'))
      .features.flatMap((feature) => feature.stepContainerList)
      .map(
        ({ steps }) =>
          steps.map((step) => step.resultExec.status).find((word) => word !== 'passed') ?? 'passed',
      );
    assert.equal(shownStatuses(folder, report), recorded.sort());
  });
}

test.run();
