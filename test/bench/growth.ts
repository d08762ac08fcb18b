/**
 * The paths that could grow too fast, at a usual size and at ten times that:
 *
 *     node --import tsx test/bench/growth.ts <features> [--runs N] [--ROW ...]
 *
 * Without a row it runs them all. Only `--suite` reads the features; the others make their input.
 * Time is that of the processor, for all processes. Memory is the peak of the largest process.
 */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import { type Cost, measure, printTable, start, typical } from './measure.js';
import { CURRENT } from './versions.js';

type Files = Record<string, string>;

const listOf = <Item>(length: number, item: (index: number) => Item) =>
  Array.from({ length }, (_, index) => item(index));

const WORDS = `account address basket card channel coupon currency customer delivery discount
  gift guest invoice item locale order payment price product promotion rate refund review
  shipment shop stock store tax total variant voucher zone`.split(/\s+/);

/** Four words that differ for each index. So few words make names that are hard to tell apart. */
const phrase = (index: number) =>
  listOf(4, (at) => WORDS[((index * 40503) >>> (5 * at)) % WORDS.length]).join(' ');

const nameOf = (index: number) => `Change the ${phrase(index)}`;

function suite(features: number, scenarios: number, steps: number): Files {
  const step = (index: number, at: number) =>
    `${at < steps - 2 ? 'Given' : 'Then'} the ${phrase((index + at * 97) % 2000)} is "${at}"\n`;
  const scenario = (index: number) =>
    `@T-${index}\nScenario: ${nameOf(index)}\n${listOf(steps, (at) => step(index, at)).join('')}`;
  return Object.fromEntries(
    listOf(features, (file) => [
      `features/part-${Math.floor(file / 20)}/f${file}.feature`,
      `Feature: Shop ${file}\n${listOf(scenarios, (at) => scenario(file * scenarios + at)).join('')}`,
    ]),
  );
}

function cost(command: readonly string[]): Cost {
  const env = { ...CURRENT.env, GHERKINDOC_CACHE: tree() };
  const { processorSeconds, megabytes } = measure(command, env);
  return { seconds: processorSeconds, megabytes };
}

const gherkindoc = (...words: string[]) => cost([...CURRENT.command, ...words]);

/** A clean Sphinx build of a suite, and of pages with one paragraph for each of its scenarios. */
function sphinx(scenarios: number, paragraph: (index: number) => string): Cost {
  const pages = listOf(scenarios / 100, (page) => [
    `docs/page${page}.rst`,
    `:orphan:\n\nPage\n====\n\n${listOf(100, (at) => paragraph(page * 100 + at)).join('\n\n')}\n`,
  ]);
  const root = tree({
    ...suite(scenarios / 20, 20, 3),
    ...Object.fromEntries(pages),
    // A sidebar with all pages would grow faster than what is measured here.
    'docs/conf.py': 'extensions = ["gherkindoc"]\nhtml_sidebars = {"**": []}\n',
    'docs/index.rst': 'Top\n===\n\n.. toctree::\n\n   features/gherkin\n',
  });
  gherkindoc(join(root, 'features'), join(root, 'docs/features'));
  return cost([PYTHON, '-m', 'sphinx', '-q', join(root, 'docs'), join(root, 'out')]);
}

const reference = (name: string) => `:gherkin:scenario:\`${name}\``;

function longStep(characters: number): Cost {
  const items = listOf(characters / 25, (id) => ({ id, name: `item ${id}`, price: id * 1.25 }));
  const json = JSON.stringify(items).slice(0, characters);
  const features = tree({ 'a.feature': `Feature: A\nScenario: B\nGiven the body ${json}\n` });
  return gherkindoc('pdf', features, join(tree(), 'book.pdf'), '--python', PYTHON);
}

function unknownTags(amount: number): Cost {
  const tag = (index: number) => phrase(index).replaceAll(' ', '-');
  const scenario = (index: number) => `@${tag(index)}x\nScenario: ${index}\nGiven step ${index}\n`;
  const features = listOf(amount / 100, (file) => [
    `features/f${file}.feature`,
    `Feature: ${file}\n${listOf(100, (at) => scenario(file * 100 + at)).join('')}`,
  ]);
  const root = tree({
    ...Object.fromEntries(features),
    'tags.properties': listOf(amount, (index) => `${tag(index)}=A meaning\n`).join(''),
  });
  const options = ['--tag-dictionary', join(root, 'tags.properties')];
  return gherkindoc('check', join(root, 'features'), ...options, '--severity=unknown-tag=warning');
}

/** The site of a suite in which every scenario has a new name and a new outcome. */
function allChanged(files: Files): Cost {
  const reworded = Object.entries(files).map(([name, text]) => [
    name,
    text.replace(/^\s*(?:Scenario.*|Then .*)/gm, '$& too'),
  ]);
  const [before, after] = [files, Object.fromEntries(reworded)].map((each) =>
    join(tree(each), 'features'),
  );
  const site = tree();
  const used = gherkindoc('html', after, site, '--since', before, '--python', PYTHON);
  const sizes = readdirSync(site)
    .filter((name) => /-changes(?:-\d+)?\.html$/.test(name))
    .map((name) => Math.round(statSync(join(site, name)).size / 1000));
  console.log(`"What changed" has ${sizes.length} pages of up to ${Math.max(...sizes)} kB`);
  return used;
}

function featuresIn(folder: string): Files {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    names
      .filter((name) => name.endsWith('.feature'))
      .map((name) => [join('features', name), readFileSync(join(folder, name), 'utf8')]),
  );
}

const ROWS: Record<string, [work: string, costAt: (scale: number) => Cost]> = {
  valid: ['1,000 valid references', (scale) => sphinx(1000 * scale, (at) => reference(nameOf(at)))],
  misspelt: [
    '1,000 misspelt references',
    (scale) => sphinx(1000 * scale, (at) => reference(nameOf(at).replace(/(\w)(\w)$/, '$2$1s'))),
  ],
  lists: [
    '1,000 lists, one for each tag',
    (scale) => sphinx(1000 * scale, (at) => `.. gherkin:scenario-list:: @T-${at}`),
  ],
  pdf: ['pdf, a step of 2,000 characters', (scale) => longStep(2000 * scale)],
  tags: ['5,000 unknown tags, 5,000 known', (scale) => unknownTags(5000 * scale)],
  since: ['html --since, 82 features changed', (scale) => allChanged(suite(82 * scale, 3, 7))],
};

const ALL = [...Object.keys(ROWS), 'suite'];
const { folder, runs, switches } = start('growth.ts', ALL);

for (const row of switches.length > 0 ? switches : ALL) {
  if (row === 'suite') {
    const costs = listOf(runs, () => allChanged(featuresIn(folder)));
    printTable(['the suite'], [['html --since, all changed', typical(costs)]]);
  } else {
    const [work, costAt] = ROWS[row];
    const costs = [1, 10].map((scale) => typical(listOf(runs, () => costAt(scale))));
    printTable(['as named', '10 times that'], [[work, ...costs]]);
  }
}
