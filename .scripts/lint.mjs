import { buildGenerator, succeeds, testEnvironment } from './environment.mjs';

buildGenerator();
const python = testEnvironment();
const node = process.execPath;
const outcomes = [
  succeeds(node, [
    'node_modules/@biomejs/biome/bin/biome',
    'ci',
    '--error-on-warnings',
    '--colors=off',
  ]),
  succeeds(node, ['node_modules/typescript/bin/tsc', '--noEmit']),
  succeeds(python, ['-m', 'ruff', 'check']),
  succeeds(python, ['-m', 'ruff', 'format', '--check']),
  succeeds(python, [
    '-m',
    'mypy',
    '--strict',
    'sphinx_ext/gherkindoc',
    'sphinx_ext/gherkindoc_book',
    'src/suite/hooks/runner.py',
  ]),
];
process.exitCode = outcomes.every(Boolean) ? 0 : 1;
