/** gherkindoc against sphinx-gherkindoc, with the same Sphinx: `compare.ts <folder> [--runs N]`. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { tree } from '../support/files.js';
import { predecessorCommand } from '../support/predecessor.js';
import { PYTHON, python } from '../support/python.js';
import { copySuite, GENERATOR, inTurn, measure, printTable, start, typical } from './measure.js';

const WORKS = [
  'generator alone',
  'generator and clean build',
  'one step edited, generator and build',
];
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

/** The cost of each of the works, from a new copy of the suite. */
function round(folder: string, generator: string[], extensions: string[]) {
  const work = tree({
    'docs/conf.py': `extensions = ${JSON.stringify(extensions)}\nhtml_theme = "alabaster"\n`,
    'docs/index.rst': 'Suite\n=====\n\n.. toctree::\n   :maxdepth: 1\n\n   gherkin\n',
  });
  const features = copySuite(folder, join(work, basename(folder)));
  const docs = join(work, 'docs');
  const generate = () => measure([...generator, '-G', 'glossary', features, docs]);
  const build = () => measure([PYTHON, '-m', 'sphinx', '-q', '-j', '1', docs, join(work, 'html')]);
  const generated = generate();
  const built = inTurn(generated, build());
  editOneStep(features);
  const rebuilt = inTurn(generate(), build());
  rmSync(work, { recursive: true });
  return [generated, built, rebuilt];
}

const { folder, runs } = start('compare.ts');
console.log(python(['-m', 'sphinx', '--version']).stdout.replace(/^\S+/, 'Sphinx').trim());
const predecessor = predecessorCommand();
// The tools take turns, so that a change in the machine's load falls on both.
const rounds = Array.from({ length: runs }, () => ({
  theirs: round(folder, predecessor, []),
  ours: round(folder, GENERATOR, ['gherkindoc']),
}));
printTable(
  ['sphinx-gherkindoc', 'gherkindoc'],
  WORKS.map((work, index) => [
    work,
    typical(rounds.map(({ theirs }) => theirs[index])),
    typical(rounds.map(({ ours }) => ours[index])),
  ]),
);
