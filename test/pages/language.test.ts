import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generatePages } from '../../src/api/generate.js';
import { generate } from '../../src/index.js';
import { tree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';
import { messagesOf, ndjson } from '../helpers/reports.js';

const ENGLISH = 'Feature: Pay\n  Scenario: Cash\n    Given a till\n';
const GERMAN =
  '# language: de\nFunktionalität: Zahlen\n  Szenario: Bar\n    Angenommen eine Kasse\n';
const report = (text) => ndjson(messagesOf(text, ['failed']));
const textOf = ({ pages }) => pages.map(({ content }) => content).join('\n');

test('runs at the same time each keep their language, and English is the default', async () => {
  const cwd = tree({ 'features/a.feature': GERMAN, 'run.ndjson': report(GERMAN) });
  const runs = ['fr', undefined, 'ja-JP'].map((docLanguage) =>
    generate({ cwd, gherkinPath: 'features', results: ['run.ndjson'], docLanguage }),
  );
  const titles = (await Promise.all(runs)).map((run) => [
    ...new Set(textOf(run).match(/^(?:Échecs|Failures|失敗)$/gm)),
  ]);
  assert.equal(titles, [['Échecs'], ['Failures'], ['失敗']]);
});

test('a heading keeps its English anchor where one word translates several', async () => {
  const cwd = tree({ 'features/a.feature': ENGLISH, 'run.ndjson': report(ENGLISH) });
  const options = { cwd, gherkinPath: 'features', results: ['run.ndjson'], docLanguage: 'ja' };
  assert.match(textOf(await generate(options)), /^\.\. gherkin:anchor:: Failures\n\n失敗\n/m);
});

test('a book follows the option, else most of its features', async () => {
  const heading = async (texts, docLanguage?) => {
    const cwd = tree(Object.fromEntries(texts.map((text, at) => [`f/${at}.feature`, text])));
    const options = { cwd, gherkinPath: 'f', stepGlossaryName: 'glossary', docLanguage };
    return /^\w.* (?:use|Häufigkeit|uso)$/m.exec(
      textOf(await generatePages(options, { skipped: [] })),
    )?.[0];
  };
  assert.is(await heading([ENGLISH, GERMAN, GERMAN]), 'Schritte nach Häufigkeit');
  assert.is(await heading([GERMAN, ENGLISH]), 'Steps by use');
  assert.is(await heading([GERMAN], 'es'), 'Pasos por uso');
});

test('a failure outside any scenario is named in the language of the pages', async () => {
  const failed = { keyword: 'Given ', name: 'a till', line: 3, result: { status: 'failed' } };
  const feature = { uri: 'f/a.feature', keyword: 'Feature', name: 'Pay', elements: [] };
  const cwd = tree({
    'f/a.feature': ENGLISH,
    'run.json': JSON.stringify([
      { ...feature, elements: [{ type: 'background', steps: [failed] }] },
    ]),
  });
  const run = await generate({ cwd, gherkinPath: 'f', results: ['run.json'], docLanguage: 'fr' });
  assert.match(textOf(run), 'Étape dans');
});

test('a language with no catalog is named in a warning, which is in English', async () => {
  const cwd = tree({ 'f/a.feature': ENGLISH });
  const warnings = async (docLanguage) =>
    (await generate({ cwd, gherkinPath: 'f', docLanguage })).diagnostics.map((d) => d.message);
  assert.equal(await warnings('en-GB'), []);
  assert.equal(await warnings('../it'), [
    'gherkindoc has no words in "../it", so its own words are in English',
  ]);
});

test('gherkin_generate and embedding follow the language of conf.py', () => {
  const text = `${ENGLISH}  Scenario: Card\n    Given a reader\n`;
  const docs = tree({
    'features/a.feature': text,
    'run.ndjson': ndjson(messagesOf(text.replace('a till', 'an old till'), ['failed', 'passed'])),
    'conf.py': `extensions = ["gherkindoc"]
language = "de"
rst_prolog = ".. |shop| replace:: Laden"
gherkin_sources = "features"
gherkin_generate = ["features", "pages", "--results", "run.ndjson", "-G", "steps", "-T"]
`,
    'index.rst':
      'Top\n===\n\n.. toctree::\n\n   pages/gherkin\n\n.. gherkin:autoscenario:: Cash\n   :no-index:\n',
  });
  const out = tree();
  const { status, output } = sphinxBuild(docs, out);
  assert.is(status, 0, output);
  for (const name of ['index', 'pages/features.a.feature-file']) {
    const page = readFileSync(join(out, `${name}.html`), 'utf8');
    assert.match(page, 'Nach dem Lauf geändert.');
    assert.match(page, /<section class="gherkin gherkin-scenario[^>]* dir="ltr" lang="en">/);
  }
  const overview = readFileSync(join(out, 'pages/gherkin-results.html'), 'utf8');
  assert.match(overview, '<span id="legend"></span><h2>Legende');
  const glossary = readFileSync(join(out, 'pages/steps.html'), 'utf8');
  assert.match(glossary, /<h1>Glossar</);
  for (const id of ['features-glossary', 'glossar-zu-features'])
    assert.match(glossary, `id="${id}"`);
  assert.match(glossary, '<span id="given"></span><h2>Angenommen');
  assert.match(glossary, /<div class="gherkin gherkin-entry [^>]* lang="en">/);
});

test.run();
