/** Three projects with sites of their own, a handbook that lists their failures, and a portal. */
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { MAX_MANIFEST_BYTES } from '../../src/suite/manifest.js';
import { run } from '../book/support.js';
import { read } from '../helpers/cli.js';
import { tree, writeTree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { byName, doorReport, doorSuite } from '../helpers/suites.js';

const NAMES = ['shop', 'billing', 'search'];
const LIST = 'id,title\nREQ-1,Doors\nREQ-2,Keys\n';
const KEYS = `Feature: Keys
  Rule: They fit
    Scenario Outline: Turn
      Then <key> turns

      Examples:
        | key |
        | a   |
        | b   |

      @REQ-2
      Examples: Spare
        | key |
        | c   |
`;
const siteOf = (name) => ({
  name,
  manifest: `${name}/site/gherkin.json`,
  url: `https://${name}.example/spec`,
});
const mapping = NAMES.map(
  (name) => `"${name}": ("https://${name}.example/spec", "../${name}/site/objects.inv")`,
);
const cwd = tree({
  ...Object.assign({}, ...NAMES.map((name) => doorSuite(name, 'passed'))),
  'shop/features/keys.feature': KEYS,
  'shop/keys.ndjson': ndjson(
    messagesOf(KEYS, ['skipped', null, 'passed'], 'features/keys.feature'),
  ),
  'list.csv': LIST,
  'portal.json': JSON.stringify({ suites: NAMES.map(siteOf), requirements: 'list.csv' }),
  'handbook/conf.py': `extensions = ["gherkindoc", "sphinx.ext.intersphinx"]
intersphinx_mapping = {${mapping}}`,
  'handbook/index.rst':
    'Handbook\n========\n\n.. gherkin:scenario-list::\n   :from: *\n   :status: failed\n',
});

function html(folder, ...words) {
  const { status, output } = run(join(cwd, folder), 'html', '-q', ...words);
  assert.equal([status, output], [0, '']);
}
const buildProject = (name) => html(name, 'features', 'site', '--results', '*.ndjson');

function buildReaders() {
  html('.', 'portal', '--config', 'portal.json');
  const { status, output } = sphinxBuild(join(cwd, 'handbook'), join(cwd, 'handbook-site'));
  assert.is(status, 0, output);
  return [read(cwd, 'handbook-site/index.html'), read(cwd, 'portal/gherkin-results.html')];
}

test.before(() => NAMES.forEach(buildProject));

test('a changed result shows in the handbook and the portal after an incremental build', () => {
  const link = 'href="https://billing.example/spec/features.door.feature-file.html#scenario-open"';
  for (const page of buildReaders()) assert.not.match(page, link);
  assert.not.match(read(cwd, 'portal/gherkin-coverage.html'), 'id="failing"');

  writeTree(cwd, { 'billing/report.ndjson': doorReport('failed') });
  buildProject('billing');
  for (const page of buildReaders()) {
    assert.match(page, link);
    assert.not.match(page, link.replace('billing', 'search'));
  }
  assert.match(read(cwd, 'portal/gherkin-coverage.html'), 'id="failing"');
  assert.match(read(cwd, 'portal/index.html'), /4 features · 7 scenarios[\s\S]*gherkin-failed/);
  assert.match(read(cwd, 'portal/search.html'), 'left out here: shop, billing, search.');
  assert.equal(JSON.parse(read(cwd, 'portal/gherkin.json')).run.problems, [
    { status: 'failed', text: 'The suite billing has failures, which its own site lists.' },
  ]);
});

/** The pages of a portal over the shop's manifest as `edit` leaves it, and a suite that passes. */
async function portal(edit, options = {}) {
  const manifest = JSON.parse(read(cwd, 'shop/site/gherkin.json'));
  const edited = edit(manifest);
  const folder = tree({
    'shop/site/gherkin.json': typeof edited === 'string' ? edited : JSON.stringify(manifest),
    'search/site/gherkin.json': read(cwd, 'search/site/gherkin.json'),
    'list.csv': LIST,
  });
  const all = { cwd: folder, suites: ['shop', 'search'].map(siteOf), requirements: 'list.csv' };
  const result = await generate({ ...all, ...options });
  return { ...result, all, pages: byName(result), text: Object.values(byName(result)).join() };
}

const failOpen = (more) => (manifest) =>
  Object.assign(manifest.scenarios[0], { status: 'failed', ...more });

test('a manifest gives the totals and the coverage that its features give', async () => {
  const { pages } = await portal(() => {});
  const own = { gherkinPath: 'shop/features', results: ['shop/*.ndjson'] };
  const totals = /gherkin:totals:: .*/;
  const [expected] = byName(await generate({ cwd, ...own })).gherkin.match(totals);
  assert.match(expected, '1 skipped');
  assert.is(pages['shop-toc'].match(totals)[0], expected);
  assert.match(pages['gherkin-coverage'], /Passed\n-+\n[\s\S]*REQ-2[\s\S]*Examples\\?: Spare/);
});

test('a portal over a portal passes nothing while an inner site has a scenario that did not run', async () => {
  for (const [status, isPassed] of [
    ['passed', true],
    ['skipped', false],
    [undefined, false],
  ]) {
    const folder = tree({
      ...doorSuite('inner', status ?? 'passed'),
      ...doorSuite('own', 'passed'),
      'middle.json': JSON.stringify({ suites: [siteOf('inner')] }),
      'list.csv': LIST,
    });
    const results = status ? ['--results', '*.ndjson'] : [];
    assert.is(run(join(folder, 'inner'), 'html', 'features', 'site', ...results).status, 0);
    assert.is(run(folder, 'html', 'middle/site', '--config', 'middle.json').status, 0);
    const coverage = async (results) => {
      const suites = [siteOf('middle'), { name: 'own', gherkinPath: 'own/features', results }];
      return byName(await generate({ cwd: folder, suites, requirements: 'list.csv' }));
    };
    const pages = await coverage(['own/*.ndjson']);
    assert.is(/\nPassed\n-+\n/.test(pages['gherkin-coverage']), isPassed, status);
    assert.is('gherkin-results' in (await coverage(undefined)), status !== undefined);
  }
});

test('tag filters apply, and what they hide is counted but not named', async () => {
  const edit = (manifest) => {
    manifest.scenarios[1].status = 'failed';
    manifest.run.problems.push({ status: 'failed', text: 'Pick the lock' });
  };
  const { text, pages } = await portal(edit, { excludeTags: ['secret'] });
  assert.not.match(text, /pick.the.lock/i);
  assert.match(pages.gherkin, '1 failure among');
  assert.match(pages['gherkin-coverage'], /Failing\n-+\n/);
});

test('what failed outside the scenarios shows', async () => {
  const { pages } = await portal((manifest) => {
    manifest.run.problems.push({ status: 'failed', text: 'The server did not start' });
    manifest.features[0].problems.push({ status: 'failed', text: 'Before the door' });
  });
  assert.match(pages.gherkin, 'shop: The server did not start');
  assert.match(pages['gherkin-results'], /Failures\n[\s\S]*Before the door[\s\S]*By suite/);
  assert.match(pages['gherkin-coverage'], /Failing\n-+\n/);
});

test("a runner's blind spots are no warning, and manual results stay manual", async () => {
  const { pages, text } = await portal((manifest) => {
    manifest.run.blindSpots.push('Hooks leave no trace');
    manifest.scenarios[0].manual = true;
  });
  assert.not.match(text, '.. warning::');
  assert.match(pages['gherkin-results'], /cannot show\n-+\n[\s\S]*Hooks leave no trace/);
  assert.match(pages['gherkin-results'], '1 result is manual');
});

test('a site that could not read all its input keeps requirements from passing', async () => {
  const { pages } = await portal(({ run }) => Object.assign(run, { unusableReports: 1 }));
  assert.not.match(pages['gherkin-coverage'], /Passed\n-+\n/);
});

test('so does a site whose tag filter hides a failure', async () => {
  writeTree(cwd, doorSuite('hiding', 'passed', 'failed'));
  html('hiding', 'features', 'site', '--results', '*.ndjson', '--exclude-tags', 'secret');
  const pages = byName(
    await generate({ cwd, suites: [siteOf('hiding')], requirements: 'list.csv' }),
  );
  assert.match(pages['gherkin-coverage'], /Cannot tell\n-+\n[\s\S]*REQ-1/);
});

test('so does a portal with a failure in one of its sites', async () => {
  writeTree(cwd, doorSuite('inner', 'failed'));
  buildProject('inner');
  const suites = [{ ...siteOf('inner'), manifest: '../inner/site/gherkin.json' }];
  writeTree(cwd, { 'middle/gherkindoc.config.json': JSON.stringify({ suites }) });
  html('middle', 'site');
  writeTree(cwd, doorSuite('sound', 'passed'));
  buildProject('sound');
  const pages = byName(
    await generate({ cwd, suites: ['sound', 'middle'].map(siteOf), requirements: 'list.csv' }),
  );
  assert.match(pages['gherkin-coverage'], /Cannot tell\n-+\n[\s\S]*REQ-1/);
  assert.not.match(pages['gherkin-coverage'], /Passed\n-+\n/);
});

async function needsOf(edit) {
  const { all, pages } = await portal(edit, { outputPath: 'out', needsJson: 'needs.json' });
  const needs = Object.values(JSON.parse(read(all.cwd, 'needs.json')).versions[1].needs);
  for (const { id, docname } of needs) assert.match(pages[docname], `id="${id}"`);
  return needs.filter(({ links }) => links.includes('REQ-1')).map(({ status }) => status);
}

test('exported needs hold a failure on another site, though a namesake passes', async () => {
  const statuses = await needsOf((manifest) => {
    failOpen()(manifest);
    manifest.scenarios[1].name = manifest.scenarios[0].name;
  });
  assert.equal(statuses.sort(), ['failed', 'passed', 'passed', 'passed']);
});

test('exported needs are not all passed while a manifest is unusable', async () => {
  assert.equal((await needsOf(() => '[]')).sort(), ['not-run', 'passed', 'passed']);
});

test('addresses stay under the url', async () => {
  for (const url of [
    '../x',
    '/x',
    '//x.example',
    'https://x.example',
    'javascript:x',
    '%2e%2e/x',
    '..%2fx',
    '..\\x',
  ]) {
    const { pages } = await portal(failOpen({ url }));
    assert.match(pages['gherkin-results'], '`Open <https://shop.example/spec/>`__', url);
  }
});

test('text stays text', async () => {
  const name = '`x <y>`__ *a* <b>\n\n.. raw:: html\n\n   <i>';
  const { all } = await portal((manifest) => {
    failOpen({ name, tags: [`@${name}`], url: 'a>`__ <b>' })(manifest);
    manifest.features[0].name = name;
    manifest.run.gaps.push(name);
    manifest.run.problems.push({ status: 'failed', text: name });
  });
  writeTree(all.cwd, { 'out/conf.py': 'extensions = ["gherkindoc"]\nroot_doc = "gherkin"' });
  await generate({ ...all, outputPath: 'out' });
  const { status, output } = sphinxBuild(join(all.cwd, 'out'), join(all.cwd, 'html'));
  assert.is(status, 0, output);
  const page = read(all.cwd, 'html/gherkin-results.html');
  assert.match(page, '>`x &lt;y&gt;`__ *a* &lt;b&gt; .. raw:: html &lt;i&gt;</a>');
  assert.not.match(page, /<[bi]>|<em>a/);
});

for (const [reason, edit] of [
  ['not valid JSON', () => '{"format": 1, "scenarios": ['],
  ['no manifest', () => '[]'],
  ['needs a newer', (manifest) => Object.assign(manifest, { format: 2 })],
  ['damaged at "scenarios"', (manifest) => Object.assign(manifest, { scenarios: null })],
  ['damaged at "status"', failOpen({ status: 'exploded' })],
]) {
  test(`a manifest that is unusable passes nothing: ${reason}`, async () => {
    const { diagnostics, pages } = await portal(edit);
    assert.is(diagnostics.length, 1);
    assert.match(diagnostics[0].message, reason);
    for (const name of ['gherkin', 'gherkin-results', 'gherkin-coverage', 'shop-toc'])
      assert.match(pages[name], 'The results of shop are unknown');
    assert.not.match(pages['gherkin-coverage'], /(?:Passed|No scenario)\n-+\n/);
    assert.match(pages['search-toc'], '2 passed');
  });
}

test('so does one that is too large, or missing', async () => {
  const { all } = await portal(() => {});
  truncateSync(join(all.cwd, siteOf('shop').manifest), MAX_MANIFEST_BYTES + 1);
  const { gherkin } = byName(await generate({ ...all, suites: ['shop', 'gone'].map(siteOf) }));
  assert.match(gherkin, /shop are unknown.*64 MiB[\s\S]*gone are unknown/);
});

test.run();
