import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check } from '../../../../src/index.js';
import { featureOf } from '../../../helpers/definitions.js';
import { tree } from '../../../helpers/files.js';
import { assertSameLinks, assertSameStarts, steps } from './behave-cases.js';

async function findingsOf(files, stepDefinitions = ['.']) {
  const { findings } = await check({ cwd: tree(files), gherkinPath: '.', stepDefinitions });
  return findings.filter(({ rule }) => rule !== 'unused-definition');
}

const rulesOf = async (...args) =>
  (await findingsOf(...args)).map(({ severity, rule }) => `${severity} ${rule}`);

const TILL = {
  'a.feature': featureOf('Given a till'),
  'steps/shop/a.py': steps('@given("a till")'),
};

test('a suite is refused when behave refuses it', () => assertSameStarts('1.3.3'));

test('a definition counts where behave loads it', () => assertSameLinks('1.3.3'));

test('a refusal names both places, and is an error only if every allowed release refuses', async () => {
  const twice = (pattern) =>
    findingsOf({
      'steps/a.py': steps(`@given("${pattern}")`),
      'steps/b.py': steps(`@given("${pattern}")`),
      'a.feature': featureOf('Given 3 figs'),
    });
  assert.equal(
    [...(await twice('{n} figs')), ...(await twice('{n:d} figs'))].map(
      ({ path, line, severity, message }) => `${path}:${line} ${severity} ${message}`,
    ),
    [
      'steps/b.py:2 error behave cannot start: "{n} figs" is already defined at steps/a.py:2',
      'steps/b.py:2 warning behave 1.3 cannot start: "{n:d} figs" is already defined at steps/a.py:2',
    ],
  );
});

test('an undefined step names the definition that is not loaded', async () => {
  const [{ message }] = await findingsOf(TILL);
  assert.match(message, 'behave does not load steps/shop/a.py:2');
});

test('a subfolder counts where settings or code may load it', async () => {
  for (const files of [
    { 'behave.ini': '[behave]\nuse_nested_step_modules = true\n' },
    { 'requirements.txt': 'behave==1.3.1\n' },
    { 'steps/all.py': 'from shop import *\n', 'steps/shop/__init__.py': '__all__ = ["a"]\n' },
    { 'steps/all.py': 'from shop import *\n', 'steps/shop/__init__.py': '__all__ = names()\n' },
    { 'steps/all.py': 'sys.path.append(shop)\nimport a\n', 'steps/shop/__init__.py': '' },
    { 'steps/__init__.py': 'for name in names():\n    importlib.import_module(name)\n' },
    { 'environment.py': 'from tools import go\ngo()\n', 'tools.py': 'def go(): __import__(x)\n' },
    { 'environment.py': 'def before_all(c):\n    from steps.shop import a\n' },
  ]) {
    assert.equal(await rulesOf({ ...TILL, ...files }, ['steps']), [], JSON.stringify(files));
  }
});

test('a loader whose modules were not given gets one warning', async () => {
  const files = {
    'a.feature': featureOf('Given a', 'Given b'),
    'steps/all.py': 'load_step_modules(x)\n',
  };
  assert.equal(await rulesOf(files), ['warning unread-steps']);
});

test('two suites share neither definitions nor types', async () => {
  const suite = (hue) =>
    steps(
      `from parse_type import TypeBuilder\nregister_type(Hue=TypeBuilder.make_choice(["${hue}"]))\n@given("a {x:Hue} pen")`,
      `@given("only ${hue}")`,
    );
  const findings = await findingsOf({
    'a/steps/s.py': suite('red'),
    'b/steps/s.py': suite('tan'),
    'a/a.feature': featureOf('Given a red pen', 'Given only red'),
    'b/b.feature': featureOf('Given a tan pen', 'Given only red'),
  });
  assert.equal(
    findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`),
    ['b/b.feature:5 undefined-step'],
  );
});

test('letter case and a last colon count as the required release has it', async () => {
  const [OLD, NEW] = [[], ['error undefined-step', 'error undefined-step']];
  const EITHER = ['warning old-dialect'];
  for (const [name, text, expected] of [
    ['requirements.txt', 'behave==1.2.6\n', OLD],
    ['requirements.txt', Buffer.from('\ufeffsix\r\nbehave==1.2.6\r\n', 'utf16le'), OLD],
    ['requirements/test.txt', 'Behave ~= 1.2.6\n', OLD],
    ['dev-requirements.in', 'behave>=1.2,<1.3\n', OLD],
    ['poetry.lock', '[[package]]\nname = "behave"\nversion = "1.2.6"\n', OLD],
    ['Pipfile', 'behave = "==1.2.6"\n', OLD],
    ['Pipfile.lock', '{"behave": {"hashes": [],\n"version": "==1.3.3"}}', NEW],
    ['pyproject.toml', 'dependencies = ["behave[toml]>=1.3"]\n', NEW],
    ['pyproject.toml', 'behave = "^1.2.6"\n', EITHER],
    ['tox.ini', 'deps =\n  a: behave==1.2.6\n  b: behave==1.3.3\n', EITHER],
    ['requirements.txt', 'behave\nallure-behave==2.13\n# behave==1.3.3\n', EITHER],
  ]) {
    const files = {
      [name]: text,
      'features/steps/a.py': steps('@given("A kettle of {n} litres")', '@given("cups")'),
      'features/a.feature': featureOf('Given a kettle of 2 litres', 'Given cups:\n| a |'),
    };
    assert.equal(await rulesOf(files, ['features/steps']), expected, `${name} ${text}`);
  }
});

test('an outline with no rows does not ask for an old release', async () => {
  const files = {
    'a.feature': 'Feature: F\nScenario Outline: o\nGiven <n> figs\n',
    'steps/a.py': steps('@given("{n} figs")'),
  };
  assert.not((await rulesOf(files)).includes('warning old-dialect'));
});

test('definitions are read below any valid Python', async () => {
  const code = `def manifest(root):
    with (root / "a.json").open(  # why
    ) as file:
        yield
    match root:
        case str():
            yield
@given("tea" \\
       r"\\\\")
def tea(c): pass
`;
  const files = { 'a.feature': featureOf('Given tea\\\\', 'Given cake'), 'steps/a.py': code };
  assert.equal(
    (await findingsOf(files)).map(({ line, rule }) => `${line} ${rule}`),
    ['5 undefined-step'],
  );
});

test.run();
