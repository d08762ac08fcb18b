import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectFiles, stepEnds } from '../../../helpers/step-ends.js';

const go = (body, imported = '') =>
  `package a\nimport ("github.com/cucumber/godog"; ${imported})\n${body}\n`;
const steps = (name, text) => `func ${name}(s *godog.ScenarioContext) { s.Step("^${text}$", f) }`;
const OWN = { 'steps/a.go': go(steps('Register', 'a')) };

test("the rest of a package and the suite's test are loaded", async () => {
  const files = {
    ...OWN,
    'steps/b.go': go(steps('More', 'b')),
    'main_test.go': go(steps('Init', 'c')),
    'other/d.go': go(steps('Other', 'd')),
  };
  await expectFiles(files, 'features/a.feature', ['steps/a.go'], {
    b: 'steps/b.go',
    c: 'main_test.go',
    d: 'undefined',
  });
});

test("a library cannot be told, even where its function has the name of the suite's own", async () => {
  for (const body of [
    'func Init(s *godog.ScenarioContext) { web.Register(s) }',
    'var suite = godog.TestSuite{ScenarioInitializer: web.Register}',
  ]) {
    await expectFiles(
      { ...OWN, 'main_test.go': go(body, '"example.com/web"') },
      'features/a.feature',
      ['steps'],
      { b: 'unknown' },
    );
  }
});

test('a package counts only for the features of the tests that reach it', async () => {
  const start = (options) => `var s = godog.TestSuite{Options: &godog.Options{${options}}}`;
  const files = (options) => ({
    ...OWN,
    'go.mod': 'module example.com/shop\n',
    'kit/kit.go': 'package kit\nimport "example.com/shop/steps"\n',
    'api/a_test.go': go(start(''), '"example.com/shop/kit"'),
    'web/a_test.go': go(`${start(options)}\n${steps('Init', 'b')}`),
  });
  for (const [options, b] of [
    ['', 'unknown'],
    ['Paths: []string{"specs"}', 'unknown'],
    ['Paths: []string{"specs", "../api/features"}', 'web/a_test.go'],
    ['Paths: paths()', 'web/a_test.go'],
  ]) {
    const { rules } = await expectFiles(files(options), 'api/features/a.feature', ['.'], {
      a: 'steps/a.go',
      b,
    });
    assert.ok(rules.includes('unloaded-step'));
  }
});

test('a step with * takes a definition of any type, and so does an And after it', async () => {
  const { ends } = await stepEnds({
    'a_test.go': go('func I(s *godog.ScenarioContext) { s.Given("^a$", f); s.Then("^b$", f) }'),
    'a.feature': 'Feature: F\nScenario: S\nGiven a\nAnd b\n* b\nAnd b\nWhen b\n',
  });
  assert.equal(ends, ['^a$', 'undefined', '^b$', '^b$', 'undefined']);
});

test.run();
