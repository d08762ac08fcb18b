import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, generate, UsageError } from '../../src/index.js';
import { meaningOf } from '../../src/suite/tag-dictionary.js';
import { cli } from '../helpers/cli.js';
import { ROOT, tree } from '../helpers/files.js';
import { behaveMapping } from '../helpers/runner-mappings.js';

const caseOf = (name) => join(ROOT, 'test/fixtures/steps', name);
const tagDictionary = 'tags.properties';

async function outcome(cwd, options = {}) {
  const { findings, passed } = await check({ cwd, gherkinPath: 'features', ...options });
  const lines = findings.map(({ line = 1, severity, rule }) => `${line} ${severity} ${rule}`);
  return [passed ? 'passed' : 'failed', ...lines].join(', ');
}

test('a repeated name is a warning, unless it is given a severity', async () => {
  const run = (options) => outcome(caseOf('repeated_names'), options);
  const enable = ['duplicate-scenario'];
  assert.is(await run(), 'passed, 7 warning duplicate-scenario');
  assert.is(await run({ strict: true }), 'failed, 7 warning duplicate-scenario');
  assert.is(await run({ enable }), 'passed, 7 warning duplicate-scenario');
  assert.is(
    await run({ severity: { 'duplicate-scenario': 'error' } }),
    'failed, 7 error duplicate-scenario',
  );
  assert.is(
    await run({ enable, severity: ['duplicate-scenario=warning'] }),
    'passed, 7 warning duplicate-scenario',
  );
  assert.is(await run({ strict: true, severity: ['duplicate-scenario=off'] }), 'passed');
  for (const severity of ['parse', 'parse=fatal', 'prase=off']) {
    assert.instance(await run({ severity }).catch((error) => error), UsageError);
  }
});

test('text in angle brackets is an error only when it resembles a column', async () => {
  const run = (options) => outcome(caseOf('literal_brackets'), options);
  assert.is(await run(), 'passed, 4 warning unknown-placeholder, 5 warning unknown-placeholder');
  assert.match(await run({ severity: ['unknown-placeholder=error'] }), 'failed, 4 error');
  assert.is(await run({ gherkinPath: 'faulty' }), 'failed, 4 error unknown-placeholder');
});

test('a column that is named twice is reported, and fails no build', async () => {
  const cwd = caseOf('column_twice');
  assert.is(await outcome(cwd), 'passed, 8 warning duplicate-column');
  assert.match((await check({ cwd, gherkinPath: 'features' })).findings[0].message, '"size"');
});

test('each warning has a rule that turns it off, and leaves parse on', async () => {
  const options = { tagDictionary, stepDefinitions: ['steps'] };
  const rulesWith = async (more) =>
    (
      await check({ cwd: caseOf('warning_rules'), gherkinPath: 'features', ...options, ...more })
    ).findings.map(({ rule }) => rule);
  const all = ['ambiguous-step', 'empty-file', 'unknown-definition', 'duplicate-tag-entry'];
  assert.equal(await rulesWith(), all);
  assert.equal(await rulesWith({ enable: ['parse'] }), all);
  assert.equal(await rulesWith({ disable: ['parse'] }), all.slice(1));
  for (const rule of all) {
    assert.equal(
      await rulesWith({ disable: [rule] }),
      all.filter((each) => each !== rule),
    );
    assert.equal(await rulesWith({ enable: [rule] }), [rule]);
  }
  const broken = tree({ 'features/a.feature': 'not Gherkin\n' });
  assert.is(await outcome(broken, { disable: all }), 'failed, 1 error parse');
  assert.is(await outcome(broken, { disable: ['parse'] }), 'passed');
  assert.is(
    await outcome(broken, { enable: ['unknown-tag'], tagDictionary }),
    'failed, 1 error input',
  );
});

test('a waiver covers its line alone, and is on no page', async () => {
  const cwd = caseOf('waiver');
  assert.is(await outcome(cwd, { tagDictionary }), 'failed, 9 error unknown-tag');
  const { pages } = await generate({ cwd, gherkinPath: 'features', comments: true });
  assert.not.match(JSON.stringify(pages), 'disable-next-line');
});

test('waivers cover titles below tags, doc strings, step code and whole files', async () => {
  const cwd = tree({
    'features/a.feature': `Feature: F
  Scenario: s
    Given a
      """
      # gherkindoc: disable-file undefined-step
      """
  # gherkindoc: disable-next-line duplicate-scenario
  @a
  Scenario: s
    # gherkindoc: disable-next-line undefined-step, unknwon-tag
    Given b
  @a # gherkindoc: disable-line duplicate-scenario
  Scenario: s
  # gherkindoc: disable-next-line
  Scenario: s
`,
    'features/b.feature':
      'Feature: G\nScenario: s\nGiven c\n# gherkindoc: disable-file undefined-step\n',
    'features/c.feature': '# gherkindoc: disable-file empty-file\n',
    'features/steps/s.py':
      '# gherkindoc: disable-next-line unused-definition\n@given("x")\n@given("y")\ndef f(c): pass\n',
  });
  assert.is(
    await outcome(cwd, { stepDefinitions: ['features/steps'] }),
    'failed, 3 error undefined-step, 10 warning invalid-waiver, 14 warning invalid-waiver, 15 warning duplicate-scenario, 3 warning unused-definition',
  );
  assert.is(behaveMapping(cwd).length, 3, 'behave reads the files');
});

