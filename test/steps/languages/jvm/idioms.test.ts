import { test } from 'uvu';
import { expectEnds, expectWhole } from '../../../helpers/step-ends.js';

const raw = String.raw;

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

for (const [name, code] of [
  ['A.java', 'class A { static final int N = 1; @Given("I ride " + (N + 2)) void a() {} }'],
  ['A.java', 'class A { A() { Given(String.format("I ride %x", 3), () -> {}); } }'],
]) {
  test(`no pattern is guessed from ${code}`, async () => {
    await expectEnds({ [name]: code }, { 'Given I ride 3': 'unknown' });
  });
}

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

test('syntax that is newer than the grammar loses no definition', async () => {
  const ends = { 'I ride': 'I ride', 'I ring': 'I ring' };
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
  await expectWhole({ 'A.kt': kotlin }, ends);
});

test.run();
