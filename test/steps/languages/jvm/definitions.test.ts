import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { featureOf } from '../../../helpers/definitions.js';
import { expectEnds, stepEnds } from '../../../helpers/step-ends.js';

const raw = String.raw;
const java = (body, imports = 'io.cucumber.java.en.*') =>
  `package shop;\nimport ${imports};\npublic class Steps {\n${body}\n}\n`;

test('anchors choose between an expression and a regular expression, whatever the keyword', async () => {
  const code = java(raw`
    @Given("I have {int} pear(s)") public void a(int n) {}
    @When(value = "^I pay (\\d+)") public void b(int n) {}
    @Then("/it (rains|snows)/") @But("it costs {bigdecimal}") public void c(String s) {}
    @And("^the (\\w+) tap$") public void d(String s) {}
    // @Given("a comment")
    /*
    @Given("a block")
    */`);
  const { rules } = await expectEnds(
    { 'Steps.java': code },
    {
      'Then I have 1 pear': 'I have {int} pear(s)',
      'Given I pay 3': raw`^I pay (\d+)`,
      'Given I pay 3 more': 'undefined',
      'Given it snows': '/it (rains|snows)/',
      'Given it costs 1,200.50': 'it costs {bigdecimal}',
      'Given the café tap': 'undefined',
      'Given a comment': 'undefined',
      'Given a block': 'undefined',
    },
  );
  assert.equal(rules, []);
});

test('Java constants, text blocks, types, languages and comments are followed', async () => {
  const { definitions } = await expectEnds(
    {
      'Words.java': raw`package words; public interface Words { String WHO = "(?:I|we)", Q = WHO + ' '; }`,
      'Other.java': 'package other; class Words { static final String Q = "no"; }',
      'Steps.java': java(
        raw`
        private static final String END = "\u0021$";
        /**
         * Opens the {@code till}.
         * @param n ignored
         */
        @Angenommen("^" + Q + ("open" + END)) public void a() {}
        @io.cucumber.java.ru.Дано("""
            a "{colour}" \
            {size} hat""") public void b() {}
        @ParameterType("red|blue") public String colour(String s) { return s; }
        @ParameterType(name = "size", value = "\\w+") public String c(String s) { return s; }
        @Wenn("a lost " + Missing.WORD) public void d() {}`,
        'io.cucumber.java.de.*; import static words.Words.Q',
      ),
    },
    {
      'Given we open!': '^(?:I|we) open!$',
      'Given a "red" groß hat': 'a "{colour}" {size} hat',
      'Given a "green" big hat': 'undefined',
      'Given a lost cause': 'unknown',
    },
  );
  assert.is(definitions[0].comment, 'Opens the till.');
});

test('Java lambdas are read, and a parameter hides a constant', async () => {
  await expectEnds(
    {
      'Base.java':
        'import io.cucumber.java8.Fr; class Base implements Fr { static final String N = "{int}"; }',
      'Steps.java': `class Steps extends Base { Steps() {
        String local = "un " + N;
        Étantdonné(local, (Integer n) -> { when("mock", 1); });
        ParameterType("jour", "lundi|mardi", (String s) -> s);
        this.Quand("le {jour}", this::day);
      }
      void define(String N) { Alors("fin " + N, () -> {}); } }`,
    },
    {
      'Given un 3': 'un {int}',
      'Given le mardi': 'le {jour}',
      'Given mock': 'undefined',
      'Given fin 3': 'unknown',
    },
  );
});

test('the old packages follow the rules of their releases', async () => {
  const old = (body) => ({ 'Steps.java': java(body, 'cucumber.api.java.en.Given') });
  const digits = raw`@Given("I owe (\\d+)") public void a(int n) {}`;
  await expectEnds(old(digits), {
    'Given I owe 3 more': raw`I owe (\d+)`,
    'Given so I owe 3': 'undefined',
  });
  await expectEnds(old(`${digits} @Given("{int} pear(s)") public void b(int n) {}`), {
    'Given I owe 3': raw`I owe (\d+)`,
    'Given I owe 3 more': 'undefined',
    'Given 2 pears': '{int} pear(s)',
  });
  await expectEnds({ 'Steps.java': java(digits) }, { 'Given I owe 3': 'unknown' });
  await expectEnds(
    { 'Steps.java': java(digits), 'build.gradle': "test 'io.cucumber:cucumber-java:4.8.0'" },
    { 'Given I owe 3': raw`I owe (\d+)` },
  );
  const pom = '<cucumber.version>7.1.0</cucumber.version>';
  await expectEnds(
    { 'Steps.java': java('@Given("I owe (.*)") void a() {}'), 'pom.xml': pom },
    { 'Given I owe 3': 'undefined' },
  );
});

