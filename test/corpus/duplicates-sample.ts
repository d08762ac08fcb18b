/** Times the glossary of a folder of features, and prints a seeded sample of its likely duplicates. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { buildGlossary } from '../../src/glossary/build.js';
import { matchDefinitions } from '../../src/steps/match/match.js';
import { readDefinitions } from '../../src/steps/read.js';
import { parseFeature } from '../../src/suite/gherkin/parse.js';

const SAMPLE_SIZE = 50;
const MODULUS = 2 ** 31 - 1;

const [folder = '.', seed = '20261', ...stepCode] = process.argv.slice(2);
const features = globSync('**/*.feature', { cwd: folder }).flatMap(
  (path) =>
    parseFeature(readFileSync(join(folder, path), 'utf8'), { source: path, path }).feature ?? [],
);
const code = stepCode.length > 0 ? await readDefinitions(stepCode, '.', console.error) : undefined;
const matches = code && matchDefinitions(features, code, () => {});
const start = performance.now();
const { entries } = buildGlossary(features, { exact: false, byType: false, matches });
const milliseconds = Math.round(performance.now() - start);

const links = entries.flatMap(({ title, similar }) =>
  similar.map((other) => [title, other].sort().join('  ||  ')),
);
const pairs = [...new Set(links)].sort();
console.log(`${entries.length} entries and ${pairs.length} pairs in ${milliseconds} ms`);
let state = Number(seed);
for (let drawn = 0; drawn < SAMPLE_SIZE && pairs.length > 0; drawn++) {
  state = (state * 48271) % MODULUS;
  console.log(...pairs.splice(Math.floor((state / MODULUS) * pairs.length), 1));
}
