import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { featureOf, mappingOf, matchFolder } from '../../../helpers/definitions.js';
import { ROOT, tree, writeTree } from '../../../helpers/files.js';
import { python } from '../../../helpers/python.js';
import { behaveMapping, functionPlace } from '../../../helpers/runner-mappings.js';
import { expectFiles } from '../../../helpers/step-ends.js';

const BODY = '\ndef f(context, **_): pass\n';

function copyOf(name) {
  const folder = tree();
  cpSync(join(ROOT, 'test/fixtures/steps', name), folder, { recursive: true });
  return folder;
}

/** For each step: the patterns that it runs, `undefined` or `unknown`. */
function endsOf({ matches }) {
  return Array.from(matches.steps.values(), ({ definitions, unknown }) =>
    unknown ? 'unknown' : definitions.map(({ pattern }) => pattern).join() || 'undefined',
  );
}

for (const name of [
  'stacked_decorators',
  'shadowed_constant',
  'wrapper_decorator',
  'sibling_module',
  'sibling_types',
]) {
  test(`${name} is linked, and a new step is undefined`, async () => {
    const folder = writeTree(copyOf(name), { 'features/z.feature': featureOf('Given novelty') });
    const read = await matchFolder(folder, ['steps']);
    assert.equal(
      endsOf(read).filter((end) => /^un(defined|known)$/.test(end)),
      ['undefined'],
    );
    assert.equal([read.diagnostics, read.matches.unused], [[], []]);
    assert.not(read.matches.definitions.some(({ path }) => path.endsWith('journal.py')));
  });
}

test('the lowest of stacked decorators is tried first', async () => {
  const { matches } = await matchFolder(copyOf('stacked_decorators'), ['steps']);
  assert.equal(
    Object.fromEntries(
      Array.from(matches.steps, ([step, { definitions }]) => [step.text, definitions[0].pattern]),
    ),
    { 'I order soup with bread': 'I order {dish} with {side}', 'I order soup': 'I order {dish}' },
  );
});

test('a library that was not given gets one message, and no undefined step', async () => {
  const folder = copyOf('library_steps');
  const without = await matchFolder(folder, ['steps']);
  assert.equal(
    without.diagnostics.map(({ rule }) => rule),
    ['unread-steps'],
  );
  assert.is(endsOf(without).filter((end) => end === 'unknown').length, 9);
  writeTree(folder, { 'features/z.feature': featureOf('Given novelty') });
  const whole = await matchFolder(folder, ['steps', 'installed']);
  assert.equal(whole.diagnostics, []);
  assert.equal(
    endsOf(whole).filter((end) => /^un/.test(end)),
    ['undefined'],
  );
});

test('only an import that may bring steps excuses a step', async () => {
  const imports = {
    'import requests': 'undefined',
    'import acme\nfrom acme.client import Client': 'unknown',
    'from hamcrest import *\nfrom os.path import *': 'undefined',
    'from helpers import *': 'undefined',
    'import app': 'unknown',
    'from behave_django.decorators import fixtures\nfixtures()': 'undefined',
    'from acme.lang import *': 'unknown',
    'import acme.web_steps': 'unknown',
    'from acme import steps': 'unknown',
    'import acme  # noqa: F401': 'unknown',
    'import pytest_bdd\npytest_plugins = ["pytester", "acme"]': 'unknown',
  };
  for (const [code, end] of Object.entries(imports)) {
    const files = {
      'steps/a.py': `${code}\n@given("a")${BODY}`,
      'helpers.py': '',
      'app.py': 'from toolkit import *\n',
      'a.feature': featureOf('Given b'),
    };
    assert.equal(endsOf(await matchFolder(tree(files), ['steps'])), [end], code);
  }
});

