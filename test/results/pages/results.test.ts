/** The pages agree with what real runners say of their own runs. */
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { STATUSES } from '../../../src/markup/statuses.js';
import { findAll, has, textOf, withClass, withTag } from '../../helpers/exact/dom.js';
import { buildSite, readSite } from '../../helpers/exact/site.js';
import { asRunnerTotals, RUNNERS, runCucumberJs } from '../../helpers/runners.js';

function pagesOf({ folder, features }, report, ...flags) {
  const { html, failure } = buildSite(features, ['--results', join(folder, report), ...flags]);
  assert.is(failure, undefined);
  return readSite(html).pages;
}

function totalsFrom(amountOf) {
  return asRunnerTotals(Object.fromEntries(STATUSES.map((status) => [status, amountOf(status)])));
}

/** From the first line of counts on a page, such as "✓ 3 passed ✕ 1 failed". */
function shownTotals(main) {
  const line = textOf(withTag(main, 'p').find((p) => /\d+ passed/.test(textOf(p))));
  return totalsFrom((status) => Number(new RegExp(`(\\d+) ${status}`).exec(line)?.[1] ?? 0));
}

for (const [runner, run] of Object.entries(RUNNERS)) {
  test(`${runner}: scenarios, rows, the top page and the overview have the runner's totals`, () => {
    const real = run();
    for (const [format, report] of Object.entries(real.reports)) {
      const pages = pagesOf(real, report);
      const cases = Object.values(pages).flatMap(({ main }) =>
        findAll(
          main,
          (e) => e.tag === 'tr' || (has(e, 'gherkin-scenario') && !has(e, 'gherkin-outline')),
        ),
      );
      const counted = totalsFrom(
        (status) => cases.filter((e) => has(e, `gherkin-${status}`)).length,
      );
      assert.equal(counted, real.totals, format);
      assert.equal(shownTotals(pages.gherkin.main), real.totals, format);
      assert.equal(shownTotals(pages['gherkin-results'].main), real.totals, format);
    }
    const plain = pagesOf(real, Object.values(real.reports)[0], '--no-directives');
    assert.equal(shownTotals(plain['gherkin-results'].main), real.totals);
  });
}

const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

test('messages, images, retries, hooks and a failing background all show', () => {
  const files = {
    'features/a.feature': `Feature: A
  Scenario: Long
    When it fails at length
  Scenario: Flaky
    When it fails once
  @hooked
  Scenario: Hooked
    When nothing happens
  Rule: R
    Background:
      When it fails at length
    Scenario: Blocked
      When nothing happens
`,
    'steps.mjs': `let tries = 0;
When('nothing happens', () => {});
When('it fails once', () => { if (tries++ === 0) throw 'first try'; });
When('it fails at length', function () {
  this.attach(Buffer.from('${PIXEL}', 'base64'), 'image/png');
  throw '<b>*bad*</b> -- "x"' + '\\nmore'.repeat(20);
});
After('@hooked', () => { throw 'the hook broke'; });`,
  };
  const pages = pagesOf(runCucumberJs(files, '--retry', '1'), 'run.ndjson');
  const [long, flaky, hooked, blocked] = withClass(
    pages['features.a.feature-file'].main,
    'gherkin-scenario',
  );
  assert.match(textOf(withTag(withTag(long, 'details')[0], 'pre')[0]), '<b>*bad*</b> -- "x"');
  assert.is(withTag(withClass(long, 'gherkin-step')[0], 'img').length, 1);
  assert.match(textOf(withClass(flaky, 'gherkin-verdict')[0]), /^✓ passed retried(?: \d+ ms)?$/);
  assert.ok(has(hooked, 'gherkin-failed'));
  assert.match(textOf(withClass(hooked, 'gherkin-message')[0]), /After hook[\s\S]*the hook broke/);
  assert.match(textOf(withClass(blocked, 'gherkin-message')[0]), 'When it fails at length');
  const failures = findAll(pages['gherkin-results'].main, (e) => e.id === 'failures')[0];
  const links = withClass(failures, 'reference').map(textOf);
  assert.equal(links, ['Long', 'Hooked', 'Blocked']);
});

test.run();
