/** A book links its scenarios with the terms of its glossaries, with no setting. */
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree, writeTree } from '../helpers/files.js';
import { brokenLinks, featureText, filesOf, run } from './support.js';

const glossary = (term) => `Words\n=====\n\n.. glossary::\n\n   ${term}\n      A fruit.\n`;
const fenced = (term) => `# Words\n\n~~~{glossary}\n${term}\n  A fruit.\n~~~\n`;

function built(cwd, out) {
  const flags = ['--preamble', 'words.md', '--exclude-tags', 'secret'];
  const { status, output } = run(cwd, 'html', 'features', out, ...flags);
  assert.is(status, 0, output);
  assert.not.match(output, 'warning');
  assert.equal(brokenLinks(join(cwd, out)), []);
  return filesOf(join(cwd, out));
}

const linksIn = (page, pattern) =>
  [...(page.match(pattern)?.[0] ?? '').matchAll(/<a [^>]*>([^<]*)/g)].map(([, text]) => text);
const termsOn = (page) => linksIn(page, /class="gherkin-subjects.*?<\/p>/s);
const featuresOn = (page) =>
  linksIn(page, /gherkin-mentions.*?<\/details>/s).filter((_, at) => at % 2 === 0);

test('terms of the preamble and of a README are linked, and follow an edit at either end', () => {
  const cwd = tree({
    'words.md': fenced('apple'),
    'features/fruit/README.rst': glossary('cherry'),
    'features/fruit/a.feature': featureText('Bowl', 'two apples and some cherries'),
    'features/b.feature': featureText('Bag', 'a pear'),
    'features/c.feature': `@secret\n${featureText('Safe', 'an apple and a pear')}`,
  });
  const site = built(cwd, 'site');
  assert.equal(termsOn(site['features.fruit.a.feature-file.html']), ['apple', 'cherry']);
  assert.equal(featuresOn(site['gherkin-preamble.html']), ['Bowl']);
  assert.equal(featuresOn(site['features.fruit-toc.html']), ['Bowl']);

  writeTree(cwd, {
    'words.md': fenced('pear'),
    'features/d.feature': featureText('Jar', 'a cherry'),
  });
  const later = built(cwd, 'site');
  assert.equal(termsOn(later['features.fruit.a.feature-file.html']), ['cherry']);
  assert.equal(termsOn(later['features.b.feature-file.html']), ['pear']);
  assert.equal(featuresOn(later['gherkin-preamble.html']), ['Bag']);
  assert.equal(featuresOn(later['features.fruit-toc.html']).sort(), ['Bowl', 'Jar']);
});

test.run();
