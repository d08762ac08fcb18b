/**
 * Measures the site's speed on a folder of features, which it copies first:
 *
 *     node --import tsx test/bench/site.ts <folder> [rounds]
 */
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { globSync } from 'tinyglobby';
import { CACHE, serving } from '../book/support.js';
import { tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import { until } from '../helpers/waiting.js';
import { CURRENT } from './versions.js';

/** A writer does not save twice within the time that the next Sphinx takes to load. */
const PAUSE_MS = 5000;
const STEP = /^(\s*(?:Given|When|Then) .*?)\r?$/m;

const [folder, rounds = '3'] = process.argv.slice(2);
if (!folder) throw new Error('name a folder of features');

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
const secondsSince = (start: number): number => (performance.now() - start) / 1000;

function copy(keepOneIn: number): { cwd: string; files: string[] } {
  const cwd = tree();
  cpSync(folder, join(cwd, 'features'), { recursive: true });
  const files = globSync('features/**/*.feature', { cwd }).sort();
  for (const file of files.filter((_, at) => at % keepOneIn > 0)) rmSync(join(cwd, file));
  return { cwd, files };
}

/** Each new site folder has its own work folder, so nothing is cached. */
function cleanBuild(cwd: string): { seconds: number; steps: number } {
  const [program, ...words] = [...CURRENT.command, 'html', 'features', tree(), '--python', PYTHON];
  const env = { ...CURRENT.env, GHERKINDOC_CACHE: CACHE };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, words, { cwd, env, encoding: 'utf8' });
  const output = stdout + stderr;
  if (status !== 0) throw new Error(output);
  return { seconds: secondsSince(start), steps: Number(/(\d+) steps?: /.exec(output)?.[1]) };
}

const [whole, tenth] = [copy(1), copy(10)];
const turns = Array.from({ length: Number(rounds) }, (_, round) => round);
const builds = turns.map(() => [cleanBuild(whole.cwd), cleanBuild(tenth.cwd)]);
const [clean, small] = [0, 1].map((at) => ({
  seconds: median(builds.map((round) => round[at].seconds)),
  steps: builds[0][at].steps,
}));

const edits = await serving(whole.cwd, ['features'], async ({ text, builds: reported }) => {
  const times = [];
  const files = whole.files.filter((name) =>
    STEP.test(readFileSync(join(whole.cwd, name), 'utf8')),
  );
  for (const round of turns) {
    const name = files[Math.floor(((round + 0.5) / turns.length) * files.length)];
    const [file, word] = [join(whole.cwd, name), `benchmarked${round}`];
    const page = encodeURIComponent(`${name.replaceAll('/', '.')}-file.html`);
    await sleep(PAUSE_MS);
    const [before, start] = [reported(), performance.now()];
    writeFileSync(file, readFileSync(file, 'utf8').replace(STEP, `$1 ${word}`));
    await until('the changed page', async () => (await text(page)).includes(word));
    const shown = secondsSince(start);
    await until('the rest of the site', () => reported() > before);
    times.push({ shown, settled: secondsSince(start) });
  }
  return times;
});

const shown = median(edits.map((edit) => edit.shown));
const settled = median(edits.map((edit) => edit.settled));
const perStep = clean.seconds / clean.steps / (small.seconds / small.steps);
console.log(`${cpus().length} × ${cpus()[0]?.model}; medians of ${rounds}
html, clean, whole suite       ${clean.seconds.toFixed(2)} s for ${clean.steps} steps
html, clean, a tenth           ${small.seconds.toFixed(2)} s for ${small.steps} steps
serve, saved step to its page  ${shown.toFixed(2)} s (to the whole site: ${settled.toFixed(2)} s)

time per step, whole to tenth  ${perStep.toFixed(2)} (bar: 1.3)
changed page to clean build    ${(shown / clean.seconds).toFixed(3)} (bar: 0.05)`);
