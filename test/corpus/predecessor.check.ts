/** gherkindoc can take the place of sphinx-gherkindoc: same pages, scenarios, anchors and terms. */
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { corpus } from '../helpers/corpus.js';
import { destination, findAll, textOf, withClass, withTag } from '../helpers/exact/dom.js';
import { blocksOf } from '../helpers/exact/outline.js';
import { shownFeature } from '../helpers/exact/shown.js';
import { buildProject, readSite, runGenerator } from '../helpers/exact/site.js';
import { tree, writeTree } from '../helpers/files.js';
import { runPredecessor } from '../helpers/predecessor.js';

const SCENARIO = /^\s*Scenario(?: Outline)?:/gm;
const OLD_TITLE = /^:gherkin-scenario(?:-outline)?-keyword:`(.*?)`(?: :[\w-]+:`(.*)`)?$/gm;

const MIXES = [
  { flags: ['-G', 'glossary'], modes: ['--directives', '--no-directives'], links: true },
  { flags: ['-G', 'steps', '-T', '-P', '-d', '2', '-H', 'Demo', '--integrate-background'] },
  { flags: ['--include-tags', 'first', 'pgbouncer', '--exclude-tags', 'second', '-N', 'top'] },
  { flags: ['*/nested', 'b*.feature', '--raw-descriptions', '--exclude-tags', 'first', 'rows'] },
];

/** Both suites are flat and all but untagged, so a copy gets folders and tags to act on. */
function variedCopy(suite) {
  const folder = join(tree(), 'features');
  const names = readdirSync(corpus(suite, 'features')).filter((name) => name.endsWith('.feature'));
  let seen = 0;
  const tagged = (title) => `${['@first', '@second', '@first @second', ''][seen++ % 4]}\n${title}`;
  const files = names.sort().map((name, index) => [
    `${['', '', 'nested/', 'deep/down/', '_private/'][index % 5]}${name}`,
    readFileSync(corpus(suite, 'features', name), 'utf8')
      .replace(SCENARIO, tagged)
      .replace(/^\s*Examples:/m, '@rows\n$&'),
  ]);
  return writeTree(folder, Object.fromEntries(files));
}

const pagesIn = (folder) => readdirSync(folder).filter((name) => name.endsWith('.rst'));

/** From its rST, because its built pages alter the names. */
function oldScenarios(file) {
  return [...readFileSync(file, 'utf8').matchAll(OLD_TITLE)].map(([, keyword, name = '']) =>
    `${keyword} ${name.replace(/\\([*"#:<>])/g, '$1')}`.trim(),
  );
}

function ourScenarios(page) {
  return blocksOf(shownFeature(page))
    .filter(([, block]) => block.kind === 'scenario')
    .map(([, block]) => block.title);
}

function oldSite(pages) {
  const project = tree();
  cpSync(pages, project, { recursive: true });
  return readSite(buildProject(project, { directives: false, strict: false }).html);
}

/** The title of what each anchor leads to. */
function sectionAnchors({ main }) {
  const holders = findAll(main, (each) => each.tag === 'section' || each.tag === 'div');
  return new Map(
    holders.flatMap((holder) => {
      const spans = holder.children.filter((child) => child.tag === 'span');
      const title = holder.children.find((child) => /^(?:h\d|p)$/.test(child.tag));
      const words = textOf(title).replace(/[^a-z0-9]/gi, '');
      return [holder, ...spans].flatMap(({ id }) => (id ? [[id, words]] : []));
    }),
  );
}

function assertAnchorsSurvive(old, ours) {
  let kept = 0;
  for (const name of Object.keys(old.pages).filter((page) => /-(?:file|toc)$/.test(page))) {
    const anchors = sectionAnchors(ours.pages[name]);
    for (const [anchor, title] of sectionAnchors(old.pages[name])) {
      // docutils numbers a repeated title by its position, which no link could rely on.
      if (/^id\d+$/.test(anchor)) continue;
      assert.is(anchors.get(anchor), title, `${name}#${anchor}`);
      kept++;
    }
  }
  const glossaryIds = new Set(findAll(ours.pages.glossary.main, () => true).map(({ id }) => id));
  const terms = withTag(old.pages.glossary.main, 'dt').filter(({ id }) => !/^term-\d+$/.test(id));
  const lost = terms.filter(({ id }) => !glossaryIds.has(id));
  // Where the old build failed on a step's text, as on `space_<side>`, it made the anchor of a
  // text that no step has.
  assert.equal(lost.filter((term) => !withClass(term, 'problematic')[0]).map(textOf), []);
  assert.ok(kept > 0 && terms.length > 0);
  return { kept: kept + terms.length - lost.length, ofBrokenTerms: lost.length };
}

/** The old glossary's own list of `:term:` references stands for a user's page. */
function termReferences(pages) {
  return readFileSync(join(pages, 'glossary.rst'), 'utf8').match(/^- :term:.*$/gm);
}

function assertTermsLand(site, amount) {
  const links = withTag(site.pages.terms.main, 'a');
  assert.is(links.length, amount);
  for (const { href } of links) assert.match(destination(href, 'terms'), /^glossary#./);
}

for (const suite of ['pgcli', 'python-docx']) {
  for (const { flags, modes = ['--directives'], links } of MIXES) {
    for (const mode of modes) {
      test(`${suite} ${flags.join(' ')} ${mode}`, () => {
        const features = variedCopy(suite);
        const [old, fresh, ours] = [tree(), tree(), tree()];
        runPredecessor(features, old, ...flags);
        assert.is(runGenerator(features, fresh, ...flags, mode).status, 0);
        assert.equal(pagesIn(fresh), pagesIn(old));

        cpSync(old, ours, { recursive: true });
        const over = runGenerator(features, ours, ...flags, mode);
        assert.is(over.status, 0, over.stderr);
        for (const name of pagesIn(old)) {
          assert.ok(readFileSync(join(ours, name)).equals(readFileSync(join(fresh, name))), name);
        }

        const terms = links ? termReferences(old) : [];
        writeFileSync(join(ours, 'terms.rst'), `:orphan:\n\n${terms.join('\n')}\n`);
        if (flags.includes('-N')) writeTree(ours, { 'gherkin.rst': '.. toctree::\n\n   top\n' });
        const { html, failure } = buildProject(ours, { directives: mode === '--directives' });
        assert.is(failure, undefined, failure);
        const site = readSite(html);
        let scenarios = 0;
        for (const name of pagesIn(old).filter((page) => page.endsWith('-file.rst'))) {
          const expected = oldScenarios(join(old, name));
          assert.equal(ourScenarios(site.pages[name.slice(0, -'.rst'.length)]), expected, name);
          scenarios += expected.length;
        }
        assert.ok(scenarios > 0);
        assertTermsLand(site, terms.length);
        const anchors = links ? assertAnchorsSurvive(oldSite(old), site) : undefined;
        const counts = { pages: pagesIn(old).length, scenarios, anchors, terms: terms.length };
        console.log(`\n${suite} ${flags.join(' ')} ${mode}: ${JSON.stringify(counts)}`);
      });
    }
  }
}

test.run();
