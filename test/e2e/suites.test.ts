/** Several suites whose features are on the disk. */
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, diff, generate } from '../../src/index.js';
import { serving } from '../book/support.js';
import { cli, read, visible } from '../helpers/cli.js';
import { tree, writeTree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';
import { byName, DOOR, doorReport, doorSuite, entry } from '../helpers/suites.js';
import { until } from '../helpers/waiting.js';

const suites = [entry('shop'), entry('billing')];
const monorepo = (more = {}) =>
  tree({ ...doorSuite('shop', 'passed'), ...doorSuite('billing', 'failed'), ...more });
const config = (options) => ({ 'gherkindoc.config.json': JSON.stringify(options) });
const stepCode = (...texts) =>
  `const { Then } = require('@cucumber/cucumber');\n${texts.map((text) => `Then('${text}', () => {});\n`).join('')}`;

test('namesakes keep their own pages, results and needs, and share a list and a matrix', async () => {
  const cwd = monorepo({ 'list.csv': 'id,title\nREQ-1,Doors\n' });
  const options = { cwd, suites, requirements: 'list.csv', needsJson: 'needs.json' };
  const pages = byName(await generate({ ...options, outputPath: 'out' }));
  assert.not.match(pages['shop.door.feature-file'], 'failed');
  assert.match(pages['billing.door.feature-file'], ':status: failed');
  assert.match(pages.gherkin, /3 passed, 1 failed[\s\S]*shop-toc[\s\S]*billing-toc/);
  assert.match(pages['gherkin-results'], '<billing/door.feature:Open>` \\(billing\\: Door)');
  assert.not.match(pages['gherkin-results'], 'shop/door.feature:Open');
  assert.match(pages['gherkin-coverage'], /Failing\n-+\n/);
  const needs = Object.values(JSON.parse(read(cwd, 'needs.json')).versions[1].needs);
  assert.equal(needs.map(({ status }) => status).sort(), ['failed', 'passed', 'passed', 'passed']);
});

test('two suites may read one folder, each with its own report', async () => {
  const both = suites.map((each) => ({ ...each, gherkinPath: 'shop/features' }));
  const pages = byName(await generate({ cwd: monorepo(), suites: both }));
  assert.not.match(pages['shop.door.feature-file'], 'failed');
  assert.match(pages['billing.door.feature-file'], ':status: failed');
});

test('a report on the whole repository gives each suite only its own results', async () => {
  const ofBilling = doorReport('failed').replaceAll('features/door', '/ci/billing/features/door');
  const cwd = monorepo({ 'all.ndjson': ofBilling });
  const both = suites.map((each) => ({ ...each, results: ['all.ndjson'] }));
  const result = await generate({ cwd, suites: both });
  assert.equal(result.diagnostics, []);
  assert.match(byName(result)['shop-toc'], 'totals:: 2 not-run');
  assert.match(byName(result)['billing-toc'], 'totals:: 1 passed, 1 failed');
});

const junit = (...cases) =>
  `<testsuite name="Cucumber">${cases.map(([feature, name, inner = '']) => `<testcase classname="${feature}" name="${name}">${inner}</testcase>`).join('')}</testsuite>`;

for (const [kind, name, report] of [
  ['titles', 'all.xml', junit(['Door', 'Open'], ['Door', 'Pick the lock'])],
  ['paths from a suite’s folder', 'all.ndjson', doorReport('passed')],
]) {
  test(`a shared report that gives only ${kind} passes no namesake`, async () => {
    const both = suites.map((each) => ({ ...each, results: [name] }));
    const result = await generate({ cwd: monorepo({ [name]: report }), suites: both });
    assert.match(byName(result).gherkin, 'totals:: 4 not-run');
    assert.match(result.diagnostics[0].hint, 'fits several suites');
  });
}

test('a shared report of titles is split, and names nothing that a suite leaves out', async () => {
  const feature = (name, scenario) => `Feature: ${name}\n  Scenario: ${scenario}\n    Then x\n`;
  const cwd = tree({
    'shop/features/a.feature': feature('Cart', 'Fill'),
    'billing/features/a.feature': feature('Bill', 'Send'),
    'billing/features/drafts/a.feature': feature('Merger', 'Buy Acme'),
    'all.xml': junit(['Cart', 'Fill'], ['Bill', 'Send', '<failure/>'], ['Merger', 'Buy Acme']),
  });
  const both = suites.map((each) => ({ ...each, results: ['all.xml'] }));
  const pages = byName(await generate({ cwd, suites: both, exclude: ['drafts'] }));
  assert.match(pages['shop-toc'], 'totals:: 1 passed\n');
  assert.not.match(pages['shop-toc'], /Send|match no scenario/);
  assert.match(pages['billing-toc'], 'totals:: 1 failed');
  assert.not.match(Object.values(pages).join(), /Acme|Merger/);
});

test('serve follows the features and the report of each suite', async () => {
  const cwd = monorepo(config({ suites }));
  await serving(cwd, [], async ({ text }) => {
    const shows = (page, words) => until(words, async () => (await text(page)).includes(words));
    await shows('shop.door.feature-file.html', 'Pick the lock');
    writeTree(cwd, { 'billing/features/door.feature': DOOR.replace('Pick', 'Oil') });
    await shows('billing.door.feature-file.html', 'Oil the lock');
    writeTree(cwd, { 'shop/report.ndjson': doorReport('failed') });
    await shows('gherkin-results.html', '(shop: Door)');
  });
});

test('one suite alone has the pages that it has without the list', async () => {
  const cwd = monorepo();
  const { name, ...alone } = entry('shop');
  assert.equal(await generate({ cwd, suites: [entry(name)] }), await generate({ cwd, ...alone }));
});

test('a broken report leaves the others whole, and its suite does not pass', async () => {
  const cwd = monorepo({ 'shop/more.json': '[{', 'billing/report.ndjson': doorReport('passed') });
  const broken = entry('shop', { results: ['shop/report.ndjson', 'shop/more.json'] });
  const { generatePages } = await import('../../src/api/generate.js');
  const options = { cwd, suites: [broken, entry('billing')], outputPath: 'out' };
  const pages = byName(await generatePages(options, { skipped: [] }));
  const marks = JSON.parse(read(cwd, 'out/.gherkindoc/case-counts.json'));
  const statuses = ['gherkin', 'shop-toc', 'billing-toc'].map((page) => marks[page].status);
  assert.equal(statuses, ['not-run', 'not-run', 'passed']);
  assert.match(pages['shop-toc'], 'Nothing is counted from the report');
  assert.not.match(pages['billing-toc'], 'Nothing is counted');
});

test('each suite has its own history', async () => {
  const cwd = monorepo({ 'billing/old.ndjson': doorReport('passed', 'passed', 1) });
  const all = [entry('shop'), entry('billing', { history: ['billing/old.ndjson'] })];
  const pages = byName(await generate({ cwd, suites: all }));
  assert.match(pages['billing.door.feature-file'], 'gherkin:history');
  assert.not.match(pages['shop.door.feature-file'], 'gherkin:history');
  assert.match(pages['gherkin-results'], /Trend\n-+\n\nbilling\n[\s\S]*Newly failing/);
});

test('a step sees only the code of its suite, and shared code is unused only if none uses it', async () => {
  const cwd = monorepo({
    'shop/features/steps/own.js': stepCode('it opens'),
    'shared/steps/all.js': stepCode('it gives way', 'it rings', 'it burns'),
    'billing/features/bell.feature': 'Feature: Bell\n  Scenario: Ring\n    Then it rings\n',
  });
  const all = [
    entry('shop', { stepDefinitions: ['shop/features/steps', 'shared/steps'] }),
    entry('billing', { stepDefinitions: ['shared/steps'] }),
  ];
  const enable = ['undefined-step', 'unused-definition'];
  const { findings } = await check({ cwd, suites: all, enable });
  assert.equal(
    findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`),
    ['billing/features/door.feature:4 undefined-step', 'shared/steps/all.js:4 unused-definition'],
  );
  const { glossary } = byName(await generate({ cwd, suites: all, stepGlossaryName: 'glossary' }));
  assert.is(glossary.match(/gherkin:entry:: it gives way/g).length, 1);
});

test('what filters and patterns hide in a suite alone stays hidden, as do the files around it', async () => {
  const cwd = monorepo({
    'shop/features/drafts/a.feature': 'Feature: Unreleased\n  Scenario: S\n    Then x\n',
    'shop/features/README.md': '![](door.png) [keys](../keys.txt)',
    'shop/features/door.png': 'of shop',
    'billing/features/README.md': '![](door.png)',
    'billing/features/door.png': 'of billing',
    'shop/keys.txt': 'private',
  });
  const hiding = { exclude: ['features/drafts'], excludeTags: ['secret'] };
  const result = await generate({ cwd, suites, outputPath: 'out', ...hiding });
  assert.not.match(Object.values(byName(result)).join(), /Unreleased|Pick the lock/);
  for (const name of ['shop', 'billing']) {
    const folder = join(cwd, `out/${name}-assets`);
    assert.equal(
      visible(folder).map((file) => read(folder, file)),
      [`of ${name}`],
    );
  }
});

test('a FeatureBook keeps its Markdown, and what that hides, beside a suite of text', async () => {
  const text =
    '## Private\nFeature: F\n  Scenario: S\n    **Bold** <!-- Private -->\n\n    Then x\n';
  const cwd = tree({
    'shop/features/featurebook.json': '{"title": "Shop"}',
    'shop/features/a.feature': text,
    'billing/features/a.feature': text.replaceAll('Private', 'Plain'),
  });
  const all = suites.map((each) => ({ ...each, results: undefined }));
  const pages = byName(await generate({ cwd, suites: all, comments: true, outputPath: 'out' }));
  const alone = byName(await generate({ cwd, gherkinPath: 'shop/features' }));
  const [fingerprint] = alone['features.a.feature-file'].match(/:fingerprint: .*/);
  assert.match(pages['shop.a.feature-file'], fingerprint);
  assert.match(pages['billing.a.feature-file'], '<!-- Plain -->');
  assert.throws(() => execFileSync('grep', ['-r', 'Private', 'out'], { cwd }));
});

test('a suite that the filters hide whole is not named, though its failure counts', async () => {
  const cwd = monorepo({ 'shop/features/new.feature': '@public\nFeature: N\n  Scenario: S\n' });
  const pages = byName(await generate({ cwd, suites, includeTags: ['public'] }));
  assert.not.match(Object.values(pages).join(), 'billing');
  assert.match(pages.gherkin, '1 failure among');
});

test('list and sheet cover all the suites, and need no manifest', () => {
  const absent = { name: 'far', manifest: 'absent.json', url: 'https://far.example' };
  const cwd = monorepo(config({ suites: [...suites, absent] }));
  for (const command of ['list', 'sheet']) {
    const { status, stdout } = cli(cwd, [command]);
    assert.is(status, 0);
    assert.match(stdout, /shop\/door.feature[\s\S]*billing\/door.feature/);
  }
});

test('[source] counts from the folder that holds the suites', async () => {
  const all = [{ ...entry('shop'), name: 'Web shop' }, entry('billing')];
  const sourceUrl = 'https://git.example/{path}#L{line}';
  const options = { cwd: monorepo(), suites: all, sourceUrl, directives: false };
  const pages = byName(await generate(options));
  assert.match(pages['Web shop.door.feature-file'], 'git.example/shop/features/door.feature#L');
});

test('the pages follow as suites are added and removed, from any working folder', () => {
  const cwd = monorepo();
  const pagesOf = (names, from = '.') => {
    writeTree(cwd, config({ suites: names.map((name) => entry(name)), outputPath: 'out' }));
    const run = cli(join(cwd, from), ['--config', join(cwd, 'gherkindoc.config.json')]);
    assert.is(run.stderr, '');
    return visible(cwd, 'out').filter((name) => name.includes('door'));
  };
  assert.equal(pagesOf(['shop']), ['features.door.feature-file.rst']);
  assert.is(
    pagesOf(['shop', 'billing'], 'shop')
      .join(' ')
      .match(/features/),
    null,
  );
  assert.equal(pagesOf(['billing']), ['features.door.feature-file.rst']);
});

test('a path alone is the output, and a named suite keeps its own options', () => {
  const cwd = monorepo(config({ suites }));
  assert.match(cli(cwd, ['out']).stdout, '2 features');
  assert.match(cli(cwd, ['billing/features', 'own']).stdout, '1 feature,');
  assert.match(read(cwd, 'own/features.door.feature-file.rst'), ':status: failed');
  assert.match(cli(cwd, ['billing/features']).stderr, 'cannot take the output');
});

test('diff compares each suite with its own past, and a new suite with nothing', async () => {
  const cwd = tree(doorSuite('shop', 'passed'));
  const copy = tree();
  cpSync(cwd, copy, { recursive: true });
  const git = (...words) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...words], { cwd });
  git('init', '-q');
  git('add', '.');
  git('commit', '-qm', 'Start');
  writeTree(cwd, doorSuite('billing', 'failed'));
  writeTree(cwd, { 'shop/features/door.feature': DOOR.replace('it opens', 'it swings open') });
  for (const from of ['HEAD', copy]) {
    const text = (await diff({ cwd, suites, from })).report('text');
    assert.match(text, /shop\/features\/door.feature[^/]*Changed[^/]*Open/i);
    assert.match(text, /billing\/features\/door.feature[^/]*Added/i);
    assert.not.match(text, /removed/i);
  }
});

test('gherkin_generate takes the list, and an embedded scenario has the result of its suite', () => {
  const cwd = monorepo({
    'conf.py': `extensions = ["gherkindoc"]
gherkin_source_url = "https://git.example/{path}"
gherkin_sources = {"billing": "billing/features"}
gherkin_generate = {"output_path": "pages", "suites": ${JSON.stringify(suites)}}`,
    'index.rst': 'Top\n===\n\n.. toctree::\n\n   pages/gherkin\n\n.. gherkin:autoscenario:: Open\n',
  });
  const out = tree();
  const { status, output } = sphinxBuild(cwd, out, '-b', 'text');
  assert.is(status, 0, output);
  assert.match(read(out, 'pages/gherkin.txt'), /shop[^\n]*2 passed[\s\S]*billing[^\n]*1 failed/);
  assert.match(read(out, 'index.txt'), 'failed');
  assert.is(sphinxBuild(cwd, out).status, 0);
  const link = 'href="https://git.example/shop/features/door.feature"';
  assert.match(read(out, 'pages/shop.door.feature-file.html'), link);
});

for (const [options, message] of [
  [{ suites: [] }, 'a list of objects'],
  [{ suites: [{ gherkinPath: 'shop' }] }, 'suite 1: it needs a "name"'],
  [{ suites: [entry('shop', { name: '../up' })] }, 'it needs a "name"'],
  [{ suites: [entry('shop'), entry('Shop')] }, 'an earlier suite has this name'],
  [{ suites: [entry('shop', { result: 'r' })] }, 'did you mean "results"'],
  [{ suites: [{ name: 'a' }] }, 'give either'],
  [{ suites: [{ name: 'a', manifest: 'm.json' }] }, 'needs "url"'],
  [{ suites: [{ name: 'a', manifest: 'm.json', url: 'javascript:x' }] }, 'needs "url"'],
  [{ suites: [entry('gone')] }, 'gone/features does not exist'],
  [{ suites, results: ['shop/report.ndjson'] }, 'give "results" to each suite'],
]) {
  test(`refuses with: ${message}`, async () => {
    const error = await generate({ cwd: monorepo(), ...options }).catch((thrown) => thrown);
    assert.match(error.message, message);
  });
}

test.run();
