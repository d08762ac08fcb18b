// Runs the uvu tests and the extension's pytest tests, and ends with their sum.
//   --quick    runs only the tests that start neither the command, Python nor a browser
//   --oldest   also runs the extension's tests and test/oldest on the oldest supported Sphinx
//   --newest   also runs the extension's tests on the newest Sphinx, which needs Python 3.13 or later
//   --packages also installs both packages outside the checkout, and uses them
//   --corpus   also runs test/corpus/*.check.ts, which need ../shared/corpus
//   any other word keeps only the runs whose name holds it
// With CI=true, a skipped test counts as failed.
import { spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import {
  buildGenerator,
  environment,
  newestEnvironment,
  ROOT,
  testEnvironment,
} from './environment.mjs';
import { isQuick } from './quick-tests.mjs';
import { judged, pytestCounts, uvuCounts } from './test-counts.mjs';

const FLAG_OF_FOLDER = { corpus: '--corpus', oldest: '--oldest', package: '--packages' };
const OLDEST_PACKAGES = [
  'sphinx==7.2.*',
  'pytest',
  'jsonschema-rs',
  'myst-parser',
  'sphinx-needs',
  'sphinx-multiversion',
];
/** A long file that started last would run on alone. */
const LONGEST_FIRST = ['test/corpus', 'test/package', 'test/book', 'sphinx_ext', 'test/e2e', ''];

const words = process.argv.slice(2);
const filters = words.filter((word) => !word.startsWith('--'));

function filesIn(folder) {
  const names = readdirSync(join(ROOT, folder), { recursive: true });
  return names.map((name) => `${folder}/${name.replaceAll('\\', '/')}`).sort();
}

function uvuJobs() {
  const isAsked = (file) =>
    file.endsWith('.test.ts') ||
    (file.endsWith('.check.ts') &&
      words.includes(FLAG_OF_FOLDER[file.split('/')[1]] ?? '--corpus'));
  return filesIn('test')
    .filter(isAsked)
    .map((file) => ({
      name: file,
      command: [process.execPath, '--import', 'tsx', file],
      count: uvuCounts,
    }));
}

function pytestJobs(label, python, ...flags) {
  return filesIn('sphinx_ext/tests')
    .filter((file) => /\/test_\w+\.py$/.test(file))
    .map((file) => ({
      name: `${file} (${label})`,
      command: [python, '-m', 'pytest', '-q', '-rfEsx', '--color=no', ...flags, file],
      count: pytestCounts,
    }));
}

function execute({ command: [program, ...args] }) {
  return new Promise((resolve) => {
    const child = spawn(program, args, {
      cwd: ROOT,
      stdio: ['ignore', 'pipe', 'pipe'],
      env: { ...process.env, NO_COLOR: '1' },
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
      });
    }
    child.on('close', (status) => resolve({ status, output }));
  });
}

buildGenerator();
const jobs = words.includes('--quick')
  ? uvuJobs().filter(({ name }) => isQuick(name, ROOT))
  : [...uvuJobs(), ...pytestJobs('pytest', testEnvironment())];
if (words.includes('--oldest')) {
  const python = environment('.venv-oldest', OLDEST_PACKAGES);
  jobs.push(...pytestJobs('pytest, Sphinx 7.2', python, '-m', 'not newest_sphinx'));
}
if (words.includes('--newest')) {
  jobs.push(...pytestJobs('pytest, newest Sphinx', newestEnvironment()));
}
const rank = ({ name }) => LONGEST_FIRST.findIndex((start) => name.startsWith(start));
const queue = jobs
  .filter(({ name }) => filters.length === 0 || filters.some((word) => name.includes(word)))
  .sort((a, b) => rank(a) - rank(b));

const sum = { passed: 0, failed: 0, skipped: 0 };
async function work() {
  for (let job = queue.shift(); job; job = queue.shift()) {
    const { status, output } = await execute(job);
    const printed = job.count(output);
    const counts = judged(printed, status, process.env);
    for (const key of Object.keys(sum)) sum[key] += counts[key];
    const line = `${job.name} (${counts.passed}${printed.skipped ? `, ${printed.skipped} skipped` : ''})`;
    console.log(counts.failed ? `FAIL ${line}\n${output}` : `ok   ${line}`);
  }
}
await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, work));

console.log(
  `${sum.passed} passed, ${sum.failed} failed${sum.skipped ? `, ${sum.skipped} skipped` : ''}`,
);
process.exitCode = sum.failed > 0 || sum.passed === 0 ? 1 : 0;
