import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectEnds } from '../../helpers/step-ends.js';

const raw = String.raw;
const go = (body) => `package a\nimport "github.com/cucumber/godog"\n${body}\n`;

/** Nothing is left unknown, so that a step with no definition is still reported. */
async function expectWhole(files, patterns) {
  const ends = Object.entries({ ...patterns, 'nothing else': 'undefined' });
  const { rules } = await expectEnds(
    files,
    Object.fromEntries(ends.map(([text, end]) => [`Given ${text}`, end])),
  );
  assert.equal(rules, []);
}

test('Go wrappers are followed to their calls', async () => {
  await expectWhole(
    {
      'a.go':
        go(`func step(ctx *godog.ScenarioContext, expr string, run any) { ctx.Step(expr, run) }
func (w *logged) Step(expr, run any) { w.inner.Step(expr, log(run)) }
func with(expr, run any) option { return func(c *godog.ScenarioContext) { c.Step(expr, run) } }`),
      'b.go': go(`func Init(ctx *godog.ScenarioContext) {
	step(ctx, "I ride", f)
	add := func(words string, run any) { ctx.Step("^"+words+"$", run) }
	add("I brake", f)
	logged.Step("^I ring$", f)
	with("^I park$", f)
}
func other() { add("nothing else", 1) }`),
      'c.go': 'package a\nfunc more(steps adder) { steps.Step("I rest", f) }\n',
    },
    {
      'I ride': 'I ride',
      'I brake': '^I brake$',
      'I ring': '^I ring$',
      'I park': '^I park$',
      'I rest': 'I rest',
    },
  );
});

test('Go loops are followed to their rows, unless the table may gain more', async () => {
  const code = (more) =>
    go(`func Init(ctx *godog.ScenarioContext) {
	steps := map[string]any{"I ride": f}
	${more}
	for pattern, run := range steps { ctx.Step(pattern, run) }
	for _, row := range []row{
		{Name: "nothing", Pattern: "I brake", Run: f},
		{"nothing", "^I ring$", f},
	} { ctx.Step(row.Pattern, row.Run) }
}`);
  const patterns = { 'I ride': 'I ride', 'I brake': 'I brake', 'I ring': '^I ring$' };
  await expectWhole({ 'a.go': code('') }, patterns);
  await expectEnds({ 'a.go': code('extend(steps)') }, { 'Given I park': 'unknown' });
});

test('TypeScript enums, modules and the keys of objects make patterns', async () => {
  await expectWhole(
    {
      'words.ts': `export enum Colour { Red = 'red', Blue = 'blue' }
export const PAGES = { home: '/', "Bob's shop": '/shop' } as const;
export const RIDE = 'I ride';`,
      'steps.ts': `import 'cypress-plugin-steps';
import * as words from './words';
import { Colour, PAGES } from './words';
defineParameterType({ name: 'colour', regexp: Object.values(Colour) });
defineParameterType({ name: 'page', regexp: new RegExp([...Object.keys(PAGES), 'help'].join('|')) });
Given('a {colour} {page} page', f);
Given(words.RIDE, f);
Given(Colour.Red, f);`,
    },
    {
      "a blue Bob's shop page": 'a {colour} {page} page',
      'a red help page': 'a {colour} {page} page',
      'a green home page': 'undefined',
      'I ride': 'I ride',
      red: 'red',
    },
  );
  const spread = `const A = { ...more, a: 1 };
defineParameterType({ name: 'key', regexp: Object.keys(A) });
Given('key {key}', f);`;
  await expectEnds({ 'a.js': spread }, { 'Given key b': 'unknown' });
});

test('Ruby transforms, unions and hashes make patterns, and gems of hooks hide nothing', async () => {
  await expectWhole(
    {
      'a.rb': raw`require 'paper_trail/frameworks/cucumber'
require 'billy/capybara/cucumber'
CASH = Transform /^\$(\d+)$/ do |digits| digits.to_i end
SIZES = { 'x.l' => 1, small: 2 }.freeze
ParameterType(name: 'size', regexp: Regexp.union(SIZES.keys), transformer: ->(s) { s })
Given(/^I pay (#{CASH}) now$/) {}
Given('size {size}') {}`,
    },
    {
      'I pay $3 now': raw`/^I pay (\$(\d+)) now$/`,
      'size small': 'size {size}',
      'size x.l': 'size {size}',
      'size xxl': 'undefined',
    },
  );
});

