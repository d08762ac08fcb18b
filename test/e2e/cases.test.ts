/** Small suites with known results, through the generator and Sphinx. */
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compareSite } from '../helpers/exact/compare.js';
import { textOf, withClass } from '../helpers/exact/dom.js';
import { blocksOf } from '../helpers/exact/outline.js';
import { shownFeature } from '../helpers/exact/shown.js';
import { buildProject, buildSite, readSite } from '../helpers/exact/site.js';
import { ROOT, writeTree } from '../helpers/files.js';

/** Builds a fixture, and holds the site against its files. */
async function exactSite(fixture, mode = '--directives') {
  const folder = join(ROOT, 'test/fixtures', fixture);
  const { project, html, failure, warnings } = buildSite(folder, [mode]);
  assert.is(failure, undefined, failure);
  const site = readSite(html);
  assert.equal((await compareSite(folder, site, [mode])).differences, []);
  return { project, site, warnings, feature: (page) => shownFeature(site.pages[`${page}-file`]) };
}

const scenariosOf = (feature) =>
  blocksOf(feature).flatMap(([, block]) => (block.kind === 'scenario' ? block : []));

const stepsOf = (feature) =>
  scenariosOf(feature).flatMap(({ steps }) => steps.map(({ whole }) => whole));

for (const mode of ['--directives', '--no-directives']) {
  test(`literal: nothing is read as markup with ${mode}`, async () => {
    const { feature, warnings } = await exactSite('literal/features', mode);
    const { title, children } = feature('features.literal.feature');
    const { steps } = children[0];
    assert.is(warnings, '');
    assert.is(title, 'Feature: Run `tool --force` on *.txt | name_ [1]_');
    assert.is(steps[0].whole, 'Given I run `tool --force "a b"`... twice');
    const content = '    # indented first line\nall:\n\techo "done"  \n\n.. note:: not a directive';
    assert.equal(steps[5].arguments, [{ content, mediaType: 'make' }]);
    assert.equal(steps[8].arguments[0].rows[0], ['*a*', 'b | c', 'two\nlines', '“q”', '']);
  });

  test(`names: every scenario has an anchor of its own with ${mode}`, async () => {
    const { feature } = await exactSite('names/features', mode);
    const anchors = (region) =>
      new Set(scenariosOf(feature(`features.${region}.checkout.feature`)).map((s) => s.anchors[0]));
    assert.equal([anchors('eu').size, anchors('us').size], [7, 1]);
  });

  test(`dialects: each file is read as its runner reads it with ${mode}`, async () => {
    const { feature } = await exactSite('dialects/features', mode);
    const page = (name) => feature(`features.${name}.feature`);
    assert.equal(stepsOf(page('lower_case')), [
      'given a running server',
      'when I send a ping',
      'and I wait',
      'then I get a pong',
    ]);

    const [quoting, ...others] = scenariosOf(page('single_quotes'));
    assert.equal([quoting.steps.length, others.length], [2, 0]);
    assert.match(quoting.steps[0].arguments[0].content, /^Feature: Inner\n[\s\S]* {6}"""$/);

    const [examples] = page('shared_examples').children;
    assert.equal([examples.kind, examples.rows], ['examples', [['fruit'], ['pear']]]);

    assert.equal(stepsOf(page('prose')), ['Given a running server']);
    assert.is(
      page('prose').children[0].description,
      'The cache is cleared\nwhen the server starts\nand never again.',
    );

    assert.is(page('regional').title, 'Functionaliteit: Optellen');
    assert.equal(stepsOf(page('regional')), ['Als ik 2 en 3 optel', 'Dan zie ik 5']);
  });
}

test('names: the inventory holds all eight, and a shared name warns with its candidates', async () => {
  const { project, site } = await exactSite('names/features');
  assert.is(site.inventory.filter(({ kind }) => kind === 'gherkin:scenario').length, 8);

  writeTree(project, { 'page.rst': ':orphan:\n\n:gherkin:scenario:`Pay by card`\n' });
  const { failure } = buildProject(project);
  assert.match(failure, '`Pay by card` is ambiguous');
  const candidates = failure.split('it could be')[1].match(/`[^`]*Pay by card[^`]*`/g);
  assert.is(new Set(candidates).size, 4, failure);
});

test('bddoc: a story is a feature, listed under its group', async () => {
  const { site, feature } = await exactSite('bddoc');
  const story = feature('bddoc.LateReturns.bddoc');
  assert.is(story.title, 'Story: Late returns are charged');
  assert.equal(withClass(site.pages.gherkin.main, 'caption-text').map(textOf), ['Library']);
  const items = ['get books back on time', 'librarian', 'each late day', 'Loans & fees'];
  for (const item of items) assert.match(story.description, item);
  assert.equal([scenariosOf(story).length, stepsOf(story).length], [1, 3]);
});

test.run();
