/** Over what release 1.0.0 wrote, a run gives the same text as into a fresh folder. */
import { spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, sample } from '../helpers/cli.js';
import { corpus } from '../helpers/corpus.js';
import { ROOT, tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import { buildRelease } from '../helpers/release.js';
import { contents, keptTexts } from '../output/support.js';

const SUITES = ['pgcli', 'python-docx', 'behave', 'aruba', 'opencypher', 'sylius'];
const FOLDERS = ['gherkin/good', ...SUITES.map((suite) => `${suite}/features`)];
const RELEASED = join(buildRelease(), 'dist/cli.js');
const CACHES = { [RELEASED]: tree(), [CLI]: tree() };

function succeeds(program, cwd, words) {
  const env = { ...process.env, GHERKINDOC_CACHE: CACHES[program] };
  const run = spawnSync(process.execPath, [program, ...words], { cwd, env, encoding: 'utf8' });
  assert.is(run.status, 0, run.stderr);
  return run.stderr;
}

/** One feature is deleted between the two releases, so that there are stale pages. */
function assertTakenOver(source, wordsFor) {
  const cwd = tree();
  cpSync(source, join(cwd, 'features'), { recursive: true });
  succeeds(RELEASED, cwd, wordsFor('old'));
  const before = Object.keys(contents(join(cwd, 'old')));
  const hasPage = (file) => before.some((name) => name.startsWith(file.replaceAll('/', '.')));
  rmSync(join(cwd, globSync('features/**/*.feature', { cwd }).sort().find(hasPage)));

  assert.not.match(succeeds(CLI, cwd, wordsFor('old')), /^old\//m);
  succeeds(CLI, cwd, wordsFor('fresh'));
  const [old, fresh] = [contents(join(cwd, 'old')), contents(join(cwd, 'fresh'))];
  assert.equal(Object.keys(old), Object.keys(fresh));
  for (const [name, text] of Object.entries(fresh)) assert.ok(old[name] === text, name);
  console.log(`\n${source}: ${before.length} files, ${keptTexts(cwd).length} kept`);
}

for (const folder of FOLDERS) {
  test(folder, () => assertTakenOver(corpus(folder), (out) => ['features', out, '-G', 'glossary']));
}

test('a site with images', () => {
  const words = (out) => ['html', 'features', out, '--python', PYTHON];
  const book = tree({ 'z.feature': sample() });
  cpSync(join(ROOT, 'test/fixtures/book'), book, { recursive: true });
  assertTakenOver(book, words);
});

test.run();