test('a JVM type takes a list of patterns, and glue of hooks hides nothing', async () => {
  await expectWhole(
    {
      'S.java': `package shop;
@CucumberOptions(glue = {"shop", "base.hooks"}) class S {
  Object type = new ParameterType<>("colour", Arrays.asList("red", "blue"), C.class, C::new);
  @Given("a {colour} {size} one") void a() {}
}`,
      'T.kt': 'val type = ParameterType("size", listOf("big", "small"), S::class.java, f)\n',
    },
    { 'a blue small one': 'a {colour} {size} one', 'a green big one': 'undefined' },
  );
});

test('C# attributes are read on both sides of #if', async () => {
  const code = `[Binding] class S {
#if NET48
  [Given("old")]
#else
  [Given("new")]
#endif
  public void A() {}
}`;
  await expectWhole({ 'S.cs': code }, { old: 'old', new: 'new' });
});

test("Behat's settings are found in config/, and a page object's base hides nothing", async () => {
  const files = {
    'F.php': `<?php class F extends PageObjectContext { /** @Given a */ public function a() {} }`,
  };
  await expectWhole(files, { a: 'a' });
  const settings = { 'config/behat.yml': 'contexts:\n  - Drupal\\MinkContext\n' };
  await expectEnds({ ...files, ...settings }, { 'Given b': 'unknown' });
});

test('a Go callback that is handed the context hides steps only if its code is missing', async () => {
  const code = (given) => ({
    'a.go': go(`func run(name string, setUp func(*godog.ScenarioContext)) {
	_ = godog.TestSuite{ScenarioInitializer: func(s *godog.ScenarioContext) { setUp(s) }}
}
func own(s *godog.ScenarioContext) { s.Step("^I ride$", f) }
func TestA() { run("a", own); run("b", ${given}) }`),
  });
  await expectWhole(code('func(s *godog.ScenarioContext) {}'), { 'I ride': '^I ride$' });
  await expectEnds(code('bells.Register'), { 'Given I ring': 'unknown' });
});

test('PHP heredocs are read, and a vendor may have a name in small letters', async () => {
  await expectWhole(
    {
      'behat.yml': raw`default: { suites: { a: { contexts: [] } } }
contexts:
  - acme\Bikes\RideContext`,
      'a.php': raw`<?php namespace acme\Bikes;
class RideContext {
  const MOST = 2;
  #[Given(<<<'TEXT'
    /^I ride (\d+) miles$/
    TEXT)]
  public function a() {}
  #[Given(<<<TEXT
    /^I ring \\w+$/
    TEXT)]
  public function b() {}
  #[Given('I have ' . self::MOST . ' wheels')]
  public function c() {}
}`,
    },
    {
      'I ride 3 miles': raw`/^I ride (\d+) miles$/`,
      'I ring twice': raw`/^I ring \w+$/`,
      'I have 2 wheels': 'I have 2 wheels',
    },
  );
});

test('JavaScript loops make one definition for each round', async () => {
  await expectWhole(
    {
      'words.js':
        "export const GEARS = { low: 1, high: 7 };\nexport const SIDES = ['left', 'right'];",
      'a.js': `import { GEARS, SIDES } from './words.js';
for (const side of SIDES) {
  ['turn', 'look'].forEach((verb) => {
    const words = 'I ' + verb;
    Given(\`\${words} \${side}\`, f);
  });
}
for (const [name, gear] of Object.entries(GEARS)) Given(\`gear \${gear} is \${name}\`, f);
Object.keys(GEARS).map(name => Given(new RegExp('^a ' + name + ' gear$'), f));
[{ text: /^I rest$/, run: f }].forEach(function ({ text: pattern, run }) { Given(pattern, run); });
const rows = [{ text: 'I park' }];
for (const row of rows) Given(row.text, f);
rows.push({ text: 'nothing else' });
for (const [text, run] of [['I lock', f]]) Given(text, run);`,
    },
    {
      'I turn left': 'I turn left',
      'I look right': 'I look right',
      'I turn back': 'undefined',
      'gear 7 is high': 'gear 7 is high',
      'gear 7 is low': 'undefined',
      'a low gear': '/^a low gear$/',
      'I rest': '/^I rest$/',
      'I park': 'I park',
      'I lock': 'I lock',
    },
  );
});

