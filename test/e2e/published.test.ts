/** No hidden word is in any built output, fresh or over an earlier build that showed everything. */
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { run } from '../book/support.js';
import { tree, writeTree } from '../helpers/files.js';
import { python } from '../helpers/python.js';
import { wordsIn } from '../helpers/search-output.js';
import { GATES, INPUTS, optionsFor, SecretSuite } from '../helpers/secret-suite.js';

const suite = new SecretSuite(Number(process.env.SEED ?? 2));

/** `build` writes into the folder `out`, with these gates open. `manifest` is among its files. */
function holds(build, unreached, manifest = undefined) {
  const cwd = tree(suite.files);
  const wordsWith = (open) => {
    mkdirSync(join(cwd, 'out'), { recursive: true });
    const { status, output } = build(cwd, open);
    // The suite has a broken file.
    assert.ok(status <= 1 && !/Traceback|crash/.test(output), output);
    return wordsIn(join(cwd, 'out'));
  };
  const fresh = wordsWith([]);
  assert.equal(suite.leaks(fresh, []), []);
  const all = wordsWith(GATES);
  assert.equal(suite.leaks(all, GATES), []);
  assert.equal(
    [...new Set(suite.missing(all, GATES))].filter((place) => !unreached.test(place)),
    [],
  );
  if (manifest) assert.match(readFileSync(join(cwd, manifest), 'utf8'), /"text":"a till zq/);
  const again = wordsWith([]);
  assert.equal(suite.leaks(again, []), []);
  assert.equal([...again.keys()].sort(), [...fresh.keys()].sort());
}

function book(command, ...words) {
  return (cwd, open) => {
    writeTree(cwd, { 'book.json': JSON.stringify({ ...INPUTS, ...optionsFor(open) }) });
    return run(cwd, command, 'features', ...words, '--config', 'book.json');
  };
}

test('the site', () => holds(book('html', 'out/site'), /part$/, 'out/site/gherkin.json'));

test('the single file', () =>
  holds(book('html', 'out/site.html', '--single-file'), /part$|image name/));

test('the PDF', () =>
  holds(book('pdf', 'out/book.pdf'), /part$|image name|constant|body of a def|linked step code/));

test('a Sphinx project that generates and embeds', () =>
  holds(
    (cwd, open) => {
      const options = optionsFor(open);
      const generated = { ...INPUTS, ...options, outputPath: 'spec' };
      const parts = open.includes('part') ? [{ kind: 'feature', name: 'Parts' }] : suite.parts;
      writeTree(cwd, {
        'conf.py': [
          'import json',
          'extensions = ["gherkindoc"]',
          'include_patterns = ["index.rst", "spec/**"]',
          'gherkin_sources = "parts"',
          `gherkin_generate = json.loads(${JSON.stringify(JSON.stringify(generated))})`,
          `gherkin_embed_options = json.loads('${JSON.stringify({ ...options, descriptions: 'markdown' })}')`,
        ].join('\n'),
        'index.rst': [
          'Top\n===\n\n.. toctree::\n\n   spec/gherkin',
          ...parts.map(({ kind, name }) => `.. gherkin:auto${kind}:: ${name}`),
        ].join('\n\n'),
      });
      return python(['-m', 'sphinx', '-q', '.', 'out'], { cwd });
    },
    /^$/,
    'out/gherkin.json',
  ));

test.run();
