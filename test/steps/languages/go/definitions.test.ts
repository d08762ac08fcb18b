import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectEnds, expectLines, expectWhole } from '../../../helpers/step-ends.js';

const raw = String.raw;
const go = (body) => `package a\nimport "github.com/cucumber/godog"\n${body}\n`;

test('Go', async () => {
  const { rules, matches } = await expectLines(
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
  const { rules } = await expectLines(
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

test('a line that ends in true loses no definition', async () => {
  const body = `func Init(sc *godog.ScenarioContext) {
	sc.Step("^a full kettle$", func() error {
		k.full = true
		v := k.tank.Level()
		if !k.Holds(k.Round(v.Litres), k.Max) {
			return k.Fail("too full: %d", v.Litres)
		}
		if c := v.Code; c == 0 {
			return k.Fail("code %d", c)
		}
		return nil
	})
	sc.Step("^it boils$", f)
}`;
  await expectWhole(
    { 'a.go': go(body) },
    { 'a full kettle': '^a full kettle$', 'it boils': '^it boils$' },
  );
});

test.run();
