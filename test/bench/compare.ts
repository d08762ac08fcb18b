/**
 * This checkout against sphinx-gherkindoc, with the same Sphinx, in the theme alabaster or furo:
 * `compare.ts <folder> [--runs N] [--generator-only] [--furo] [--processor-time]`.
 */
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { tree } from '../helpers/files.js';
import { predecessorCommand } from '../helpers/predecessor.js';
import { PYTHON, python } from '../helpers/python.js';
import { type Cost, copySuite, inTurn, measure, printTable, start, typical } from './measure.js';
import { CURRENT, type Version } from './versions.js';

const STEP = /^[ \t]*(?:Given|When|Then) /m;

/** Rewords the first step of the middle feature, which also changes the glossary. */
function editOneStep(features: string) {
  const files = readdirSync(features, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.feature'))
    .sort()
    .map((name) => join(features, name))
    .filter((file) => STEP.test(readFileSync(file, 'utf8')));
  const file = files[Math.floor(files.length / 2)];
  if (!file) throw new Error('The suite has no English step to edit.');
  writeFileSync(file, readFileSync(file, 'utf8').replace(STEP, '$&once more '));
}

function cost(command: readonly string[], env: NodeJS.ProcessEnv): Cost {
  const { seconds, processorSeconds, megabytes } = measure(command, env);
  return { seconds: switches.includes('processor-time') ? processorSeconds : seconds, megabytes };
}

/** The cost of each work, from a new copy of the suite. */
function round({ command, env }: Version, extensions: string[]): Record<string, Cost> {
  const work = tree({
    'docs/conf.py': `extensions = ${JSON.stringify(extensions)}\nhtml_theme = "${theme}"\n`,
    'docs/index.rst': 'Suite\n=====\n\n.. toctree::\n   :maxdepth: 1\n\n   gherkin\n',
  });
  const features = copySuite(folder, join(work, basename(folder)));
  const [docs, html] = [join(work, 'docs'), join(work, 'html')];
  const generate = () => cost([...command, '-G', 'glossary', features, docs], env);
  const build = () =>
    generatorOnly ? undefined : cost([PYTHON, '-m', 'sphinx', '-q', '-j', '1', docs, html], env);
  const [generated, built] = [generate(), build()];
  editOneStep(features);
  const [regenerated, rebuilt] = [generate(), build()];
  const unchanged = generate();
  rmSync(work, { recursive: true });
  return {
    'generator alone': generated,
    'one step edited, generator alone': regenerated,
    'nothing changed, generator alone': unchanged,
    ...(built && { 'generator and clean build': inTurn(generated, built) }),
    ...(rebuilt && { 'one step edited, generator and build': inTurn(regenerated, rebuilt) }),
  };
}

const { folder, runs, switches } = start('compare.ts', [
  'generator-only',
  'furo',
  'processor-time',
]);
const theme = switches.includes('furo') ? 'furo' : 'alabaster';
const generatorOnly = switches.includes('generator-only');
console.log(python(['-m', 'sphinx', '--version']).stdout.replace(/^\S+/, 'Sphinx').trim());
const predecessor = { name: 'sphinx-gherkindoc', command: predecessorCommand(), env: process.env };
const tools = [predecessor, CURRENT];
// The tools take turns, so that a change in the machine's load falls on all.
const rounds = Array.from({ length: runs }, () =>
  tools.map((tool) => round(tool, tool === predecessor ? [] : ['gherkindoc'])),
);
printTable(
  tools.map(({ name }) => name),
  Object.keys(rounds[0][0]).map((work) => [
    work,
    ...tools.map((_, tool) => typical(rounds.map((costs) => costs[tool][work]))),
  ]),
);