test('waivers work in Markdown, over tables and in every kind of comment, and are on no page', async () => {
  const unused = 'gherkindoc: disable-next-line unused-definition';
  const cwd = tree({
    'tags.properties': 'a=1\n! gherkindoc: disable-next-line duplicate-tag-entry\na=2\n',
    'features/a.feature': `Feature: F
  Scenario Outline: s
    # gherkindoc: disable-next-line unknown-placeholder
    Given a
      | <gram> |
    And a
      | <gram> |
    * gherkindoc: runs
    # gherkindoc: disable-next-line duplicate-column
    Examples:
      | grams | grams |
      | 1     | 2     |
`,
    'features/m.feature.md': `# Feature: M
Above
<!-- gherkindoc: disable-file undefined-step -->
Below

\`@odd\` <!-- gherkindoc: disable-line unknown-tag -->
## Scenario: s
* Given nothing
`,
    'steps/s.js': `/* ${unused} */\nGiven('j', f);\nGiven('k', f); // gherkindoc: disable-line unused-definition
// Kept\n// ${unused}\nGiven(/^(a|gherkindoc: runs)$/, f);\n`,
    'steps/s.py': `# ${unused}\n@given("a")\ndef f(c): pass\n`,
    'steps/s.php': `<?php class C {\n// ${unused}\n#[Given('p')]\nfunction p() {}
// ${unused}\n/**\n * @Given q\n */\nfunction q() {}
/**\n * ${unused}\n * @Given r\n */\nfunction r() {}\n}\n`,
  });
  const options = { tagDictionary, stepDefinitions: ['steps'] };
  assert.is(await outcome(cwd, options), 'failed, 7 error unknown-placeholder');
  const all = { cwd, gherkinPath: 'features', comments: true, stepGlossaryName: 'g', ...options };
  const text = JSON.stringify((await generate(all)).pages);
  for (const kept of ['Above', 'Below', 'Kept']) assert.match(text, kept);
  assert.not.match(text, 'disable-');
});

test('a doubtful entry of the requirements has a rule of its own', async () => {
  const cwd = tree({
    'features/a.feature': 'Feature: F\n@R-1\nScenario: s\n',
    'r.csv': 'id,title\nR-1,a\nR-1,b\n',
  });
  const requirements = 'r.csv';
  assert.is(await outcome(cwd, { requirements }), 'passed, 3 warning requirement-entry');
  assert.is(await outcome(cwd, { requirements, disable: ['requirement-entry'] }), 'passed');
});

test('a word that is two letters from a column is only a warning', async () => {
  const cwd = tree({
    'features/a.feature':
      'Feature: F\nScenario Outline: s\nGiven <title>\nAnd <tiem>\nExamples:\n| time |\n| 1 |\n',
  });
  assert.is(
    await outcome(cwd),
    'failed, 3 warning unknown-placeholder, 4 error unknown-placeholder',
  );
});

test('one entry of the dictionary allows a pattern of tags', async () => {
  const { findings } = await check({
    cwd: caseOf('tag_patterns'),
    gherkinPath: 'features',
    tagDictionary,
  });
  assert.equal(
    findings.map(({ message }) => message),
    [
      'the tag @JIRA-12x is not in the dictionary; did you mean @JIRA-12?',
      'the tag @JRIA-88 is not in the dictionary; did you mean @JIRA-88?',
    ],
  );
  const { pages } = await generate({
    cwd: caseOf('tag_patterns'),
    gherkinPath: 'features',
    tagDictionary,
  });
  assert.is(JSON.stringify(pages).match(/A ticket in the tracker/g).length, 2);
  const dictionary = new Map([
    ['@v{int}.{int}', 'version'],
    ['@v1.0', 'first'],
    ['@by:{word}', 'owner'],
    ['@x{any}z', ''],
  ]);
  assert.equal(
    ['@v1.0', '@v12.3', '@v1x3', '@v1.', '@by:zoë', '@by:a-b', '@xz-z', '@xz'].map((tag) =>
      meaningOf(dictionary, tag),
    ),
    ['first', 'version', undefined, undefined, 'owner', undefined, '', undefined],
  );
});

test('GitHub and SARIF get escaped text, and paths from the top of the repository', () => {
  const top = tree({
    'app/features/a, 5%.feature': 'Feature: F\nScenario: 5% {0}\nScenario: 5% {0}\n',
  });
  const run = (...args) =>
    cli(join(top, 'app'), ['check', 'features', ...args], {
      env: { ...process.env, GITHUB_WORKSPACE: top },
    });
  const github = run('--format', 'github', '--strict');
  assert.is(github.status, 1);
  assert.is(
    github.stdout,
    '::warning file=app/features/a%2C 5%25.feature,line=3,col=1,title=duplicate-scenario::the scenario name "5%25 {0}" is already used on line 2\n',
  );
  const sarif = run('--format', 'sarif');
  assert.is(sarif.status, 0);
  const [{ tool, results }] = JSON.parse(sarif.stdout).runs;
  assert.is(tool.driver.rules[results[0].ruleIndex].id, 'duplicate-scenario');
  assert.is(results[0].level, 'warning');
  assert.match(results[0].message.text, '"5% {{0}}"');
  assert.equal(results[0].locations[0].physicalLocation, {
    artifactLocation: { uri: 'app/features/a%2C%205%25.feature' },
    region: { startLine: 3, startColumn: 1 },
  });
});

test.run();
