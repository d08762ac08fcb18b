/** No word that a default or an option hides is in anything that the generator writes. */
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Embedder } from '../../src/embed/embedder.js';
import { generate } from '../../src/index.js';
import { tree, writeTree } from '../helpers/files.js';
import { wordsIn } from '../helpers/search-output.js';
import { GATES, INPUTS, optionsFor, SecretSuite } from '../helpers/secret-suite.js';

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 12) }, (_, index) => index + 1);
const GENERATED = GATES.filter((gate) => gate !== 'part');

async function build(cwd, out, open, seed, more = {}) {
  const outputs = { outputPath: `${out}/pages`, needsJson: `${out}/needs.json` };
  await generate({ cwd, ...INPUTS, ...outputs, ...optionsFor(open, seed), ...more });
  return wordsIn(join(cwd, out));
}

test('the pages and exports hold what is let through and nothing else, also over an earlier run', async () => {
  for (const seed of SEEDS) {
    const suite = new SecretSuite(seed);
    const cwd = tree(suite.files);
    const style = {
      directives: seed % 3 !== 0,
      topic: seed % 3 === 0 ? [] : INPUTS.topic,
      descriptions: seed % 4 === 1 ? 'markdown' : 'text',
      integrateBackground: seed % 4 === 2,
      glossaryExact: seed % 5 === 0,
    };
    const check = async (out, open) => {
      const found = await build(cwd, out, open, seed, style);
      assert.equal(suite.leaks(found, open), [], `seed ${seed}, with ${open}`);
      return found;
    };
    const missing = new Set(suite.missing(await check('out', GENERATED), GENERATED));
    const unreached = style.directives ? /part$/ : /part$|^body of|^constant|Background/;
    // The parts are only embedded, and plain pages have no source pages.
    assert.equal(
      [...missing].filter((place) => !unreached.test(place)),
      [],
      `seed ${seed}`,
    );
    // Each gate holds alone, and all hold together.
    await check('out', GENERATED.toSpliced(seed % GENERATED.length, 1));
    await check('out', []);
    await check(
      'fresh',
      GENERATED.filter((_, index) => ((seed * 11) >> index) & 1),
    );
  }
});

async function embedded(suite, cwd, open, requests) {
  const out = tree();
  const results = INPUTS.results.map((name) => join(cwd, name));
  const embedder = await Embedder.open(
    { ...optionsFor(open), results, descriptions: 'markdown' },
    [],
    out,
  );
  for (const [index, { file, ...part }] of requests.entries()) {
    const roots = [join(cwd, file.split('/')[0])];
    const request = { ...part, roots, options: {}, file: join(cwd, file), noIndex: false };
    writeTree(out, { [`${index}.rst`]: (await embedder.embed(request)).markup });
  }
  embedder.close();
  const found = wordsIn(out);
  assert.equal(suite.leaks(found, open), [], `with ${open}`);
  return found;
}

test('an embedded part publishes itself alone, and an embedded feature what its tags let through', async () => {
  for (const seed of SEEDS) {
    const suite = new SecretSuite(seed);
    const cwd = tree(suite.files);
    const file = 'parts/parts.feature';
    const parts = suite.parts.map((part) => ({ ...part, file }));
    const features = Object.entries(suite.files)
      .filter(
        ([name, text]) => /^features\/zq\w+\.feature$/.test(name) && !/^@.*@internal/m.test(text),
      )
      .map(([file, text]) => {
        const line = text.split('\n').findIndex((each) => each.startsWith('Feature:')) + 1;
        return { file, kind: 'feature', line };
      });
    const open = GENERATED.filter((_, index) => ((seed * 11) >> index) & 1 && seed % 2);
    const found = await embedded(suite, cwd, open, [...parts, ...features]);
    for (const { name } of parts) assert.ok(found.has(name));

    const whole = await embedded(suite, cwd, GATES, [{ file, kind: 'feature', line: 1 }]);
    assert.equal(
      suite.missing(whole, GATES).filter((place) => /part$/.test(place)),
      [],
    );
  }
});

test('a filter names a broken file only if its tags may let a scenario through', async () => {
  const broken = (top, below) => `${top}\nFeature: A\n${below}\nScenario: B\nGiven b\nFeature: C\n`;
  for (const [tags, text, isNamed] of [
    ['not @a', broken('# @b\n@b @a # note', ''), false],
    ['not @a', broken('@b # @a', '@a'), true],
    ['@a', broken('', '@b'), false],
    ['@a and not @b', broken('', '@a\nScenario: D\n@b'), true],
    ['@a and @b', broken('', '@a\n@b'), true],
  ]) {
    const cwd = tree({ 'features/zqaaazx.feature': text, 'features/ok.feature': 'Feature: Ok\n' });
    const { diagnostics } = await generate({
      cwd,
      gherkinPath: 'features',
      outputPath: 'out',
      tags,
    });
    assert.ok(diagnostics.some(({ severity }) => severity === 'error'));
    assert.is(wordsIn(join(cwd, 'out')).has('zqaaazx'), isNamed, `${tags}: ${text}`);
  }
});

test('a definition is unused only if no file that is left out can use it', async () => {
  for (const [draft, words] of [
    ['Feature: B\nScenario: B\nGiven zqbbbzx\n', ['zqaaazx', 'zqccczx']],
    ['Feature: B\nScenario: B\nGiven zqbbbzx\nFeature: C\n', ['zqaaazx']],
  ]) {
    const cwd = tree({
      'features/a.feature': 'Feature: A\nScenario: A\nGiven zqaaazx\n',
      'features/drafts/b.feature': draft,
      'steps.js': ['aaa', 'bbb', 'ccc'].map((word) => `Given('zq${word}zx', () => {});`).join('\n'),
    });
    const { gherkinPath, stepGlossaryName, stepDefinitions, exclude } = INPUTS;
    await generate({
      cwd,
      gherkinPath,
      stepGlossaryName,
      stepDefinitions,
      exclude,
      outputPath: 'out',
    });
    assert.equal([...wordsIn(join(cwd, 'out')).keys()].sort(), words);
  }
});

test('a scenario of a BDDoc story is embedded alone, or not at all', async () => {
  const story = [
    '<Story text="A">',
    '<Scenario text="zqaaazx"/>',
    '<Scenario text="zqbbbzx"/>',
    '</Story>',
  ];
  const cwd = tree({ 'a.bddoc': story.join('\n'), 'b.bddoc': story.join('') });
  const out = tree();
  const embedder = await Embedder.open({}, [], out);
  const embed = (name, line) =>
    embedder.embed({ roots: [cwd], file: join(cwd, name), kind: 'scenario', line, options: {} });
  writeTree(out, { 'a.rst': (await embed('a.bddoc', 2)).markup });
  assert.equal([...wordsIn(out).keys()], ['zqaaazx']);
  assert.match(await embed('b.bddoc', 1).catch(String), 'b.bddoc:1 holds more than one scenario');
});

test.run();
