import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectWhole, stepEnds } from '../helpers/step-ends.js';

const WORDS = ['one', 'two', 'three'];
const each = (write) => WORDS.map(write).join('\n');
/** `§` marks the places where a stray character is put. */
const SOURCES = {
  'A.php': `<?php\nclass A implements Context {\n${each((word) => `  /**\n   * @Given ${word}\n   */\n  public function ${word}(§) { f('x'§);§ }`)}\n}\n`,
  'B.php': `<?php\nclass B implements Context {\n${each((word) => `  #[Given('${word}'§)]\n  public function ${word}() { f("x");§ }`)}\n}\n`,
  'A.java': `import io.cucumber.java.en.*;\nclass A {\n${each((word) => `  @Given("${word}"§)\n  public void ${word}(§) { f("x");§ }`)}\n}\n`,
  'A.kt': `import io.cucumber.java.en.*\nclass A {\n${each((word) => `  @Given("${word}"§)\n  fun ${word}() { f("x")§ }`)}\n}\n`,
  'A.cs': `[Binding]\nclass A {\n${each((word) => `  [Given("${word}"§)]\n  public void ${word}() { F("x");§ }`)}\n}\n`,
  'a.go': `package a\nfunc f(s *godog.ScenarioContext) {\n${each((word) => `  s.Step("^${word}$"§, f)§`)}\n}\n`,
  'a.js': each((word) => `Given('${word}'§, () => { f("x");§ });`),
  'a.rb': each((word) => `Given('${word}'§) do\n  f("x")§\nend`),
  'a.py': `from behave import given\n${each((word) => `@given("${word}"§)\ndef f(context):\n    g("x")§`)}\n`,
};
const STEPS = WORDS.map((word) => `Given ${word}`);

test('a stray bracket or quote names its file, and leaves no step undefined', async () => {
  for (const [name, source] of Object.entries(SOURCES)) {
    const [first, ...rest] = source.split('§');
    const clean = await stepEnds({ [name]: first + rest.join('') }, STEPS);
    assert.equal(clean.rules, [], name);
    for (const place of [0, 1]) {
      for (const stray of `"'(}`) {
        const text = first + rest.map((part, at) => (at === place ? stray : '') + part).join('');
        const { ends, diagnostics } = await stepEnds({ [name]: text }, STEPS);
        assert.not.ok(ends.includes('undefined'), text);
        const named = diagnostics.filter(({ rule }) => rule === 'unread-steps');
        assert.equal(
          named.map(({ path }) => path),
          [name],
          text,
        );
      }
    }
  }
});

test('a broken helper, and an empty collection in C#, hide no undefined step', async () => {
  const steps = '[Binding] class A { int[] all = []; [Given("a")] public void A() {} }';
  await expectWhole({ 'A.cs': steps, 'Helper.cs': 'class Helper { ( }' }, { a: 'a' });
});

test.run();