test('names, types and imported steps resolve as they do in behave', async () => {
  const steps = [
    'first',
    'second',
    'third',
    'a red pen',
    'a blue pen',
    'hues red, tan',
    'hues blue',
    'size S',
    'size M',
    'from afar',
  ];
  const folder = tree({
    'shop/__init__.py': 'from . import words\nfrom .kinds import *\n',
    'shop/words.py':
      'class Texts:\n    THIRD = "third"\ndef pen(kind="Hue"):\n    return "a {x:%s} pen" % kind\n',
    'shop/kinds.py': `import enum
from parse_type import TypeBuilder
class Size(enum.Enum):
    S = 1
hue = TypeBuilder.make_choice(["red", "tan"])
TYPES = dict(Hue=hue, Hues=TypeBuilder.with_many(hue), **{"Size": TypeBuilder.make_enum(Size)})
`,
    'shop/far.py': `from behave import *\n@given("from afar")${BODY}`,
    'features/steps/a.py': `import sys; sys.path.insert(0, ".")
import shop.far
from behave import register_type
from shop import words as w
register_type(**shop.TYPES)
P = "first"\n@given(P)${BODY}P = "second"\n@given(P)${BODY}
@given(w.Texts.THIRD)${BODY}@given(shop.words.pen())${BODY}@given("hues {x:Hues}")${BODY}@given("size {x:Size}")${BODY}`,
    'features/a.feature': featureOf(...steps.map((step) => `Given ${step}`)),
  });
  const read = await matchFolder(folder, ['features/steps']);
  assert.equal(
    mappingOf(read, (definition) => functionPlace(folder, definition)),
    behaveMapping(folder),
  );
  assert.equal(read.diagnostics, []);
});

test('wrappers may add to a pattern, and be made by other functions', async () => {
  const folder = tree({
    'pytest.ini': '[pytest]\n',
    'tools.py': `import functools, pytest_bdd
from pytest_bdd import parsers, then
parse = functools.partial(parsers.cfparse, extra_types={"N": int})
def make(decorator):
    def wrapper(text, **options):
        return decorator(parse(text), **options)
    return wrapper
given = make(pytest_bdd.given)
check = make(then)
def when(*args, **kwargs):
    return pytest_bdd.when(*args, **kwargs)
def as_admin(text):
    full = "as admin " + text
    return when(full)
def idle(text):
    return then(text)
`,
    'test_a.py': `import pytest_bdd\nfrom tools import as_admin, check, given\npytest_bdd.scenarios("a.feature")
@given("{n:N} pens", stacklevel=1)\ndef a(n): pass\n@as_admin("I pay")\ndef b(): pass\n@check("done")\ndef c(): pass\n`,
    'a.feature': featureOf('Given 2 pens', 'When as admin I pay', 'Then done', 'When I pay'),
  });
  const read = await matchFolder(folder);
  assert.equal(endsOf(read), ['{n:N} pens', 'as admin I pay', 'done', 'undefined']);
  assert.equal(read.diagnostics, []);
  assert.match(
    python(['-B', '-m', 'pytest', '-q', '--tb=no'], { cwd: folder }).output,
    '1 failed, 3 passed',
  );
});

test('a wrapper that cannot be followed leaves its steps unknown', async () => {
  const wrapper = 'def wrap(text):\n    return given(text)\n';
  for (const code of [
    `${wrapper}for each in [wrap]:\n    each("a b")(f)\n`,
    `${wrapper}for text in texts:\n    wrap(text)(f)\n`,
    `def wrap(text):\n    text = text.lower()\n    return given(text)\n@wrap("A b")${BODY}`,
    `class Wrap:\n    def __call__(self, f):\n        return given(self.text)(f)\n@Wrap("a b")${BODY}`,
    `def auto(f):\n    return given(f.__doc__)(f)\n@auto${BODY}`,
    `from acme import precondition\n@precondition("a b")${BODY}`,
    `def wrap(text):\n    return wrap(text) or given(text + x)\n@wrap("a")${BODY}`,
    `from s import A\n@given(A)${BODY}`,
  ]) {
    const files = {
      'a.py': code,
      's.py': 'from a import A\n',
      'a.feature': featureOf('Given a b'),
    };
    assert.equal(endsOf(await matchFolder(tree(files))), ['unknown'], code);
  }
});

test('behave has the steps at the end of any chain of imports', async () => {
  const steps = (word) => `from behave import given\n@given("${word}")\ndef _(context): pass\n`;
  const files = {
    'features/steps/a.py': `import kit.all\n${steps('a')}`,
    'kit/all.py': 'from kit import (\n    one,\n)\n',
    'kit/one.py': 'from .two import X\n',
    'kit/two.py': 'import kit.three as three\nX = 1\n',
    'kit/three.py': steps('b'),
    'kit/idle.py': steps('c'),
  };
  await expectFiles(files, 'features/a.feature', ['features/steps'], {
    b: 'kit/three.py',
    c: 'undefined',
  });
});

test.run();
