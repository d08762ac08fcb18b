import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkFeatures } from '../../src/check/index.js';
import { check as checkSuite } from '../../src/index.js';
import { CHECK_RULES } from '../../src/support/check-rules.js';
import { matchFolder } from '../helpers/definitions.js';
import { feature } from '../helpers/features.js';
import { tree } from '../helpers/files.js';

const rules = new Set(Object.keys(CHECK_RULES));

function check(text, options = {}) {
  return checkFeatures([feature(text)], { rules, requiredTags: [], ...options }).map(
    ({ line, column, message }) => `${line}:${column} ${message}`,
  );
}

const outline = (steps, table = '| name |\n| x |') =>
  `Feature: F\nScenario Outline: o\n${steps}\nExamples:\n${table}\n`;

test('an unknown tag comes with the nearest known one, if any is near', () => {
  const dictionary = new Map([
    ['@orders', ''],
    ['@ui', ''],
  ]);
  const text =
    '@orders\nFeature: F\n@db\nRule: R\n  @ui @oders @id_<n>\nScenario: s\n@Orders\nExamples:\n';
  assert.equal(check(text, { dictionary }), [
    '3:1 the tag @db is not in the dictionary',
    '5:7 the tag @oders is not in the dictionary; did you mean @orders?',
    '7:1 the tag @Orders is not in the dictionary; did you mean @orders?',
  ]);
  assert.equal(check(text), []);
});

test('the nearest tag is found in a large dictionary', () => {
  const tags = [...Array.from({ length: 3000 }, (_, at) => `@ticket-${at}`), '@ui', '@orders'];
  const dictionary = new Map(tags.map((tag) => [tag, '']));
  const findings = check('@tikcet-2731 @iu @Oders @zzz\nFeature: F\n', { dictionary });
  assert.equal(
    findings.map((each) => /did you mean (.*)\?/.exec(each)?.[1]),
    ['@ticket-2731', '@ui', '@orders', undefined],
  );
});

test('a required tag may be inherited, or be on every Examples', () => {
  const text = `@team\nFeature: F\nScenario: bare
Scenario: all\n@fast\nExamples:\n@slow\nExamples:
Scenario: some\n@fast\nExamples:\nExamples:
@slow\nRule: R\nScenario: inherits\n`;
  assert.equal(check(text, { requiredTags: [['@fast', '@slow'], ['@team']] }), [
    '3:1 the scenario "bare" needs one of the tags @fast, @slow',
    '9:1 the scenario "some" needs one of the tags @fast, @slow',
  ]);
});

test('names repeat only within one feature or rule, and rules can be off', () => {
  const text =
    'Feature: F\nScenario: a b\nScenario:\nScenario:\nScenario: a  b\nRule: R\nScenario: a b\n';
  assert.equal(check(text), ['5:1 the scenario name "a  b" is already used on line 2']);
  assert.equal(check(text, { rules: new Set(['unknown-tag']) }), []);
});

test('finds placeholders with no column', () => {
  assert.equal(check(outline('Given <nmae> and <colour>')), [
    '3:7 the placeholder <nmae> has no Examples column; did you mean <name>?',
    '3:18 the placeholder <colour> has no Examples column',
  ]);
  assert.equal(check(outline('Given a\n"""\nhi\n<Name>\n"""')), [
    '6:1 the placeholder <Name> has no Examples column; did you mean <name>?',
  ]);
  assert.equal(check(outline('Given <name>', '| name |\n| x |\nExamples:\n| other |\n| y |')), [
    '3:7 the placeholder <name> has no column in the Examples on line 7',
  ]);
});

test('markup and comparisons are no placeholders', () => {
  assert.equal(check('Feature: F\nScenario: s\nGiven <b> and <thing>\n'), []);
  assert.equal(check(outline('Given <name>\n"""\n<html><title>x<meta><names>\n"""')), []);
  assert.equal(
    check(outline('Given <name> <br> <x>y</x> List<String> 1 < a > 0 <a@example.test>')),
    [],
  );
  assert.equal(
    check('Feature: F\nExamples:\n| n |\n| 1 |\n\nScenario Outline: o\nGiven <n>\n'),
    [],
  );
});

test('undefined steps are errors, and unused definitions warnings', async () => {
  const { features, matches } = await matchFolder(
    tree({
      'a.feature': outline('  Given I have <n>', '| n |\n| 1 |\n| two |\n| six |'),
      'b.js': `Given('I have {int}', f);\n  When('idle', f);`,
    }),
  );
  assert.equal(checkFeatures(features, { rules, requiredTags: [], matches }).map(Object.values), [
    [
      'a.feature',
      3,
      3,
      'error',
      'undefined-step',
      'no definition matches the step "I have two", nor 1 other text from the Examples',
    ],
    ['b.js', 2, 3, 'warning', 'unused-definition', 'no step uses the definition "idle"'],
  ]);
});

test('a definition for two keywords, or a pattern given twice, is reported once', async () => {
  const cwd = tree({
    'features/a.feature': 'Feature: A\nScenario: S\nGiven x',
    'steps.py': `from behave import given, when
def both(pattern):
    def define(function):
        given(pattern)(function)
        when(pattern)(function)
    return define
@both(computed())
def a(context): pass
@both("idle")
def b(context): pass
@both("x")
def used_as_given(context): pass
`,
  });
  const stepDefinitions = ['steps.py', 'gone', 'gone'];
  const { findings } = await checkSuite({ cwd, gherkinPath: 'features', stepDefinitions });
  assert.equal(
    findings.map(({ rule }) => rule),
    ['input', 'unknown-definition', 'unused-definition'],
  );
});

test.run();
