/** Prints the time and peak memory of a portal over 50 manifests, each of one suite's size. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../helpers/cli.js';
import { tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import { measure, start, typical } from './measure.js';

const SITES = 50;

/** A made-up run, in which about one scenario in a hundred fails. */
function withRun(manifest, site) {
  const scenarios = manifest.scenarios.map((scenario, at) => {
    const status = (site * 7 + at) % 100 === 0 ? 'failed' : 'passed';
    const examples = scenario.examples.map((table) => ({
      ...table,
      rows: table.rows.map((row) => ({ ...row, status })),
    }));
    return { ...scenario, status, examples };
  });
  const startedAt = new Date(site * 3_600_000).toISOString();
  const run = { startedAt, lastStartedAt: startedAt, problems: [], gaps: [], unusableReports: 0 };
  return { ...manifest, run, scenarios };
}

const { folder, runs } = start('portal.ts');
const work = tree();
const gherkindoc = (...words) =>
  measure([process.execPath, CLI, ...words, '--quiet', '--python', PYTHON], {
    ...process.env,
    GHERKINDOC_CACHE: tree(),
  });

gherkindoc('html', folder, join(work, 'site'));
const text = readFileSync(join(work, 'site/gherkin.json'), 'utf8');
const manifest = JSON.parse(text);
const suites = Array.from({ length: SITES }, (_, site) => {
  writeFileSync(join(work, `${site}.json`), JSON.stringify(withRun(manifest, site)));
  return { name: `suite-${site}`, manifest: `${site}.json`, url: `https://${site}.example/` };
});
const config = join(work, 'portal.json');
writeFileSync(config, JSON.stringify({ suites }));
const size = `${manifest.scenarios.length} scenarios, ${(text.length / 1e6).toFixed(1)} MB`;
console.log(`${SITES} manifests, each of ${size}`);

for (const command of [[], ['html']]) {
  const costs = Array.from({ length: runs }, () =>
    gherkindoc(...command, join(tree(), 'out'), '--config', config),
  );
  const { seconds, megabytes } = typical(costs);
  console.log(`${command[0] ?? 'pages'}: ${seconds.toFixed(1)} s, ${Math.round(megabytes)} MB`);
}
