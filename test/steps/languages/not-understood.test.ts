import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { featureOf } from '../../helpers/definitions.js';
import { stepEnds } from '../../helpers/step-ends.js';

const BODY = '\ndef f(context): pass\n';
const spinach = (name) => `class ${name} < Spinach::FeatureSteps\n  Given 'a b' do\n  end\nend`;
const godog = (more = '') =>
  `package a\nfunc f(s *godog.ScenarioContext) {\ns.Step("^a b$", f)\n${more}}`;
const playwright = (code, options = '') =>
  `import { createBdd } from 'playwright-bdd';\nconst { Given, Then } = createBdd(test${options});\n${code}`;
const csharp = (body, head = '[Binding]') => `using Reqnroll;\n${head} class S {\n${body}\n}`;

/** In each, the runner has one definition for `Given a b`. Others are read, so that code is not simply missing. */
const UNKNOWN = {
  'a decorator class': {
    'steps/a.py': `from behave import given\nclass my:\n  def __init__(s, p): s.p = p\n  def __call__(s, f): return given(s.p)(f)\n@my("a b")${BODY}`,
  },
  'a custom matcher': {
    'steps/a.py': `from behave import given, use_step_matcher\nuse_step_matcher("mine")\n@given("a <x>")${BODY}`,
  },
  'jest-cucumber': {
    'a.js': `import { defineFeature } from 'jest-cucumber';\ntest('s', ({ given: Given }) => { Given('a b', f); Given('c', f) })`,
  },
  'vitest-cucumber': {
    'a.js': `import { describeFeature } from '@amiceli/vitest-cucumber';\nScenario('s', ({ Given }) => { Given('a b', f) });\nScenario('t', ({ Given }) => { Given('a b', f) });`,
  },
  Yadda: { 'a.js': `const Yadda = require('yadda');\nlibrary.given('a $x', f);` },
  "playwright-bdd's tags of two createBdd": {
    'a.js': playwright(
      `Given('a b', f);\nconst b = createBdd(test, { tags: '@b' });\nb.Given('a b', g);`,
      `, { tags: '@a' }`,
    ),
  },
  JBehave: {
    'A.java': 'import org.jbehave.core.annotations.*;\nclass A { @Given("a $x") void a() {} }',
  },
  "Kotlin's $$": {
    'A.kt': 'import io.cucumber.java.en.Given\nclass A {\n  @Given($$"^a b$")\n  fun a() {}\n}\n',
  },
  'no [Binding]': { 'A.cs': csharp('[Given("a b")] void A() {}', '') },
  'a balancing group': { 'A.cs': csharp('[Given(@"^(?<o>a) (?<-o>b)$")] void A() {}') },
  'a Unicode block': { 'A.cs': csharp('[Given(@"^a \\p{IsBasicLatin}$")] void A() {}') },
  '#if': {
    'A.cs': csharp('#if X\n[Given("a b")] void A() {}\n#else\n[Given("a b")] void B() {}\n#endif'),
  },
  Turnip: { 'a.rb': `step 'a :x' do |x|\nend` },
  "Turnip's methods": { 'a.rb': `Given('c') { step 'c' }\nmodule M\n  step :pay, 'a :x'\nend` },
  Spinach: { 'a.rb': spinach('A'), 'b.rb': spinach('B') },
  '--guess': { 'cucumber.yml': 'default: --guess', 'a.rb': 'Given(/a b/) {}\nGiven(/a (.)/) {}' },
  'translated patterns': {
    'A.php':
      '<?php class A { static function getTranslationResources() {}\n/** @Given c */ public function a() {} }',
    'g.feature': '# language: de\nFunktionalität: B\n',
  },
  'the closures of Behat 2': {
    'a.php': `<?php\n$steps->Given('/a b/', function () {});`,
    'B.php': '<?php class B { /** @Given c */ public function c() {} }',
    'g.feature': featureOf('Given c'),
  },
  "godog's Strict": { 'a.go': godog('s.Step("^a .$", g)\no := godog.Options{Strict: true}\n') },
  "the order of godog's files": { 'a.go': godog(), 'b.go': godog() },
};

for (const [name, files] of Object.entries(UNKNOWN)) {
  test(`${name} leaves a step unknown, and nothing ambiguous or unused`, async () => {
    const { ends, rules, matches } = await stepEnds(files, ['Given a b']);
    assert.equal(
      [ends[0], rules.includes('ambiguous-step'), matches.unused],
      ['unknown', false, []],
    );
  });
}

for (const [name, files, place] of [
  [
    'matchKeywords',
    {
      'playwright.config.js': 'defineBddConfig({ matchKeywords: true })',
      'a.js': playwright(`Then('a b', f);\nGiven('a b', f);`),
    },
    'a.js:4',
  ],
  [
    'the tags of createBdd',
    {
      'a.js': playwright(`Given('a b', f);`, `, { tags: '@a' }`),
      'b.js': playwright(`Given('a b', f);`),
    },
    'b.js:3',
  ],
  [
    "the tags of a feature's path",
    {
      '@a/f.feature': featureOf('Given a b'),
      'a.js': playwright(`Given('a b', { tags: '@a' }, f);`),
    },
    'a.js:3',
  ],
  [
    "a Go package with the feature's name",
    { 'a/a.go': godog(), 'test/f/a.go': godog() },
    'test/f/a.go:3',
  ],
]) {
  test(`${name} chooses the definition`, async () => {
    const { places, rules } = await stepEnds(files, ['Given a b']);
    assert.equal([places[0], rules], [place, []]);
  });
}

test('in English, a version is no {float}', async () => {
  const code = 'class A { @Given("a {float}") void a() {} @Given("a {word}") void b() {} }';
  const { ends, rules } = await stepEnds({ 'A.java': code }, ['Given a 1.2.3']);
  assert.equal([ends, rules], [['a {word}'], []]);
});

test.run();