test('Ruby loops make one definition for each round', async () => {
  await expectWhole(
    {
      'a.rb': `SIDES = %w[left right].freeze
SIDES.each do |side|
  [:turn, :look].each { |verb| Given("I #{verb} #{side}") { go } }
end
{ low: 1, 'high' => 7 }.each do |name, gear|
  Given /^gear #{gear} is #{name}$/ do
  end
end
[['I lock', :lock]].each { |text, action| Given(text) { send(action) } }`,
    },
    {
      'I turn left': 'I turn left',
      'I look right': 'I look right',
      'I turn back': 'undefined',
      'gear 1 is low': '/^gear 1 is low$/',
      'gear 7 is low': 'undefined',
      'I lock': 'I lock',
    },
  );
});

for (const [name, code] of [
  ['a.js', "const all = ['x']; all.push('3'); for (const a of all) Given('I ride ' + a, f);"],
  ['a.js', "for (const a of ['3']) { if (off(a)) continue; Given('I ride ' + a, f); }"],
  ['a.js', "['x', ...more].forEach((a) => Given('I ride ' + a, f));"],
  ['a.js', "for (let a of ['x']) { a = next(a); Given('I ride ' + a, f); }"],
  ['a.js', "const N = 1; Given('I ride ' + (N + 2), f);"],
  ['a.js', "Given('I ride ' + 'xx'.replace(/(x+)+/, '3'), f);"],
  ['a.ts', "class T { static A = 'x' }\nT.A = '3'; Given('I ride ' + T.A, f);"],
  ['a.rb', `ALL = ['x']\nALL << '3'\nALL.each { |a| Given("I ride #{a}") { go } }`],
  ['a.rb', `%w[3].each do |a|\n  next if off?(a)\n  Given("I ride #{a}") { go }\nend`],
  ['a.rb', `%w[x].each do |a|\n  a = after(a)\n  Given("I ride #{a}") { go }\nend`],
  ['a.rb', 'Given("I ride #{1 + 2}") { go }'],
  ['A.java', 'class A { static final int N = 1; @Given("I ride " + (N + 2)) void a() {} }'],
  ['A.java', 'class A { A() { Given(String.format("I ride %x", 3), () -> {}); } }'],
]) {
  test(`no pattern is guessed from ${code}`, async () => {
    await expectEnds({ [name]: code }, { 'Given I ride 3': 'unknown' });
  });
}

test("TypeScript's static fields and numbers are constants", async () => {
  await expectWhole(
    {
      'texts.ts': "export class Texts {\n  public static readonly RIDE: string = 'I ride';\n}",
      'a.ts': `import { Texts } from './texts';
const WHEELS = 2;
@binding()
class Steps {
  private static RING = /^I ring$/;
  @given(Texts.RIDE) ride() {}
  @given(Steps.RING) ring() {}
  @given(\`I have \${WHEELS} wheels\`) count() {}
}`,
    },
    { 'I ride': 'I ride', 'I ring': '/^I ring$/', 'I have 2 wheels': 'I have 2 wheels' },
  );
});

test("Java's formats, numbers and enums are followed", async () => {
  await expectWhole(
    {
      'Side.java': 'package a;\npublic enum Side { LEFT(1), RIGHT(2); Side(int n) {} }',
      'A.java': raw`package a;
class A implements En {
  static final int MOST = 3;
  void types(TypeRegistry all) { all.defineParameterType(ParameterType.fromEnum(Side.class)); }
  @Given("I turn {Side}") void turn(Side side) {}
  @Given("^lock \\d{" + MOST + "}$") void lock() {}
  A() {
    Given(String.format("I %s %d%%", "climb", MOST), () -> {});
    Given("I go " + String.join("/", "up", "down"), () -> {});
    Given("I %2$s %1$s".formatted("twice", "ring"), () -> {});
  }
}`,
    },
    {
      'I turn LEFT': 'I turn {Side}',
      'I turn BACK': 'undefined',
      'lock 123': raw`^lock \d{3}$`,
      'I go down': 'I go up/down',
      'I climb 3%': 'I climb 3%',
      'I ring twice': 'I ring twice',
    },
  );
});

