/**
 * How a build grows with four times the embedded scenarios: `embedding.ts <checkout> [--runs N]`.
 * It measures the built checkout that is named: `.`, or that of another release.
 */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import { type Cost, measure, printTable, start, typical } from './measure.js';

const SIZES = [50, 200] as const;

const { folder: checkout, runs } = start('embedding.ts');

/** Every feature has the same ten scenario names, which is the most work for the lookup. */
function project(size: number, perPage: number): string {
  const files: Record<string, string> = {
    'docs/index.rst': 'Top\n===\n',
    'docs/conf.py': `import sys
sys.path.insert(0, ${JSON.stringify(join(checkout, 'sphinx_ext'))})
extensions = ["gherkindoc"]
gherkin_command = ${JSON.stringify([process.execPath, join(checkout, 'dist/cli.js')])}
gherkin_sources = "../features"`,
  };
  const scenarios = Array.from(
    { length: 10 },
    (_, index) => `Scenario: Case ${index}\nGiven a cart\nWhen I pay ${index}\nThen I leave\n`,
  );
  for (let index = 0; index < size; index++) {
    files[`features/f${index}.feature`] = `Feature: Shop ${index}\n${scenarios.join('')}`;
    const page = `docs/page${Math.floor(index / perPage)}.rst`;
    files[page] ??= ':orphan:\n\nPage\n====\n';
    files[page] += `\n.. gherkin:autoscenario:: Shop ${index}.Case 3\n`;
  }
  return tree(files);
}

function build(root: string, jobs: number, clean: boolean): Cost {
  const out = join(root, 'out');
  if (clean) rmSync(out, { recursive: true, force: true });
  return measure([PYTHON, '-m', 'sphinx', '-qW', `-j${jobs}`, join(root, 'docs'), out]);
}

const WORK = [
  ['all on one page', { perPage: Infinity, jobs: 1, clean: true }],
  ['five a page, -j 2', { perPage: 5, jobs: 2, clean: true }],
  ['all on one page, nothing changed', { perPage: Infinity, jobs: 1, clean: false }],
] as const;

printTable(
  [`${SIZES[0]} features`, `${SIZES[1]} features`],
  WORK.map(([name, { perPage, jobs, clean }]) => {
    const [small, large] = SIZES.map((size) => {
      const root = project(size, perPage);
      if (!clean) build(root, jobs, true);
      return typical(Array.from({ length: runs }, () => build(root, jobs, clean)));
    });
    return [name, small, large];
  }),
);
