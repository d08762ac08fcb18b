/** What real runners print and attach reaches a page only on request. */
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { cli } from '../helpers/cli.js';
import { runBehave, runCucumberJs, runPytestBdd } from '../helpers/runners.js';

const FEATURE = {
  'features/a.feature': `Feature: Login
  Scenario: Look
    Given I look
  Scenario: Sign in
    Given I sign in
  Scenario: Crash
    Given I crash
`,
};

async function pagesOf({ folder }, report, publish?) {
  const options = { cwd: folder, gherkinPath: 'features', results: [report], publish };
  const { pages } = await generate(options);
  return pages.map(({ content }) => content.replaceAll('\\', '')).join('\n');
}

async function assertOnlyOnRequest(run, reports, error) {
  for (const report of reports) {
    const pages = await pagesOf(run, report);
    assert.not.match(pages, 'SECRET', `${report}: ${/.*SECRET.*/.exec(pages)}`);
    assert.match(pages, error);
    assert.match(pages, /\d+ test logs? (?:and|or) attachments? (?:are|is) not published/);
    const all = await pagesOf(run, report, ['logs']);
    assert.match(all, 'SECRET');
    assert.match(all, error);
    assert.not.match(all, 'not published');
  }
}

const PYTEST = `import pytest
from pytest_bdd import given, scenarios
scenarios("features")
@pytest.fixture
def key(): return "FIXTURE-SECRET"
def status(key): return 401
@given("I look")
def _(): print("PRINTED-SECRET")
@given("I sign in")
def _(key):
    local = "LOCAL-SECRET"
    assert status(key) == 200
@given("I crash")
def _():
    try: {}["till" or "SOURCE-SECRET"]
    except KeyError: raise ValueError("no till" or "SOURCE-SECRET")
`;

for (const style of ['auto', 'short', 'native']) {
  test(`pytest's ${style} traceback gives the assertion first, then its place`, async () => {
    const flags = [`--tb=${style}`, '-l', '--junitxml=run.xml', '-o', 'junit_logging=all'];
    const run = runPytestBdd({ ...FEATURE, 'test_shop.py': PYTEST }, ...flags);
    const error = /\n\n +(?:AssertionError: )?assert 401 == 200\n +\S*test_shop.py:12\n/;
    await assertOnlyOnRequest(run, ['pytest.json', 'run.xml'], error);
  });
}

test("behave's output, attachments and tracebacks are left out, and the command says so once", async () => {
  const steps = `from behave import given
@given("I look")
def _(context):
    print("PRINTED-SECRET")
    context.attach("text/plain", b"ATTACHED-SECRET")
@given("I sign in")
def _(context):
    print("FAILING-SECRET")
    assert False, "refused"
@given("I crash")
def _(context): raise ValueError("no till" or "SOURCE-SECRET")
`;
  const run = runBehave({ ...FEATURE, 'features/steps/steps.py': steps }, '--verbose');
  await assertOnlyOnRequest(run, Object.values(run.reports), 'refused');
  const args = ['features', join(run.folder, 'out'), '--results', 'behave.json'];
  assert.is(cli(run.folder, args).stdout.match(/--publish logs/g).length, 1);
  assert.not.match(cli(run.folder, [...args, '--publish', 'logs']).stdout, '--publish');
});

test("cucumber-js's images stay, and its logs, links and files go", async () => {
  const steps = `
After(function () { this.log('HOOK-SECRET'); });
Given('I look', function () {
  this.link('https://ci.example/LINK-SECRET');
  this.attach(Buffer.from('%PDF-1.4'), { mediaType: 'application/pdf', fileName: 'SECRET.pdf' });
  this.attach(Buffer.from('GIF89a\\x01\\0\\x01\\0'), 'image/gif');
});
Given('I sign in', function FRAME_SECRET() { throw new Error('refused'); });
Given('I crash', () => {});`;
  const run = runCucumberJs({ ...FEATURE, 'steps.mjs': steps });
  await assertOnlyOnRequest(run, Object.values(run.reports), /Error: refused\n +\S*steps.mjs:8/);
  const pages = await pagesOf(run, 'run.ndjson');
  assert.match(pages, /image:: \S+\.gif/);
  assert.match(pages, '5 test logs and attachments are not published.');
  assert.not.match(pages, 'After hook');
});

test.run();
