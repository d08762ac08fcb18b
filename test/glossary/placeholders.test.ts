import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { read } from '../helpers/cli.js';
import { tree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';

test("a wording marks only columns' names, and an entry's former title leads to it", async () => {
  const cwd = tree({
    'features/a.feature':
      'Feature: F\nScenario Outline: O\nWhen I type <b> before <a word>\nThen I see <i> 2 times\nExamples:\n|a word|\n|tea|\n',
    'docs/conf.py': 'extensions = ["gherkindoc"]\n',
    'docs/index.rst':
      'Top\n===\n\n:gherkin:step:`I type {value} before {value}`\n\n.. toctree::\n\n   gherkin\n',
  });
  await generate({ cwd, gherkinPath: 'features', outputPath: 'docs', stepGlossaryName: 'steps' });
  const build = sphinxBuild(join(cwd, 'docs'), join(cwd, 'html'));
  assert.is(build.status, 0, build.output);
  const html = read(cwd, 'html/steps.html');
  assert.equal(html.match(/(?<=gherkin-placeholder">)&lt;[^<]*/g), ['&lt;a word&gt;']);
  const [, anchor] = read(cwd, 'html/index.html').match(/steps\.html#(step-i-type-value[^"]*)/);
  assert.match(html, new RegExp(`id="step-i-type-b[^>]*>\\s*<div[^>]*id="${anchor}"`));
});

test.run();
