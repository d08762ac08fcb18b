import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectEnds, stepEnds } from '../../../helpers/step-ends.js';

const raw = String.raw;
const binding = (body, library = 'Reqnroll') =>
  `using ${library};\nnamespace Shop;\n[Binding] public class Steps {\n${body}\n}\n`;

test('every kind of string is read, and the keyword matters', async () => {
  const { rules, definitions } = await expectEnds(
    {
      'Words.cs': 'namespace Shop { static class Words { public const string Who = "I"; } }',
      'Steps.cs': binding(`
        /// <summary>
        /// Says <c>it</c>.
        /// </summary>
        /// <param name="s">ignored</param>
        [Given(@"I say ""(.*)""")] public void A(string s) {}
        [When($"{Words.Who} add {{int}}"), Then("""a "raw" {word}""")] public void B(int n) {}
        [StepDefinition(Words.Who + " wait\\u0021")] public void C() {}
#if DEBUG
        [Reqnroll.GivenAttribute($$"""
          {{Words.Who}} owe {decimal} to {{nameof(C)}}
          """)] public void D(decimal n) {}
#endif
        /*
        [Given("a comment")] public void E() {}
        */`),
    },
    {
      'Given I say "hi"': 'I say "(.*)"',
      'When I say "hi"': 'undefined',
      'When I add 3': 'I add {int}',
      'Then a "raw" egg': 'a "raw" {word}',
      'Then I wait!': 'I wait!',
      'Given I owe 1,5 to C': 'I owe {decimal} to C',
      'Given a comment': 'undefined',
    },
  );
  assert.equal(rules, []);
  assert.is(definitions[0].comment, 'Says it.');
});

test('Reqnroll guesses the syntax, and SpecFlow reads regular expressions', async () => {
  const body = raw`[Given("a pear(s)")] void A() {}
    [Given("go (left|right)")] void B(string s) {}
    [Given(@"(\d{2}) (\w+)")] void C(int n, string s) {}
    [Given("be (up|down)", ExpressionType = ExpressionType.RegularExpression)] void D(string s) {}`;
  await expectEnds(
    { 'Steps.cs': binding(body.replace('{2}', '+')) },
    {
      'Given a pear': 'a pear(s)',
      'Given go left': 'undefined',
      'Given 12 cafés': raw`(\d+) (\w+)`,
      'Given 12 cafés more': 'undefined',
      'Given be up': 'be (up|down)',
    },
  );
  await expectEnds(
    { 'Steps.cs': binding(body, 'TechTalk.SpecFlow') },
    {
      'Given a pear': 'undefined',
      'Given go left': 'go (left|right)',
      'Given 12 b': raw`(\d{2}) (\w+)`,
    },
  );
});

test("SpecFlow's namespace has expressions where a parameter or the project shows it", async () => {
  const code = (more) => binding(`[Given("a pear(s)")] void A() {} ${more}`, 'TechTalk.SpecFlow');
  const expected = { 'Given a pear': 'a pear(s)' };
  await expectEnds({ 'S.cs': code('[Given("{int} figs")] void B(int n) {}') }, expected);
  const project = '<PackageReference Include="Reqnroll.SpecFlowCompatibility" />';
  await expectEnds({ 'S.cs': code(''), 'S.csproj': project }, expected);
});

test('transformations and enums are parameter types', async () => {
  const code = binding(raw`enum Size { Big }
    [StepArgumentTransformation(@"in (\d+) days")] public Due A(int n) => null;
    [StepArgumentTransformation("a dozen")] public int B() => 12;
    [StepArgumentTransformation("red|blue", Name = "colour")] public string C() => "";
    [Given("due {Due}")] void D(Due d) {}
    [Given("{int} {colour} {Size} {Fruit}")] void E(int n, string c, Size s, Fruit f) {}`);
  await expectEnds(
    { 'Steps.cs': code },
    {
      'Given due in 3 days': 'due {Due}',
      'Given due soon': 'undefined',
      'Given a dozen red big pears': '{int} {colour} {Size} {Fruit}',
      'Given 3 blue big pears': '{int} {colour} {Size} {Fruit}',
      'Given 3 green big pears': 'undefined',
    },
  );
});

