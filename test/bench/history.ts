/** Prints the time and peak memory of generating a suite's pages with 30 earlier runs of it. */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { generate } from '../../src/index.js';
import { tree } from '../helpers/files.js';
import { messagesOf, ndjson } from '../helpers/reports.js';

const RUNS = 30;
const MAX_CASES_A_FILE = 1000;

/** Cucumber Messages in which about one case in fifty fails. */
function reportOf(features, day) {
  const names = readdirSync(features, { recursive: true }).filter((name) =>
    /\.feature$/.test(name),
  );
  const parts = names.map((name, file) => {
    const statuses = Array.from({ length: MAX_CASES_A_FILE }, (_, at) =>
      (file * 7 + at * 13 + day) % 50 === 0 ? 'failed' : 'passed',
    );
    const envelopes = messagesOf(readFileSync(join(features, name), 'utf8'), statuses, name);
    const own = envelopes.filter(
      (each) => !each.meta && !each.testRunStarted && !each.testRunFinished,
    );
    // Each file's ids start from 0.
    return ndjson(own).replace(
      /"([sca]?\d+)"(?<=(?:[iI]d":|Ids":\[(?:"\d+",)?)"\w+")/g,
      `"${file}-$1"`,
    );
  });
  const timestamp = { seconds: day * 86400 };
  const opening = ndjson([{ meta: {} }, { testRunStarted: { timestamp } }]);
  return opening + parts.join('') + ndjson([{ testRunFinished: { timestamp } }]);
}

const [, script, given, reports] = process.argv;
if (!given) throw new Error('name a folder of features');
const features = resolve(given);
if (reports) {
  const start = performance.now();
  const options = {
    cwd: reports,
    gherkinPath: features,
    results: [`run-${RUNS}`],
    history: ['run-*'],
  };
  const { pages, diagnostics } = await generate(options);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const overview = pages.find(({ name }) => name === 'gherkin-results.rst').content;
  const shown = /totals:: (.*)/.exec(overview)[1];
  const peak = Math.round(process.resourceUsage().maxRSS / 1000);
  console.log(`${shown}, ${diagnostics.length} warnings: ${seconds} s, peak ${peak} MB`);
} else {
  const folder = tree();
  for (let day = 0; day <= RUNS; day++)
    writeFileSync(join(folder, `run-${day}`), reportOf(features, day));
  console.log(
    `${RUNS} earlier runs of ${Math.round(statSync(join(folder, 'run-0')).size / 1e6)} MB`,
  );
  spawnSync(process.execPath, [...process.execArgv, script, features, folder], {
    stdio: 'inherit',
  });
}
