/** Whatever shows a status shows the same one: pages, embedded parts, the site's data and exports. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generatePages } from '../../src/api/generate.js';
import { Embedder } from '../../src/embed/embedder.js';
import { read } from '../helpers/cli.js';
import { tree } from '../helpers/files.js';

const WORST_FIRST = ['failed', 'undefined', 'not-run', 'skipped', 'passed'];
const worst = (statuses) => WORST_FIRST.find((status) => statuses.includes(status));
const shown = (result) => (result === 'retried' ? 'passed' : result);

const result = fc.constantFrom(...WORST_FIRST, 'retried', 'passed', 'passed', 'passed', 'passed');
const some = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
/** A scenario is one result, or the results of the rows of its tables. */
const plan = fc.record({
  hookFails: fc.constantFrom(true, false, false),
  scenarios: some(fc.oneof(result, some(some(result)))),
});

/** A feature, behave's JSON of its run and rerun, and what each of its parts should show. */
function made({ hookFails, scenarios }, name) {
  const path = `features/${name}/a.feature`;
  const lines = [`@R-${name}`, `Feature: ${name}`];
  const [first, again, parts] = [[], [], []];
  const ran = (outcome, title, step) => {
    const entry = (status) => ({
      type: 'scenario',
      name: title,
      location: `${path}:${lines.length}`,
      status,
      steps: [{ keyword: 'Given', name: step, result: { status } }],
    });
    if (outcome !== 'not-run') first.push(entry(outcome === 'retried' ? 'failed' : outcome));
    if (outcome === 'retried') again.push(entry('passed'));
  };
  for (const [at, tables] of scenarios.entries()) {
    const title = `${name}${at}`;
    const isPlain = typeof tables === 'string';
    lines.push(`  @R-${title}`, `  ${isPlain ? 'Scenario' : 'Scenario Outline'}: ${title}`);
    parts.push({ kind: 'scenario', title, line: lines.length, results: [tables].flat(2) });
    if (isPlain) ran(tables, title, 'a step');
    lines.push(`    Given a ${isPlain ? 'step' : '<n>'}`);
    for (const [table, results] of isPlain ? [] : tables.entries()) {
      const label = `${title}t${table}`;
      lines.push(`    @R-${label}`, `    Examples: ${label}`, '      | n |');
      parts.push({ kind: 'examples', title: label, line: lines.length - 1, results });
      for (const [row, outcome] of results.entries()) {
        lines.push(`      | ${table}${row} |`);
        ran(outcome, `${title} -- @${table + 1}.${row + 1} ${label}`, `a ${table}${row}`);
      }
    }
  }
  const entry = (elements, status) => ({
    keyword: 'Feature',
    name,
    location: `${path}:2`,
    status,
    elements,
  });
  const results = scenarios.flat(2);
  return {
    ...{ name, path, parts, results, hookFails, text: lines.join('\n') },
    status: hookFails ? 'failed' : worst(results.map(shown)),
    first: entry(first, hookFails ? 'hook_error' : 'passed'),
    again: entry(again, 'passed'),
  };
}

const optionsOf = (markup, title) =>
  new RegExp(`:: ${title}((?:\\n +:.*)+)`).exec(markup)?.[1] ?? '';
const statusIn = (markup, title) => /:status: (\S+)/.exec(optionsOf(markup, title))?.[1];
const stateOf = (status) =>
  ({ passed: 'Passed', failed: 'Failing', undefined: 'Failing' })[status] ?? 'Not run';

for (const [round, plans] of fc.sample(some(plan), { seed: 24, numRuns: 25 }).entries()) {
  test(`suite ${round}`, async () => {
    const features = plans.map((each, at) => made(each, 'xyz'[at]));
    const ids = features.flatMap(({ name, parts }) => [name, ...parts.map(({ title }) => title)]);
    const cwd = tree({
      ...Object.fromEntries(features.map(({ path, text }) => [path, text])),
      'run.json': JSON.stringify(features.map(({ first }) => first)),
      'rerun.json': JSON.stringify(features.map(({ again }) => again)),
      'list.csv': ['id', ...ids.map((id) => `R-${id}`)].join('\n'),
    });
    const run = { cwd, gherkinPath: 'features', results: ['run.json'], rerun: ['rerun.json'] };
    const outputs = { outputPath: 'out', requirements: 'list.csv', needsJson: 'needs.json' };
    await generatePages({ ...run, ...outputs }, { skipped: [] });
    const embedder = await Embedder.open({ cwd }, [run], tree());

    const site = JSON.parse(read(cwd, 'out/.gherkindoc/case-counts.json'));
    const needs = Object.values(JSON.parse(read(cwd, 'needs.json')).versions[1].needs);
    const csv = read(cwd, 'out/gherkin-assets', readdirSync(join(cwd, 'out/gherkin-assets'))[0]);
    const matrix = csv.split('\r\n').map((row) => row.split(','));
    const covers = (id, status, retried) => {
      const rows = matrix.filter(([first]) => first === `R-${id}`);
      const linked = needs.filter(({ links }) => links.includes(`R-${id}`));
      assert.is(rows[0][3], stateOf(status), id);
      assert.is(worst(rows.map((row) => row[9])), status, id);
      assert.is(worst(linked.map((need) => need.status)), status, id);
      assert.is(
        linked.some(({ tags }) => tags.includes('retried')),
        retried,
        id,
      );
      if (status === 'passed') assert.is(/Retried/.test(rows.join()), retried, id);
    };

    for (const { name, path, parts, results, status, hookFails } of features) {
      const docname = `features.${name}.a.feature-file`;
      const page = read(cwd, `out/${docname}.rst`);
      const embedded = async (kind, line) => {
        const request = { roots: [join(cwd, 'features')], file: join(cwd, path), options: {} };
        return (await embedder.embed({ ...request, kind, line, noIndex: false })).markup;
      };
      for (const markup of [page, await embedded('feature', 2)])
        assert.is(statusIn(markup, name), status);
      assert.is(site[docname].status, status);
      assert.is(site[`features.${name}-toc`].status, status);
      for (const { retried = false } of [site[docname], site[`features.${name}-toc`]])
        assert.is(retried, status === 'passed' && results.includes('retried'));
      assert.is(read(cwd, `out/features.${name}-toc.rst`).includes('Outside any'), hookFails);
      covers(name, status, results.includes('retried'));
      for (const part of parts) {
        const [own, retried] = [worst(part.results.map(shown)), part.results.includes('retried')];
        covers(part.title, hookFails ? 'failed' : own, retried);
        if (part.kind === 'examples') {
          assert.is(worst(Object.keys(site[docname].counts[part.line])), own);
          continue;
        }
        for (const markup of [page, await embedded('scenario', part.line)]) {
          assert.is(statusIn(markup, part.title), own);
          assert.is(optionsOf(markup, part.title).includes(':retried:'), retried);
        }
      }
    }
    embedder.close();
    assert.is(site.gherkin.status, worst(features.map(({ status }) => status)));
    const retries = features.flatMap(({ results }) => results.filter((each) => each === 'retried'));
    for (const page of ['gherkin', 'gherkin-results']) {
      const said = /^ {3}(\d+) of these passed only/m.exec(read(cwd, `out/${page}.rst`))?.[1] ?? 0;
      assert.is(Number(said), retries.length);
    }
  });
}

test.run();
