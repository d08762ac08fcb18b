/** The tutorial and the how-tos work as they are written. Installing has checks of its own. */
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { read } from '../helpers/cli.js';
import { ROOT, tree } from '../helpers/files.js';
import { edit, follow, shell } from '../helpers/manual.js';

const FEES = 'features.lending.late_fees.feature-file.html';

function copyOf(source: string, name = '.'): string {
  const folder = tree();
  cpSync(source, join(folder, name), { recursive: true });
  return folder;
}

const example = () => copyOf(join(ROOT, 'docs/example/features'), 'features');

const tutorial = tree();

test('the tutorial leads from an empty folder to a link from a second project', () => {
  const landing = follow('tutorial.rst', tutorial).at(-1);
  assert.match(landing?.href, /\/site\/spec\/[^/]+#scenario-the-fee-stops-at-10-euros$/);
  assert.is(read(tutorial, 'docs/spec/glossary.rst').match(/gherkin:entry::/g)?.length, 3);
});

test("renaming the tutorial's scenario gives a warning with the nearest name", () => {
  const folder = copyOf(tutorial);
  edit(folder, 'features/late_fees.feature', 'stops at 10', 'ends at 10');
  const { stderr } = shell(folder, 'sphinx-build -q docs site');
  assert.match(stderr, /index\.rst:4: WARNING: .*The fee ends at 10 euros/);
});

test('the mend that the tutorial proposes makes both scenarios pass', () => {
  const folder = copyOf(tutorial);
  const [, mend] = /set the fee to ``(.+?)``/.exec(read(ROOT, 'docs/tutorial.rst'));
  edit(folder, 'features/steps/fees.py', '20 * context.days', mend);
  assert.is(shell(folder, 'behave -f json -o report.json && sphinx-build -qW docs site').status, 0);
  assert.match(read(folder, 'site/spec/features.late_fees.feature-file.html'), '2 passed');
});

test('the proposed .gitignore leaves only what people wrote', () => {
  const folder = copyOf(tutorial);
  follow('commit.rst', folder);
  const { stdout } = shell(folder, 'git init -q && git ls-files --others --exclude-standard');
  assert.equal(stdout.trim().split('\n'), [
    '.gitignore',
    'docs/conf.py',
    'docs/index.rst',
    'features/late_fees.feature',
    'features/steps/fees.py',
    'handbook/conf.py',
    'handbook/index.rst',
  ]);
});

test('committed pages build without the features, with their source links', () => {
  const folder = copyOf(tutorial);
  edit(folder, 'docs/conf.py', /gherkin_generate.*/s, '');
  follow('commit.rst', folder);
  rmSync(join(folder, 'features'), { recursive: true });
  assert.is(shell(folder, 'sphinx-build -qW docs fresh').output, '');
  assert.match(read(folder, 'fresh/spec/features.late_fees.feature-file.html'), '[source]');
});

test('the pages in MyST build, with their links and their own feature', () => {
  const folder = example();
  const [link] = follow('myst.rst', folder);
  assert.match(link.href, `${FEES}#scenario-the-librarian-waives-a-fee`);
  assert.match(read(folder, 'site/index.html'), `${FEES}#scenario-the-fee-stops-at-10-euros`);
  assert.match(read(folder, 'site/renewals.html'), 'id="scenario-a-second-renewal-is-refused"');
});

test('the hooks give tags and steps their links, and a folder its title', () => {
  const folder = example();
  const [tag] = follow('hooks.rst', folder);
  assert.is(tag.href, 'https://tracker.example/LIB-21');
  assert.is(read(folder, 'site', FEES).match(/href="https:\/\/wiki.example\/fees"/g)?.length, 3);
});

test.run();
