/** The public runs of other runners give the counts that their reports have. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { corpus } from '../helpers/corpus.js';
import { match, read } from '../helpers/results.js';

const RUNS = corpus('runs');
const SAMPLES = join(RUNS, '../cucumber-runs/samples');

async function matched(folder, ...reports) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.feature(?:\.md)?$/.test(name))
    .map((name) => [`${basename(folder)}/${name}`, readFileSync(join(folder, name), 'utf8')]);
  const { runs, diagnostics } = await read(RUNS, ...reports);
  assert.equal(diagnostics, []);
  return match(Object.fromEntries(files), runs);
}

/** Passed, failed, other, not run or outdated, and the names of the results with no scenario. */
function counts({ totals, results }) {
  const other = totals.undefined + totals.pending + totals.ambiguous + totals.skipped;
  const strays = results.strays.map(({ recorded }) => recorded.name);
  return [totals.passed, totals.failed, other, totals['not-run'] + totals.outdated, ...strays];
}

for (const [features, report, expected] of [
  // Three passed cases are the rows of one scenario, from a CSV file.
  ['reqnroll/features', 'reqnroll/reports/*', [39, 7, 11, 1]],
  ['pickles/features', 'pickles/reports/mstest.trx', [40, 17, 13, 1, 'TestMethod']],
  ['pickles/features', 'pickles/reports/vstest.trx', [40, 17, 14, 0, 'TestMethod']],
  ['pickles/features', 'pickles/reports/nunit2.xml', [40, 17, 14, 0]],
  ['pickles/nunit3-features', 'pickles/reports/nunit3.xml', [40, 18, 11, 0]],
  ['pickles/features', 'pickles/reports/xunit1.xml', [40, 17, 14, 0]],
  ['pickles/xunit2-features', 'pickles/reports/xunit2.xml', [31, 8, 10, 0]],
  // Three features have one name and one scenario, so their results fit them all.
  ['godog/features', 'godog/junit/*', [5, 7, 3, 9, ...Array(3).fill('without steps')]],
  ['godog/features', 'godog/cucumber/*', [5, 6, 3, 10]],
] as const) {
  test(report, async () => {
    const found = await matched(join(RUNS, features), report);
    assert.equal(counts(found), expected);
    assert.equal(found.results.runFailures, []);
  });
}

for (const report of readdirSync(join(RUNS, 'cucumber-junit')).filter((n) => n.endsWith('.xml'))) {
  test(`${report} gives what the Messages give`, async () => {
    const [sample = ''] = report.split('.');
    const folder = join(SAMPLES, sample);
    const xml = await matched(folder, `cucumber-junit/${report}`);
    const messages = await matched(folder, join(folder, `${sample}.ndjson`));
    assert.equal([xml.statuses, xml.warnings], [messages.statuses, []]);
  });
}

test.run();
