/** What 500 terms and 2,000 API objects add to a clean build: `autolink.ts <features> [--runs N]`. */
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { CLI } from '../helpers/cli.js';
import { tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import { type Cost, copySuite, measure, printTable, start, typical } from './measure.js';

const [TERMS, OBJECTS, OBJECTS_A_PAGE] = [500, 2000, 20];

const { folder, runs } = start('autolink.ts');
const features = copySuite(folder, join(tree(), 'features'));

const objectName = (index: number) => `Class${Math.floor(index / OBJECTS_A_PAGE)}.method${index}`;

/** Has every scenario name an object, by turns in its title and by a tag. Returns all the text. */
function nameObjects(): string {
  let count = 0;
  const texts = globSync('**/*.feature', { cwd: features, absolute: true })
    .sort()
    .map((file) => {
      const text = readFileSync(file, 'utf8');
      const named = text.replace(/^ *Scenario( Outline)?:.*/gm, (line) => {
        const name = objectName(count++ % OBJECTS);
        return count % 2 ? `${line} with ${name}` : `@api:${name}\n${line}`;
      });
      writeFileSync(file, named);
      return text;
    });
  return texts.join('\n');
}

/** The suite's commonest long words, which make far more links than a real glossary would. */
function commonWords(text: string): string[] {
  const counts = new Map<string, number>();
  for (const word of text.toLowerCase().match(/\b[a-z]{5,}\b/g) ?? []) {
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a)).slice(0, TERMS);
}

const terms = commonWords(nameObjects()).map((word) => `   ${word}\n      A term.\n`);
const files: Record<string, string> = {
  'conf.py': 'extensions = ["gherkindoc"]\nhtml_sidebars = {"**": []}',
  'index.rst':
    'Top\n===\n\n.. toctree::\n   :glob:\n   :hidden:\n\n   spec/gherkin\n   terms\n   api/*',
  'terms.rst': `Terms\n=====\n\n.. glossary::\n\n${terms.join('\n')}`,
};
for (let index = 0; index < OBJECTS; index++) {
  const page = `api/page${Math.floor(index / OBJECTS_A_PAGE)}.rst`;
  files[page] ??= 'API\n===\n';
  files[page] += `\n.. py:method:: shop.${objectName(index)}(value)\n\n   A method.\n`;
}
const docs = tree(files);
execFileSync(process.execPath, [CLI, '-q', '-G', 'glossary', features, join(docs, 'spec')]);

function build(...settings: string[]): Cost {
  const out = tree();
  const cost = measure([PYTHON, '-m', 'sphinx', '-qW', ...settings, docs, out]);
  rmSync(out, { recursive: true });
  return { ...cost, seconds: cost.processorSeconds };
}

const pairs = Array.from({ length: runs }, () => [build(), build('-Dgherkin_autolink=term,py')]);
const [without, linked] = [0, 1].map((side) => typical(pairs.map((pair) => pair[side])));
printTable(['without links', 'with links'], [['Clean build, processor time', without, linked]]);
