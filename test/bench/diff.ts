/** A diff against a plain run of the generator: `diff.ts <folder> [--runs N]`. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commit } from '../changes/support.js';
import { tree } from '../helpers/files.js';
import { copySuite, measure, printTable, start, typical } from './measure.js';
import { CURRENT } from './versions.js';

const { folder, runs } = start('diff.ts');
const repository = tree();
const features = copySuite(folder, join(repository, 'features'));
commit(repository, 'v1');
const files = readdirSync(features, { recursive: true }).filter((name) =>
  name.endsWith('.feature'),
);

/** Renames each scenario and rewords its outcome, which leaves only likeness to go by. */
function rewrite(names) {
  for (const name of names) {
    const text = readFileSync(join(features, name), 'utf8');
    writeFileSync(join(features, name), text.replace(/^\s*(?:Scenario.*|Then .*)/gm, '$& too'));
  }
}

const WORKS = {
  'nothing changed': [],
  'every scenario of each 10th file': files.filter((_, index) => index % 10 === 0),
  'every scenario': files.filter((_, index) => index % 10 !== 0),
};

const rows = Object.entries(WORKS).map(([work, names]) => {
  rewrite(names);
  const pairs = Array.from({ length: runs }, () => {
    const output = tree();
    const plain = measure([...CURRENT.command, features, output]);
    rmSync(output, { recursive: true });
    return [plain, measure([...CURRENT.command, 'diff', features, '--from', 'v1'])];
  });
  return [work, typical(pairs.map(([plain]) => plain)), typical(pairs.map(([, diff]) => diff))];
});
printTable(['generator', 'diff'], rows);
