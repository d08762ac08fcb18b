/** What the totals leave out reaches the reader of the site, of plain pages and of the PDF. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readPdf } from '../../book/read-pdf.js';
import { run } from '../../book/support.js';
import { textOf } from '../../helpers/exact/dom.js';
import { buildProject, readSite, runGenerator } from '../../helpers/exact/site.js';
import { tree } from '../../helpers/files.js';
import { messagesOf, ndjson } from '../../helpers/reports.js';
import { recordedRun } from '../../helpers/result-pages.js';

// Under a tag filter, only Messages can show that a result with no scenario is not a hidden one.
const gone = 'Feature: Refunds\nScenario: A *stale* `loaf`_ <b>\nGiven x\n';
const folder = tree({
  ...recordedRun('run-failed-hook'),
  'gone.ndjson': ndjson(messagesOf(gone, ['failed'], 'features/refunds.feature')).replaceAll(
    '"seconds":864',
    '"seconds":17978900',
  ),
  'features/bad.feature': 'Feature: A\nScenario: B\nGiven c\nFeature: D\n',
});
const FLAGS = [
  ...['--results', join(folder, 'run.ndjson'), '--results', join(folder, 'gone.ndjson')],
  ...['--tags', 'not @wip'],
];
const SAID = [
  '2 passed',
  'AfterAll hook',
  'A *stale* `loaf`_ <b>',
  '1 feature could not be read and is not counted: features/bad.feature',
  'Only scenarios that pass a tag filter are shown',
  '2026-12-21',
];

function assertSaysAll(text) {
  for (const words of SAID) assert.match(text, words);
}

test('the site', () => {
  run(folder, 'html', 'features', ...FLAGS);
  for (const page of ['index.html', 'gherkin-results.html']) {
    const html = readFileSync(join(folder, 'site', page), 'utf8');
    assertSaysAll(
      html
        .replace(/<[^>]*>/g, '')
        .replace('&lt;b&gt;', '<b>')
        .replaceAll('&#64;', '@'),
    );
  }
});

test('plain pages', () => {
  const project = tree();
  runGenerator(join(folder, 'features'), project, '--no-directives', ...FLAGS);
  const { html, failure } = buildProject(project, { directives: false });
  assert.is(failure, undefined);
  const { pages } = readSite(html);
  for (const page of ['gherkin', 'gherkin-results']) assertSaysAll(textOf(pages[page].main));
});

test('the PDF', () => {
  run(folder, 'pdf', 'features', ...FLAGS);
  const { pages, bookmarks } = readPdf(join(folder, 'features.pdf'));
  for (const chapter of ['Features', 'Test results']) {
    assertSaysAll(pages[bookmarks.find(({ title }) => title === chapter).page]);
  }
});

test.run();
