/** sphinx-multiversion 0.2.4 does not run on Sphinx 9, so it is tried on the oldest. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT, tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';

const OLDEST = PYTHON.replace(join(ROOT, '.venv'), join(ROOT, '.venv-oldest'));

test('sphinx-multiversion gives each version its own pages, and leaves the working tree alone', () => {
  const fees = (euros) => `Feature: Fees\n Scenario: The cap\n  Then it is ${euros} euros\n`;
  const cwd = tree({
    'features/fee.feature': fees(10),
    'docs/index.rst':
      'Manual\n======\n\n.. gherkin:autoscenario:: The cap\n\n.. toctree::\n\n   spec/gherkin\n',
    'docs/conf.py': `extensions = ["gherkindoc", "sphinx_multiversion"]
gherkin_generate = "../features spec"
gherkin_sources = "../features"`,
  });
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org'];
  const git = (...words) => execFileSync('git', [...identity, ...words], { cwd, encoding: 'utf8' });
  git('init', '-qb', 'main');
  git('add', '.');
  git('commit', '-qm', 'Ten');
  git('tag', 'v1');
  writeFileSync(join(cwd, 'features/fee.feature'), fees(20));
  git('commit', '-qam', 'Twenty');

  const out = tree();
  execFileSync(OLDEST, ['-m', 'sphinx_multiversion', 'docs', out, '-qW'], { cwd });
  for (const page of ['index.html', 'spec/features.fee.feature-file.html']) {
    const fee = (version) =>
      /(\d+) euros/.exec(readFileSync(join(out, version, page), 'utf8'))?.[1];
    assert.equal([fee('v1'), fee('main')], ['10', '20']);
  }
  assert.is(git('status', '--porcelain', '--ignored'), '');
});

test.run();
