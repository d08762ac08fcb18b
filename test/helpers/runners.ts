/** Runs real behave, pytest-bdd and cucumber-js, and reads the totals that each prints. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Totals } from '../../src/markup/statuses.js';
import { ROOT, tree } from './files.js';
import { python } from './python.js';
import { BEHAVE_STEPS, CUCUMBER_STEPS, FEATURES, PYTEST_STEPS } from './runner-suite.js';

/** In the words that all three runners share: an undefined or pending case is a failed one. */
export interface RunnerTotals {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
}

export interface RealRun {
  /** The runner's working folder. */
  readonly folder: string;
  /** Its `features` folder. */
  readonly features: string;
  /** By format: a path or glob from `folder`. Each holds the whole run. */
  readonly reports: Readonly<Record<string, string>>;
  /** From the runner's own summary. */
  readonly totals: RunnerTotals;
}

type Files = Readonly<Record<string, string>>;

const CUCUMBER = join(ROOT, 'node_modules/@cucumber/cucumber');

export function runBehave(files: Files = FEATURES, ...args: string[]): RealRun {
  const folder = tree({ 'features/steps/steps.py': BEHAVE_STEPS, ...files });
  const formats = ['-f', 'json', '-o', 'behave.json', '--junit', '--junit-directory', 'junit'];
  const { output } = python(['-m', 'behave', ...formats, ...args], { cwd: folder });
  const reports = { 'behave JSON': 'behave.json', 'behave JUnit XML': 'junit/*.xml' };
  return realRun(folder, reports, output, /^\d+ scenarios? passed.*/m);
}

export function runPytestBdd(files: Files = FEATURES, ...args: string[]): RealRun {
  const folder = tree({ 'test_shop.py': PYTEST_STEPS, 'pytest.ini': '[pytest]\n', ...files });
  const options = ['-q', '--color=no', '--cucumberjson=pytest.json', ...args];
  const { output } = python(['-m', 'pytest', ...options], { cwd: folder });
  return realRun(folder, { 'pytest-bdd JSON': 'pytest.json' }, output, /^\d+ \w+.* in [\d.]+s/m);
}

/** `files['steps.mjs']` replaces the steps; it can use Cucumber's functions with no import. */
export function runCucumberJs(files: Files = FEATURES, ...args: string[]): RealRun {
  const library = JSON.stringify(pathToFileURL(join(CUCUMBER, 'lib/wrapper.mjs')));
  const imports = `import { After, Before, Given, When } from ${library};`;
  const steps = imports + (files['steps.mjs'] ?? CUCUMBER_STEPS);
  const folder = tree({ ...files, 'steps.mjs': steps });
  const formats = ['message:run.ndjson', 'json:run.json', 'summary'].flatMap((f) => ['-f', f]);
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [join(CUCUMBER, 'bin/cucumber.js'), '--import', 'steps.mjs', ...formats, ...args],
    { cwd: folder, encoding: 'utf8', env: { ...process.env, FORCE_COLOR: '0' } },
  );
  const reports = { 'Cucumber Messages': 'run.ndjson', 'Cucumber JSON': 'run.json' };
  return realRun(folder, reports, stdout + stderr, /^\d+ scenarios? \(.*/m);
}

export const RUNNERS = {
  behave: runBehave,
  'pytest-bdd': runPytestBdd,
  'cucumber-js': runCucumberJs,
};

/** Our totals in a runner's words. Cases that it did not run are in none of them. */
export function asRunnerTotals(totals: Totals): RunnerTotals {
  const failed = totals.failed + totals.undefined + totals.pending + totals.ambiguous;
  return { passed: totals.passed, failed, skipped: totals.skipped };
}

function realRun(folder: string, reports: Files, output: string, summary: RegExp): RealRun {
  const line = summary.exec(output)?.[0];
  if (!line) throw new Error(`The runner printed no summary:\n${output}`);
  const sum = (words: string): number =>
    [...line.matchAll(new RegExp(`(\\d+) (?:scenarios? )?(?:${words})\\b`, 'g'))].reduce(
      (total, [, amount]) => total + Number(amount),
      0,
    );
  const failed = sum('failed|error|hook_error|undefined|pending|ambiguous');
  const totals = { passed: sum('passed'), failed, skipped: sum('skipped') };
  return { folder, features: join(folder, 'features'), reports, totals };
}
