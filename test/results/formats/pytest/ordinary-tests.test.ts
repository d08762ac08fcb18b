/** Real runs of modules that hold both scenarios and ordinary tests, read from the XML alone. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree } from '../../../helpers/files.js';
import { python } from '../../../helpers/python.js';
import { resultPages } from '../../../helpers/result-pages.js';

const scenarios = (name, ...titles) =>
  `Feature: ${name}\n${titles.map(([title, step = 'it works']) => `  Scenario: ${title}\n    Given ${step}\n`).join('')}`;

const cwd = tree({
  'features/shop.feature': scenarios('Shop', ['Pay', 'it breaks'], ['Wrap'], ['Weigh'], ['Ship']),
  'features/refunds.feature': scenarios('Refunds', ['Refund']),
  'features/gifts.feature': scenarios('Gifts', ['Send a card']),
  'tests/conftest.py': `from pytest_bdd import given
@given("it works")
def works(): pass
@given("it breaks")
def breaks(): assert False
`,
  'tests/test_shop.py': `from pytest_bdd import scenario, scenarios

def test_pay(): pass

def test_wrap(): assert 1 == 2

def test_refund(): pass

@scenario(
    "../features/gifts.feature",
    "Send a card",
)
def test_card(): pass

scenarios("../features/shop.feature")

# This takes the place of the scenario, which never runs.
def test_ship(): pass
`,
});
for (const family of ['xunit1', 'xunit2']) {
  const json = ['--cucumberjson', 'run.json'];
  python(['-m', 'pytest', '-o', `junit_family=${family}`, `--junitxml=${family}.xml`, ...json], {
    cwd,
  });
}

async function shown(reports, options = {}) {
  const { all, front } = await resultPages({}, reports, { cwd, ...options });
  const found = [...all.matchAll(/gherkin:scenario:: (.*)\n(?: +:.*\n)*? +:status: (.*)/g)];
  return { front, statuses: Object.fromEntries(found.map(([, title, status]) => [title, status])) };
}

const TRUE = { Pay: 'failed', Wrap: 'passed', Weigh: 'passed', Ship: 'not-run', Refund: 'not-run' };

test("the test's file shows which tests are scenarios", async () => {
  assert.equal((await shown('xunit1.xml')).statuses, { ...TRUE, 'Send a card': 'not-run' });
});

test('so does the step code, which also has the title of a function with another name', async () => {
  const { statuses } = await shown('xunit2.xml', { stepDefinitions: ['tests'] });
  assert.equal(statuses, { ...TRUE, 'Send a card': 'passed' });
});

test('so does the JSON', async () => {
  const { statuses } = await shown(['xunit2.xml', 'run.json']);
  assert.equal(statuses, { ...TRUE, 'Send a card': 'passed' });
});

test('with none of them, only a test that replaced its scenario is missed, and the top page warns', async () => {
  const { statuses, front } = await shown('xunit2.xml');
  assert.equal(statuses, { ...TRUE, Ship: 'passed', 'Send a card': 'not-run' });
  assert.match(front, 'cannot tell a scenario from an ordinary test');
});

test.run();
