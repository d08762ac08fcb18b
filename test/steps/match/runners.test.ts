import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { featureOf, mappingOf, matchFolder } from '../../helpers/definitions.js';
import { tree } from '../../helpers/files.js';
import { behaveMapping, functionPlace, pytestMapping } from '../../helpers/runner-mappings.js';

const functions = (...decorators) =>
  decorators.map((each, n) => `${each}\ndef f${n}(**_): pass\n`).join('\n');

const OUTLINE = `Feature: Outline
  Background:
    Given I have <n> apples
  Scenario Outline: o
    When <action>
    Examples:
      | n | action  |
      | 1 | I wait  |
      | 2 | I sleep |
      | 3 | I dance |
`;

test('steps map to the definitions that behave picks', async () => {
  const folder = tree({
    'requirements.txt': 'behave>=1.3\n',
    'features/environment.py': 'from behave import use_step_matcher\nuse_step_matcher("cfparse")\n',
    'features/steps/a.py': `import parse
import behave as b
from behave import given as g, register_type
THING = "apples"
@parse.with_pattern(r"red|green")
def colour(text): return text
register_type(Colour=colour)
${functions(
  '@step("I {verb:w}")',
  '@b.when("I wait")\n@When(u"I pause " "a while")',
  '@g(f"I have {{n:d}} {THING}")',
  '@given("balls in {colours:Colour+}")',
  '@then("{a} equals {a}")',
  '@given("the {kind} file")',
)}`,
    'features/steps/b.py': `use_step_matcher("re")
${functions(String.raw`@then(r"(?P<who>\w+) pays? (?P<n>\d{,2})")`, '@then("yes|no")')}
use_step_matcher("re0")
${functions('@then("it starts")')}`,
    'features/steps/c.py': functions('@given("the big {thing}")', '@then("{n:f} is a float")'),
    'features/outline.feature': OUTLINE,
    'features/star.feature':
      'Feature: S\n  Background:\n    When I wait\n  Scenario: s\n    * I have 2 apples\n',
    'features/a.feature': featureOf(
      ...['When I wait', 'Then I wait', 'When I pause a while', 'Given I pause a while'],
      ...['Given I have -3 apples', 'Given I have no apples', 'Given i have 3 apples'],
      ...['Given balls in red, green', 'Given balls in blue', 'Then x equals x', 'Then x equals y'],
      ...['Then Zoë pays 12', 'Then Zoë pays 123', 'Then yes indeed', 'Then no indeed'],
      ...['Then it starts well', 'Given the big file', 'Given the big dog'],
      ...['Then 1.5 is a float', 'Then 1 is a float'],
    ),
  });
  const read = await matchFolder(folder, ['features/steps']);
  assert.equal(
    mappingOf(read, (definition) => functionPlace(folder, definition)),
    behaveMapping(folder),
  );
  assert.equal(read.diagnostics, []);
});

const PYTEST_HEAD =
  'import re\nfrom pytest_bdd import given, when, then, step, parsers, scenarios\n';

test('steps map to the definitions that pytest-bdd runs', async () => {
  const folder = tree({
    'pytest.ini': '[pytest]\n',
    'conftest.py': `${PYTEST_HEAD}${functions(
      '@given("a shop")',
      '@given("a till")',
      '@given(parsers.parse("I have {n:d} apples"))',
      '@when("I wait")\n@when(parsers.string("I sleep"))',
      '@step("anything")',
      '@step("only then", type_="then")',
      '@given("a {literal} brace")',
      '@then(parsers.re(r"it (works|runs)", flags=re.IGNORECASE))',
      '@then(parsers.parse("Exact {x}", case_sensitive=True))',
      '@then(parsers.cfparse("sum {n:Number+}", extra_types={"Number": int}))',
      '@when(parsers.parse("I buy {thing}"))',
      '@when("I buy milk")',
      '@when("twice")',
      '@when("twice")',
    )}`,
    'shop/conftest.py': PYTEST_HEAD + functions('@given("a till")', '@given("a shop")'),
    'shop/test_a.py': `${PYTEST_HEAD}scenarios("a.feature", "outline.feature")\n${functions('@given("a shop")')}`,
    'shop/test_b.py': `${PYTEST_HEAD}scenarios("b.feature")\n${functions('@given("a till")')}`,
    'shop/outline.feature': OUTLINE,
    'shop/b.feature': featureOf('Given a shop', 'Given a till'),
    'shop/a.feature': featureOf(
      ...['Given a shop', 'Given a till', 'When a shop', 'Given i HAVE 3 apples', 'When anything'],
      ...['Then only then', 'When only then', 'Given a {literal} brace', 'Given a curly brace'],
      ...['Then IT WORKS', 'Then it works well', 'Then Exact x', 'Then exact x', 'Then sum 1, 2'],
      ...['When I buy milk', 'When twice'],
    ),
  });
  const read = await matchFolder(folder);
  assert.equal(
    mappingOf(read, (definition) => functionPlace(folder, definition)),
    pytestMapping(folder),
  );
});

test.run();
