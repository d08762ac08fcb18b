import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { featureOf, matchFolder } from '../../helpers/definitions.js';
import { tree } from '../../helpers/files.js';

/** `expected` maps each step to the lines of its definitions, or to `undefined` or `unknown`. */
async function assertSteps(files, expected, path = 'a.feature') {
  const steps = Object.keys(expected);
  const found = await matchFolder(tree({ [path]: featureOf(...steps), ...files }));
  const { scenarios } = found.features.find((feature) => feature.path === path);
  const ends = scenarios.map(({ steps: [step] }) => {
    const { definitions, unknown } = found.matches.steps.get(step);
    return definitions.map(({ line }) => line).join() || (unknown ? 'unknown' : 'undefined');
  });
  assert.equal(Object.fromEntries(steps.map((step, index) => [step, ends[index]])), expected);
  return { ...found, rules: found.diagnostics.map(({ rule }) => rule) };
}

test('Ruby', async () => {
  const { rules, matches, definitions } = await assertSteps(
    {
      'a.rb': String.raw`require 'capybara/cucumber'
# Fills the rack.
Given('{int} {colour} bicycle(s)') { |n, c| step "ring #{n} times"; steps "When I brake" }
When /^I ride #{Ways::WAY}\z/ do end
Then %r{hex \h+}i do end
Soit(/^un vélo$/, :bicycle)
Given 'I owe $sum' do end
When(/^ring (\d+) times$/) {}
When('I brake') {}
When("I go (#{%w[up down].join('|')})".freeze) {}
%w[a b].each { |way| Then("it is #{way} lit") {} }
Then(/hex 00/) {}
way = 'c'`,
      'b.rb': `module Ways\n  WAY = /(home|away)/.freeze\nend\nParameterType(name: 'colour', regexp: [/red/i, 'blue'], transformer: ->(s) { s })`,
    },
    {
      'Then 2 RED bicycles': '3',
      'Given 2 green bicycles': 'undefined',
      'When I ride away': '4',
      'When I ride away fast': 'undefined',
      'Then a HEX ff here': '5',
      'Given un vélo': '6',
      'Given I owe a lot': '7',
      'Then it is a lit': '11',
      'Then hex 00': '5,12',
    },
  );
  assert.equal(rules, ['ambiguous-step']);
  assert.equal(
    matches.unused.map(({ line }) => line),
    [10, 11],
  );
  assert.is(definitions[0].comment, 'Fills the rack.');
});

test('PHP', async () => {
  const { rules, definitions } = await assertSteps(
    {
      'A.php': String.raw`<?php namespace App; use Behat\Step\Then as Check;
class AContext extends \Behat\MinkExtension\Context\RawMinkContext { const WHO = 'it\'s';
  /**
   * Fills the rack.
   * @Given there is/are :count bicycle(s)
   * @when ~^I ride (?P<way>home|\
   *   away)$~i
   * @param int $count
   */
  public function a($count) {}
  #[Check(self::WHO . " (very) late")]
  #[\Behat\Step\When(pattern: '#a/b\d#')]
  public function b() {}
  /** @Given a secret */
  private function c() {}
  /** @Given a path\/name */
  public function d() {}
}`,
      'B.php': `<?php class BContext { /** @Given a path\\/name */ public function d() {} }`,
    },
    {
      'Then there are "two or so" bicycles': '5',
      'Given There is -1.5 bicycle': '5',
      'Given there are two more bicycles': 'undefined',
      'When I ride AWAY': '6',
      "Then it's late": '11',
      'When x a/b1 y': '12',
      'Given a secret': 'undefined',
      'Given a path/name': '16,1',
    },
  );
  assert.equal(rules, []);
  assert.is(definitions[0].comment, 'Fills the rack.');
});

test('Go', async () => {
  const { rules, matches } = await assertSteps(
    {
      'a_test.go': `package a
import "github.com/cucumber/godog"
func Init(ctx *godog.ScenarioContext) {
	ctx.Step(\`^there are \`+count+\` bicycles$\`, f)
	ctx.Step("bicycles?", f)
	way := "(?i:home)"
	ctx.When(regexp.MustCompile(fmt.Sprintf("^I ride %s\\\\.$", way)), f)
	ctx.Step(\`^I brake$\`, func(ctx context.Context) godog.Steps { log.Print(ctx); return godog.Steps{"I ring"} })
	ctx.Step(\`^I ring$\`, f)
	more(ctx)
}`,
      'b_test.go': 'package a\nconst count = `(\\d+)`\nfunc more(s *godog.ScenarioContext) {}\n',
    },
    {
      'Given there are 2 bicycles': '4',
      'Then one bicycle is left': '5',
      'When I ride HOME.': '7',
      'Then I ride home.': 'undefined',
      'When I brake': '8',
    },
  );
  assert.equal([rules, matches.unused], [[], []]);
});

test('Go patterns in tables and wrappers', async () => {
  const { rules } = await assertSteps(
    {
      'a.go': `package a
func Init(ctx *godog.ScenarioContext) {
	steps := map[string]any{
		"^a$": s.a,
		"b$": func() {},
	}
	rows := []row{{Pattern: "^c$", Run: c},
		{"^d$", d}}
	add("^e$", e)
	regexp.MatchString("^f$", text)
	for pattern, run := range merged(steps, rows) { ctx.Step(pattern, run) }
}`,
    },
    {
      'Given a': '4',
      'Given b': '5',
      'Given c': '7',
      'Given d': '8',
      'Given e': '9',
      'Given f': 'unknown',
    },
  );
  assert.equal(rules, ['unknown-definition']);
});

