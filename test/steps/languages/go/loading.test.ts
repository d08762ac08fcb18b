import { test } from 'uvu';
import { expectFiles } from '../../../helpers/step-ends.js';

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

test.run();