test('Kotlin annotations, lambdas, templates and raw strings are read', async () => {
  const { rules, definitions } = await expectEnds(
    {
      'Types.java': java('@ParameterType("red|blue") public String colour(String s) { return s; }'),
      'Words.kt':
        'package words\nobject Words { const val WHO = "I" }\nconst val COUNT = "{int}"\n',
      'Spec.kt':
        'import io.kotest.core.spec.style.BehaviorSpec\nclass S : BehaviorSpec({\n  Given("a spec") { }\n})\n',
      'Steps.kt': `package shop
import io.cucumber.java8.En
import io.cucumber.java.en.Given as Arrange
import io.cucumber.java.en.When
import words.*

class Steps : En {
    init {
        // Counts them.
        Given("\${Words.WHO} hold $COUNT") { n: Int -> println(n) }
        Then<String>("""^it is (\\d+)\${'$'}""", { s -> })
        And("""
            a {colour} $HAT
        """.trimIndent()) { c: String -> }
    }

    @Arrange("^it costs \\\\\\$(\\\\d+)\\$")
    fun \`it costs\`(n: Int) {}

    companion object {
        private const val HAT = "h" + "at"
    }
}

@When("at the top")
fun top() {}
`,
    },
    {
      'Given I hold 3': 'I hold {int}',
      'Given it is 4': raw`^it is (\d+)$`,
      'Given a red hat': 'a {colour} hat',
      'Given it costs $5': raw`^it costs \$(\d+)$`,
      'Given at the top': 'at the top',
      'Given a spec': 'undefined',
    },
  );
  assert.equal(rules, []);
  assert.is(definitions[0].comment, 'Counts them.');
});

test('glue that was not given, and code that cannot be parsed, give one message', async () => {
  const steps = ['Given a', 'Given b', 'Given c'];
  const own = { 'src/test/java/shop/Steps.java': java('@Given("a") public void a() {}') };
  const runner = (glue) => ({ 'Run.java': `@CucumberOptions(glue = {${glue}}) class Run {}` });
  for (const more of [
    runner('"shop", "com.acme.steps"'),
    {
      'Run.kt':
        '@ConfigurationParameter(key = GLUE_PROPERTY_NAME, value = "shop, acme")\nclass Run\n',
    },
    { 'src/test/resources/cucumber.properties': 'cucumber.glue=shop,\\\n  acme\n' },
    { 'Broken.kt': 'class B {\n  @Given("b\n  fun ((( {\n' },
    { 'Other.java': java('@Given("$x") public void b() {}', 'org.jbehave.core.annotations.Given') },
  ]) {
    const { ends, rules } = await stepEnds({ ...own, ...more }, steps);
    assert.equal(
      [ends, rules],
      [['a', 'unknown', 'unknown'], ['unread-steps']],
      Object.keys(more)[0],
    );
  }
  const { ends } = await stepEnds({ ...own, ...runner('"classpath:shop"') }, steps);
  assert.equal(ends, ['a', 'undefined', 'undefined']);
});

test("a feature takes its own module's definition, and two in one module are ambiguous", async () => {
  const { places, rules } = await stepEnds({
    'a/src/test/java/Steps.java': java('@Given("x") void a() {}'),
    'b/src/test/java/Steps.java': java('@Given("x") void a() {}\n@Given("{word}") void b() {}'),
    'a/src/test/resources/f.feature': featureOf('Given x'),
    'b/src/test/resources/f.feature': featureOf('Given x'),
  });
  assert.equal(places, [
    'a/src/test/java/Steps.java:4',
    'b/src/test/java/Steps.java:4 & b/src/test/java/Steps.java:5',
  ]);
  assert.equal(rules, ['ambiguous-step']);
});

test('constants that refer to each other or double without end are unknown', async () => {
  const doubled = Array.from({ length: 60 }, (_, n) => `D${n + 1} = D${n} + D${n}`).join(', ');
  const code = java(`static final String A = B, B = A, D0 = "dd", ${doubled};
    @Given("a " + A) void a() {} @Given("d " + D60) void b() {}`);
  await expectEnds({ 'Steps.java': code }, { 'Given a 1': 'unknown', 'Given z': 'undefined' });
});

test.run();
