import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { read } from '../helpers/cli.js';
import { writeTree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';
import { feature, scenario, versions } from './support.js';

const ODD = '*a* `b`_ <i> |c| -- "d" \\e';
const rule = (name, step) => `Rule: ${name}\nBackground:\nGiven ${step}\n${scenario('Under', 'u')}`;
const cwd = versions(
  feature(
    'F',
    '@old',
    scenario('Pay', `${ODD} 14\tdays`),
    scenario('Same', 's'),
    scenario(`Gone ${ODD}`, 'g'),
    '@wip',
    scenario('Secret', 'x'),
    rule('Q', 'one'),
  ),
  feature(
    'F',
    '@new',
    scenario('Pay', `${ODD} 21\tdays`),
    scenario('Same', 's'),
    scenario(`Fresh ${ODD}`, 'f'),
    rule('R', 'two'),
  ),
);
const OPTIONS = { cwd, gherkinPath: 'features', since: 'old', tags: 'not @wip' };

function textOf(html) {
  const entities = { lt: '<', gt: '>', quot: '"', amp: '&' };
  const text = html
    .replace(/<[^>]*>/g, '')
    .replace(/&(lt|gt|quot|amp);/g, (_, name) => entities[name]);
  return text.replace(/[\n ¶]+/g, ' ');
}

test('the page and the marks build with directives and without', async () => {
  const conf = 'extensions = ["gherkindoc"]\n';
  const docs = writeTree(join(cwd, 'docs'), {
    'conf.py': conf,
    'index.rst': 'Top\n===\n\n.. toctree::\n\n   true/gherkin\n   false/gherkin\n',
  });
  for (const directives of [true, false]) {
    await generate({ ...OPTIONS, directives, outputPath: `docs/${directives}` });
  }
  const build = sphinxBuild(docs, join(cwd, 'html'));
  assert.is(build.status, 0, build.output);
  for (const mode of ['true', 'false']) {
    const html = read(cwd, 'html', mode, 'gherkin-changes.html');
    assert.match(html, /<td>(?:(?!<\/td>).)*<strong>14<\/strong>(?:(?!<tr).)*<strong>21</s);
    assert.match(html, /Renamed rule:<\/strong> <a [^>]*href="features\.a\.feature-file\.html#/);
    const page = textOf(html);
    assert.match(page, `− Given ${ODD} 14\tdays + Given ${ODD} 21\tdays`);
    assert.match(page, `Removed scenario: Gone ${ODD}`);
    assert.match(page, /This affects 1 scenario under it\. (Scenario: )?Under/);
    assert.not.match(page, /Secret|Same/);
    const marked = textOf(read(cwd, 'html', mode, 'features.a.feature-file.html'));
    assert.match(marked, /Scenario: Pay .*?Changed since old Given \*a/);
    assert.match(marked, /Scenario: Same (\[source\] )?Given s/);
    assert.match(marked, 'New since old Given f');
    const [, anchor] = read(cwd, 'html', mode, 'features.a.feature-file.html').match(
      /href="gherkin-changes\.html#([\w-]+)"><span[^>]*>New since/,
    );
    assert.match(textOf(html.split(`id="${anchor}">`)[1]), /^ ?Added scenario: (Scenario: )?Fresh/);
    assert.match(marked, 'Background changed since old Given u');
  }
});

test('the page hides what the other pages hide, and yields its name', async () => {
  const options = {
    scenarioTags: false,
    integrateBackground: true,
    stepGlossaryName: 'gherkin-changes',
  };
  const { pages } = await generate({ ...OPTIONS, ...options });
  const page = pages.find(({ content }) => content.includes('What changed\n==='));
  assert.match(page.name, /^gherkin-changes-\w+\.rst$/);
  assert.match(page.content, 'Its tags changed.');
  assert.not.match(page.content, /@old|@new|gherkin:background/);
  const { content } = pages.find(({ source }) => source === 'features/a.feature');
  assert.match(page.content, `.. _${content.match(/Changed since old <(.*)>/)[1]}:`);
});

test('inherited tags are named only where the tags of features show', async () => {
  const suite = (inA, inB) => ({
    'a.feature': `@draft\n${feature('A', scenario('Stays', 'a'), inA)}`,
    'b.feature': feature('B', scenario('Too', 'b'), inB),
  });
  const moved = versions(suite(scenario('S', 'x'), ''), suite('', scenario('S', 'x')));
  const pageWith = async (featureTags) => {
    const { pages } = await generate({ ...OPTIONS, cwd: moved, featureTags });
    return pages.find(({ name }) => name === 'gherkin-changes.rst').content;
  };
  assert.match(await pageWith(true), /It no longer inherits \\?@draft/);
  const hidden = await pageWith(false);
  assert.match(hidden, 'Its tags changed.');
  assert.not.match(hidden, 'draft');
});

test('many changes go to numbered parts, and each mark leads to its entry', async () => {
  const steps = Array.from({ length: 500 }, (_, at) => `step ${at}`);
  const suite = (last) => ({
    'a.feature': feature('A', ...['One', 'Two'].map((name) => scenario(name, ...steps, last))),
    'notes.md': `# Notes\n\n${last}\n`,
  });
  const many = versions(suite('old\tend'), suite('new\tend'));
  const docs = writeTree(join(many, 'docs'), {
    'conf.py': 'extensions = ["gherkindoc"]\nroot_doc = "gherkin"\n',
  });
  await generate({ ...OPTIONS, cwd: many, outputPath: 'docs' });
  const build = sphinxBuild(docs, join(many, 'html'));
  assert.is(build.status, 0, build.output);
  const page = (name) => read(many, 'html', `${name}.html`);
  assert.not.match(page('gherkin-changes'), '<table');
  assert.match(page('gherkin-changes'), 'href="gherkin-changes-2.html#features-notes-md"');
  const marks = page('features.a.feature-file').matchAll(
    /href="([\w-]+)\.html#(gherkin-change-\w+)/g,
  );
  assert.equal(
    [...marks].map(([, name, id]) => [name, /One|Two/.exec(page(name).split(`id="${id}"`)[1])[0]]),
    [
      ['gherkin-changes-1', 'One'],
      ['gherkin-changes-2', 'Two'],
    ],
  );
  assert.match(textOf(page('gherkin-changes-2')), /What changed \(2\) A features.*new\tend/);
  assert.match(textOf(page('gherkin-changes-2')), 'notes.md');

  await generate({ ...OPTIONS, cwd: many, outputPath: 'docs', since: 'features' });
  assert.not.ok(existsSync(join(docs, 'gherkin-changes-1.rst')));
});

test.run();
