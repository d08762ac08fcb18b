import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readDefinitions } from '../../src/steps/read.js';
import { tree } from '../helpers/files.js';

async function read(files, patterns = ['.']) {
  const diagnostics = [];
  const { definitions } = await readDefinitions(patterns, tree(files), (each) =>
    diagnostics.push(each),
  );
  return { definitions, diagnostics, all: (key) => definitions.map((each) => each[key]) };
}

const BODY = '\ndef f(context): pass\n';

test('takes files, folders and globs, and skips node_modules unless named', async () => {
  const code = `Given('x', f);`;
  const files = {
    'a/[x].js': code,
    'a/b/c.ts': code,
    'a/node_modules/p/d.js': code,
    'a/e.d.ts': code,
  };
  const paths = async (...patterns) => (await read(files, patterns)).all('path');
  assert.equal(await paths('a'), ['a/[x].js', 'a/b/c.ts']);
  assert.equal(await paths('a/[x].js', '**/*.js'), ['a/[x].js']);
  assert.equal(await paths('a/**/*.{js,ts}'), ['a/[x].js', 'a/b/c.ts']);
  for (const named of ['a/node_modules/p', 'a/node_modules/**/*.js', '**/node_modules/p/*.js']) {
    assert.equal(await paths(named), ['a/node_modules/p/d.js'], named);
  }
  const folder = tree(files);
  const outside = await readDefinitions(
    [join(folder, 'a/b/*.ts'), '../b/*.ts'],
    join(folder, 'a/node_modules'),
    assert.unreachable,
  );
  assert.equal(
    outside.definitions.map(({ path }) => path),
    ['../b/c.ts'],
  );
});

test('a pattern that finds no code is an error', async () => {
  const { diagnostics } = await read({ 'A.txt': '' }, ['nothing/*.py', 'missing', 'A.txt']);
  assert.equal(
    diagnostics.map(({ path, severity }) => `${path} ${severity}`),
    ['nothing/*.py error', 'missing error', 'A.txt error'],
  );
  assert.match(diagnostics[2].message, 'known programming language');
});

test('works out Python strings', async () => {
  const expressions = {
    "'it\\'s \\x41\\u00e9\\d'": String.raw`it's Aé\d`,
    'r"a\\"b"': String.raw`a\"b`,
    '("a "\n  # why\n  """b""")': 'a b',
    'NAME + "s"': 'cats',
    'f"{NAME} {{n}}"': 'cat {n}',
    '"%s 5%%" % NAME': 'cat 5%',
    '"{} {x} {{n}}".format(NAME, x="y")': 'cat y {n}',
  };
  const code = Object.keys(expressions).map((each) => `@given(${each})${BODY}`);
  const { all } = await read({ 'a.py': `NAME: str = "cat"\n${code.join('')}` });
  assert.equal(all('pattern'), Object.values(expressions));
  assert.not(all('unknown').some(Boolean));
});

test('a name that may change is not a constant', async () => {
  const codes = [
    ...[
      'A = "x"\nA += "y"',
      'A = "x"\nif b:\n    A = "y"',
      'A = "x"\nfor A in b: pass',
      'A = A + A',
      'A = B\nB = A',
    ].map((start) => ({ 'a.py': `${start}\n@given(A)${BODY}` })),
    ...[`let A = 'x'; A += 'y';`, `const A = 'x'; function g(A) {}`, 'const A = A + A;'].map(
      (start) => ({ 'a.js': `${start}\nGiven(A, f);` }),
    ),
  ];
  for (const files of codes) {
    const { all } = await read(files);
    assert.equal(all('pattern'), ['A']);
    assert.match(all('unknown')[0], 'computed');
  }
});

test('follows aliases, and leaves out lookalikes', async () => {
  const { definitions } = await read({
    'a.py': `import behave, allure\nfrom hypothesis import given\nangenommen = behave.given
@angenommen("a")\n@behave.step("b")${BODY}when("c")(f)
@given(integers())\n@allure.step("no")${BODY}promise.then("no")\ntext = '@then("no")'\n`,
  });
  assert.equal(
    definitions.map(({ pattern, type, line, column }) => [pattern, type, line, column]),
    [
      ['a', 'given', 4, 1],
      ['b', undefined, 5, 1],
      ['c', 'when', 7, 1],
    ],
  );
});

test('a decorator that is passed around may define anything', async () => {
  const { all } = await read({
    'a.py': 'for define in [given]:\n    define("a")(f)\nfor step in x:\n    log(step, when=1)\n',
    'b.py': 'def step(n): pass\nstep(3)\n',
    'c.js': "[Then].forEach((define) => define('c', f));",
  });
  assert.equal(all('pattern'), ['given', 'Then']);
  assert.ok(all('unknown').every((reason) => reason.includes('passed as a value')));
});

test('keeps every step matcher that may be in force', async () => {
  const { definitions } = await read({
    'a.py': `use_step_matcher("re")\n@given("a")${BODY}`,
    'b.py': `@given("b")${BODY}if x:\n    use_step_matcher("re0")\n@given("c")${BODY}`,
    'c.py': `from a import helper\n@given("d")${BODY}use_step_matcher(NAME)\n@given("e")${BODY}`,
  });
  assert.equal(
    definitions.map(({ readings, unknown }) =>
      unknown ? 'unknown' : readings.map(({ syntax }) => syntax).join(),
    ),
    ['behave-regex', 'parse', 'parse,python-regex-prefix', 'parse,behave-regex', 'unknown'],
  );
});

test('reads doc comments', async () => {
  const { all } = await read({
    'a.py': `@given("a")\ndef f(c):\n    """One.\n\n    Two.\n    """\n# Above.\n@given("b")${BODY}# Apart.\n\n@given("c")${BODY}`,
    'b.ts': `/**\n * One.\n * Two.\n */\nGiven<World>('d', async function (this: World) {});\n// Above.\nWhen(/^e$/i, () => {}); // Beside.\nThen('f' as string, f);`,
  });
  assert.equal(all('comment'), [
    'One.\n\nTwo.',
    'Above.',
    undefined,
    'One.\nTwo.',
    'Above.',
    undefined,
  ]);
  assert.equal(all('pattern'), ['a', 'b', 'c', 'd', '/^e$/i', 'f']);
});

test('a syntax error loses no definition', async () => {
  const { all } = await read({
    'a.py': `x = [1,\n@given("a")${BODY}@when("b")${BODY}`,
    'b.js': `class {{ (\nGiven('c', f);\n`,
  });
  assert.equal(all('line').sort(), [2, 2, 4]);
});

test.run();