test('a library that was compiled from TypeScript', async () => {
  const code = `const cucumber_1 = require('@cucumber/cucumber');\n(0, cucumber_1.Given)('a', f);`;
  await assertSteps({ 'a.js': code }, { 'Given a': '2', 'Given b': 'undefined' });
});

test('class decorators, and their tags', async () => {
  const { rules, matches, features } = await assertSteps(
    {
      'a.ts': `import { binding, given, when as on } from 'cucumber-tsflow';
@binding([World])
export default class Steps {
  @given(/^a rack$/) public a(): void {}
  @given(/^a rack$/, 'big') public b(): void {}
  @on('I ride', { tag: '@big' }) async c() { await x.then('I wait', f); }
}`,
      'b.feature': `@big\n${featureOf('Given a rack')}`,
    },
    { 'Given a rack': '4', 'When I ride': 'undefined', 'Then I wait': 'undefined' },
  );
  assert.equal(rules, []);
  assert.is(matches.steps.get(features[1].scenarios[0].steps[0]).definitions[0].line, 5);
});

test('playwright-bdd, wrappers and imported constants', async () => {
  const { rules } = await assertSteps(
    {
      'a.ts': `import { createBdd } from 'playwright-bdd';
import { STEPS, WAYS as ways } from './words';
const { Given: Setup, Step, When } = createBdd(test);
Setup(STEPS.rack, f);
Step(['I ring', 'I brake'], f);
const logged = (pattern: string, run) => When(pattern, log(run));
logged('I ride {way}', f);
defineParameterType({ name: 'way', regexp: new RegExp(ways.join('|')) });
When('I fly', { tags: '@air' }, f);
class Page { @Then('it is shown') async shown() {} }`,
      'words.ts': `export const STEPS = { rack: 'a rack' } as const;\nexport const WAYS = ['home', 'away'];`,
    },
    {
      'Given a rack': '4',
      'When I brake': '5',
      'When I ride away': '7',
      'When I ride far': 'undefined',
      'When I fly': 'undefined',
      'Then it is shown': '10',
    },
  );
  assert.equal(rules, []);
});

test('Cypress takes the steps that lie with the feature', async () => {
  const code = `import { Given, Step } from '@badeball/cypress-cucumber-preprocessor';\n`;
  const { rules, matches } = await assertSteps(
    {
      'e2e/hire/steps.js': `${code}Given('a rack', function () { Step(this, 'a bell'); });`,
      'e2e/sell.js': `${code}\nGiven('a rack', f);\nGiven('a bell', f);`,
    },
    { 'Given a rack': '2' },
    'e2e/hire.feature',
  );
  assert.equal([rules, matches.unused.map(({ line }) => line)], [[], [3]]);
});

const MINK = String.raw`Behat\MinkExtension\Context\MinkContext`;
const MINK_CODE = {
  'mink/M.php': String.raw`<?php namespace Behat\MinkExtension\Context; class MinkContext {}`,
};
const LIBRARIES = [
  ['aruba/cucumber', { 'a.rb': `require 'aruba/cucumber'` }, { 'lib/aruba/cucumber.rb': '' }],
  [MINK, { 'A.php': `<?php use ${MINK}; class A extends MinkContext {}` }, MINK_CODE],
  [MINK, { 'A.php': '<?php', 'behat.yml': `contexts:\n  - ${MINK}\n  # - OldContext` }, MINK_CODE],
  [
    'web.Register',
    { 'a.go': 'package a\nfunc f(s *godog.ScenarioContext) { web.Register(s) }' },
    { 'web/b.go': 'package web\nfunc Register(s *godog.ScenarioContext) {}' },
  ],
  [
    String.raw`Behatch\Context\jsonContext`,
    { 'A.php': '<?php', 'behat.yml': '- behatch:context:json' },
    { 'J.php': String.raw`<?php namespace Behatch\Context; class JsonContext {}` },
  ],
  ['@shop/web-steps', { 'a.js': `import '@shop/web-steps';` }, { 'web-steps/index.js': '' }],
];

test('a library that was not given gets one message, until it is given', async () => {
  for (const [name, files, library] of LIBRARIES) {
    const { rules, diagnostics } = await assertSteps(files, {
      'Given a': 'unknown',
      'When b': 'unknown',
    });
    assert.equal(rules, ['unread-steps']);
    assert.match(diagnostics[0].message, '2 steps');
    assert.ok(diagnostics[0].hint.includes(`"${name}" with another --step-definitions`));
    const complete = await assertSteps({ ...files, ...library }, { 'Given a': 'undefined' });
    assert.equal(complete.rules, []);
  }
});

test('so does code that is not read, but not a helper script', async () => {
  const steps = { 'a.js': `Given('a', f);` };
  for (const files of [
    { 'a.rs': 'fn main() {}', 'clock.js': 'Date.now = () => 1;' },
    { 'a.rs': '#[given(expr = "b")]\nfn b() {}', ...steps },
    { 'a.scala': 'Given("""b""") { }', 'b.groovy': 'When(~/b/) { }', ...steps },
    { 'a.nim': 'Given "b", ():' },
    { 'A.RB': `step 'b' do end` },
    { 'a.js': `import { defineFeature } from 'jest-cucumber';` },
    { 'a.php': `<?php\n$steps->Given('/b/', function () {});` },
  ]) {
    assert.equal((await assertSteps(files, { 'Given b': 'unknown' })).rules, ['unread-steps']);
  }
  await assertSteps({ 'build.pl': 'print "hello";', ...steps }, { 'Given b': 'undefined' });
  const { rules } = await assertSteps(
    { 'a.rb': `require 'aruba/cucumber'`, ...steps },
    { 'Given a': '1' },
  );
  assert.equal(rules, []);
});

test.run();
