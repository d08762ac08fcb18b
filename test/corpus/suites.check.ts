/** The pages of public suites are exact, and Cucumber's bad files are reported at their lines. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { corpus } from '../helpers/corpus.js';
import { checkFolder } from '../helpers/exact/compare.js';

const BOTH = ['--directives', '--no-directives'];

// The number of features keeps a check that finds nothing to compare from passing.
const SUITES = [
  { folder: 'gherkin/good', features: 53, modes: BOTH },
  { folder: 'pgcli/features', features: 9, modes: BOTH },
  { folder: 'python-docx/features', features: 67, modes: BOTH },
  // One of its 97 files is empty.
  { folder: 'behave/features', features: 96, modes: BOTH },
  { folder: 'aruba/features', features: 102, modes: BOTH },
  { folder: 'opencypher/features', features: 220, modes: ['--directives'] },
  { folder: 'sylius/features', features: 820, modes: ['--directives'] },
];

for (const { folder, features, modes } of SUITES) {
  for (const mode of modes) {
    test(`${folder} is exact with ${mode}`, async () => {
      const found = await checkFolder(corpus(folder), [mode]);
      console.log(`\n${folder} ${mode}: ${found.summary()}`);
      assert.is(found.differences.length, 0, found.differences.slice(0, 20).join('\n'));
      assert.is(found.counts.file, features);
    });
  }
}

test('each bad file is reported at the lines that Cucumber gives', async () => {
  const folder = corpus('gherkin/bad');
  const { diagnostics } = await generate({ gherkinPath: folder });
  const names = readdirSync(folder).filter((name) => name.endsWith('.feature'));
  assert.ok(names.length > 0);
  for (const name of names) {
    const expected = readFileSync(corpus('gherkin/bad', `${name}.errors.ndjson`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).parseError.source.location.line);
    const reported = diagnostics
      .filter(({ path, severity }) => severity === 'error' && basename(path) === name)
      .map(({ line }) => line);
    assert.equal(reported, expected, name);
  }
});

test.run();