test('a method name is a pattern, and attributes may be derived or in another language', async () => {
  const code = `${binding(`[When] void When_I_add_COUNT_pears(int count) {}
    [Then] void ThenTheTotalIsP0(int n) {}
    [Given] void Angenommen_es_regnet() {}
    [Wenn("ich zahle")] void A() {}
    [Setup("ready")] void B() {}
    [Dann("fertig")] void C() {}`)}
    class WennAttribute : WhenAttribute { public WennAttribute(string r) : base(r, "de") {} }
    class SetupAttribute(string r) : StepDefinitionBaseAttribute(r, [StepDefinitionType.Given, StepDefinitionType.When]) {}`;
  await expectEnds(
    { 'Steps.cs': code },
    {
      "When i add '3' pears!": 'When_I_add_COUNT_pears',
      'Then the total is -4': 'ThenTheTotalIsP0',
      'Then the sum is 4': 'undefined',
      'Given es regnet': 'Angenommen_es_regnet',
      'When ich zahle': 'ich zahle',
      'Given ich zahle': 'undefined',
      'When ready': 'ready',
      'Then ready': 'undefined',
      'Then fertig': 'fertig',
    },
  );
});

test('the narrowest scope wins, through partial classes and heirs', async () => {
  const { places, rules } = await stepEnds({
    'S.cs': `using Reqnroll;
      [Binding] class Plain { [Given("x")] void A() {} }
      partial class Web { [Given("x")] void A() {} [Given("y")] void B() {} }
      [Binding, Scope(Tag = "web")] partial class Web {}
      abstract class Base { [Given("x")] public void A() {} }
      [Binding, Scope(Tag = "@web", Scenario = "THREE")] class Heir : Base {}`,
    'f.feature':
      'Feature: F\nScenario: one\nGiven x\nAnd y\n@web\nScenario: two\nGiven x\n@web\nScenario: three\nGiven x\n',
  });
  assert.equal([places, rules], [['S.cs:2', 'undefined', 'S.cs:3', 'S.cs:5'], []]);
});

test('a method that cannot take the arguments does not compete', async () => {
  const { places, rules } = await stepEnds({
    'S.cs': binding(`[Given("(.*) pears")] void A(int n) {}
      [Given("(.*) red pears")] void B(int n) {}
      [Given("stock")] void C() {}
      [Given("stock")] void D(Table t) {}
      [Given("^go$")] [Given("^g.$")] void E() {}`),
    'f.feature':
      'Feature: F\nScenario: s\nGiven 3 red pears\nAnd stock\nAnd stock\n| a |\nAnd go\n',
  });
  assert.equal([places, rules], [['S.cs:5', 'S.cs:6', 'S.cs:7', 'S.cs:8'], []]);
});

test('an assembly that was not given gives one message, and none once it is', async () => {
  const files = {
    'Specs/Steps.cs': binding('[Given("a")] void A() {}'),
    'Specs/reqnroll.json': '{ "bindingAssemblies": [{ "assembly": "Acme.Shared" }] }',
  };
  const steps = ['Given a', 'Given b', 'Given c'];
  const without = await stepEnds(files, steps);
  assert.equal([without.ends, without.rules], [['a', 'unknown', 'unknown'], ['unread-steps']]);
  const library = { 'Lib/Acme.Shared.csproj': '', 'Lib/B.cs': binding('[Given("b")] void B() {}') };
  assert.equal((await stepEnds({ ...files, ...library }, steps)).ends, ['a', 'b', 'undefined']);
});

test('code that is broken or not bound is unknown, and a step run from code is used', async () => {
  await expectEnds({ 'S.cs': 'class S { [Given("a")] void A() {} }' }, { 'Given a': 'unknown' });
  await expectEnds({ 'S.cs': binding('[Given("a"\n void ((( {') }, { 'Given a': 'unknown' });
  const nested = binding('[Given("a")] void A() { Given("b"); } [Given("b")] void B() {}');
  assert.equal((await stepEnds({ 'S.cs': nested }, ['Given a'])).matches.unused, []);
});

test.run();
