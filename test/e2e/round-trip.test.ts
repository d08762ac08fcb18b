/** Arbitrary text goes through generator and Sphinx. `SEED` and `FILES` widen the search. */
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { arbitrarySuite } from '../helpers/arbitrary-suite.js';
import { checkFolder } from '../helpers/exact/compare.js';
import { tree } from '../helpers/files.js';

const SEED = Number(process.env.SEED ?? 1);
const FILES = Number(process.env.FILES ?? 12);

const inScenario = (...lines) => ['Feature: F', 'Scenario: S', ...lines, ''].join('\n');
const docString = (mediaType, content) => `Given text\n"""${mediaType}\n${content}\n"""`;

/** Texts that are easy to lose, and too rare for one seed to be sure to hold. */
const TRAPS = {
  'features/tags.feature': `@a\x1e @b\u2423c @e\u0301 @d\x1cd\n${inScenario('Given tags')}`,
  'features/blank-ends.feature': inScenario(
    ...['a\n', '\na', '\n', '\n\n', '\na\n\n'].map((content) => docString('json', content)),
  ),
  'features/byte-order-mark.feature': inScenario(
    docString('', '\ufeffa'),
    docString('c', '\ufeffa'),
  ),
  'features/lossy-lexers.feature': inScenario(
    ...['terraform', 'crystal'].map((type) => docString(type, 'x = <<EOF\n a\n"#{b\n%q(')),
  ),
  'features/media-types.feature': inScenario(docString('text/x  y', 'a'), docString('\x1e', 'a')),
  'features/spaces.feature': inScenario('Given a  b\tc', '| d   e |', 'And a b c'),
  'features/smart-quotes.feature': `Feature: F\nScenario: It's "a" -- b\\.\nGiven it's -- on...\n`,
};

async function assertExact(files, mode) {
  const { counts, differences } = await checkFolder(join(tree(files), 'features'), [mode]);
  assert.is(differences.length, 0, differences.join('\n'));
  assert.is(counts.file, Object.keys(files).length);
  assert.is(counts['dialect file'], undefined, 'the stock parser vouches for every file');
  assert.ok(counts['glossary link'] > 0);
}

for (const mode of ['--directives', '--no-directives']) {
  test(`arbitrary text comes back with ${mode}`, () =>
    assertExact(arbitrarySuite(SEED, FILES), mode));

  test(`known traps come back with ${mode}`, () => assertExact(TRAPS, mode));
}

test.run();