test("Kotlin's margins, formats, numbers and enums are followed", async () => {
  await expectWhole(
    {
      'A.kt': `enum class Side { LEFT, RIGHT }
const val MOST = 3
class A : En {
  init {
    all.defineParameterType(ParameterType.fromEnum(Side::class.java))
    Given("I turn {Side}") { side: Side -> go(side) }
    Given("""
      |I have $MOST bells
    """.trimMargin()) { go() }
    Given("""  >I rest""".trimMargin(">")) { go() }
    Given("I %s".format("park")) { go() }
  }
}`,
    },
    {
      'I turn RIGHT': 'I turn {Side}',
      'I have 3 bells': 'I have 3 bells',
      'I rest': 'I rest',
      'I park': 'I park',
    },
  );
});

test('syntax that is newer than the grammars loses no definition', async () => {
  const ends = { 'I ride': 'I ride', 'I ring': 'I ring' };
  const csharp = `using Reqnroll;
[Binding]
public class A {
  [Given("I ride")]
  public void Ride() {
    bike?.Speed = 1;
    bike?.Wheels?[0] += 1;
  }
  [Given("I ring")]
  public void Ring() {}
}`;
  const kotlin = `class A {
  @Given("I ride")
  fun ride() {
    when (bike) {
      is Tandem if bike.isFull -> go()
      else -> {}
    }
  }
  @Given("I ring")
  fun ring() {}
}`;
  await expectWhole({ 'A.cs': csharp }, ends);
  await expectWhole({ 'A.kt': kotlin }, ends);
});

test('a Go pattern may have a field or a call after a plus', async () => {
  await expectWhole(
    {
      'words/w.go': 'package words\nconst Side = `(left|right)`\n',
      'a.go': go(`func Init(s *godog.ScenarioContext) {
	s.Step("^I turn "+words.Side+" and "+words.Side, f)
	s.Step("^I ride "+regexp.QuoteMeta("a.b")+"$", f)
	s.Step("^I go "+strings.Join([]string{"up", "down"}, " and "), f)
	s.Step("^I have "+fmt.Sprintf("%d bells", 2), f)
	for _, row := range []step{{Words: "park"}} { s.Step("^I "+row.Words+"$", f) }
}`),
    },
    {
      'I turn left and right': '^I turn (left|right) and (left|right)',
      'I ride a.b': raw`^I ride a\.b$`,
      'I go up and down': '^I go up and down',
      'I have 2 bells': '^I have 2 bells',
      'I park': '^I park$',
    },
  );
});

test('JavaScript types may come from a loop, and patterns from a frozen object', async () => {
  await expectWhole(
    {
      'types.js': "export const TYPES = [{ name: 'side', regexp: /left|right/ }];",
      'a.js': `import { TYPES } from './types.js';
for (const type of TYPES) defineParameterType(type);
const TEXTS = Object.freeze({ turn: 'I turn {side}' });
Given(TEXTS.turn, f);
['ring'].forEach((verb) => {
  Given('I ' + verb, () => { if (near) return; });
  Given('I did ' + verb, f);
});`,
    },
    { 'I turn left': 'I turn {side}', 'I turn back': 'undefined', 'I did ring': 'I did ring' },
  );
});

test('JavaScript replaces plain words, with a list that a whole module exports', async () => {
  await expectWhole(
    {
      'lib/holes.js': "const all = ['SIDE', 'PLACE'];\nmodule.exports = all;",
      'a.js': `const holes = require('./lib/holes');
const words = 'I turn SIDE at PLACE'.replace(new RegExp(holes.join('|'), 'g'), '{word}');
Given(words, f);
Given('I X X'.replace('X', 'ring').replaceAll('X', 'twice'), f);`,
    },
    { 'I turn left at home': 'I turn {word} at {word}', 'I ring twice': 'I ring twice' },
  );
});

test.run();
