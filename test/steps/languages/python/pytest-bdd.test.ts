import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { featureOf, mappingOf, matchFolder } from '../../../helpers/definitions.js';
import { tree } from '../../../helpers/files.js';
import { functionPlace, pytestMapping } from '../../../helpers/runner-mappings.js';
import { expectFiles } from '../../../helpers/step-ends.js';

const HEAD = 'from pytest_bdd import given, scenario, scenarios\n';
const steps = (...words) =>
  HEAD + words.map((each) => `@given("${each}")\ndef _(): pass\n`).join('');
const given = (...words) => featureOf(...words.map((each) => `Given ${each}`));

async function endsOf(files, patterns) {
  const read = await matchFolder(tree(files), patterns);
  return mappingOf(read, ({ path }) => path).map((line) => line.split(' -> ')[1]);
}

test('a scenario has the steps that pytest shows to its module', async () => {
  const all = ['own', 'starred', 'named', 'plugin', 'root', 'shop', 'depot', 'both', 'near'];
  const folder = tree({
    'pytest.ini': '[pytest]\npythonpath = .\n',
    'conftest.py': `pytest_plugins = ["lib.plugin"]\n${steps('root', 'near')}`,
    'lib/plugin.py': steps('plugin', 'root'),
    'lib/starred.py': steps('starred', 'near', 'both'),
    'lib/named.py': `${steps('named')}X = 1\n`,
    'shop/conftest.py': steps('shop', 'near'),
    'shop/test_a.py': `from lib.starred import *\nfrom lib.named import X\n${steps('own', 'both')}scenarios("a.feature")\n`,
    'shop/a.feature': given(...all),
    'depot/conftest.py': steps('depot'),
    'depot/test_b.py': `${HEAD}scenarios("a.feature")\n`,
    'depot/a.feature': given(...all),
    'depot/test_c.py': `from pathlib import Path\n${steps('own')}@scenario(str(Path(__file__).parent / "c.feature"), "s0")\ndef test_c(): pass\n`,
    'depot/test_d.py': `${HEAD}@scenario("c.feature", "s1")\ndef test_d(): pass\n`,
    'depot/c.feature': given('own', 'own'),
  });
  assert.equal(
    mappingOf(await matchFolder(folder), (definition) => functionPlace(folder, definition)),
    pytestMapping(folder),
  );
});

test('a definition counts wherever it cannot be ruled out', async () => {
  const BINDS = `${HEAD}scenarios("a.feature")\n`;
  const base = {
    'tests/a.feature': given('a'),
    'tests/test_a.py': BINDS,
    'tests/lib.py': steps('a'),
  };
  assert.equal(await endsOf({ ...base, 'tests/other.py': 'import lib\n' }), ['undefined']);
  for (const files of [
    { 'tests/test_a.py': HEAD },
    { 'tests/test_a.py': `${HEAD}scenarios(find())\n` },
    { 'tests/test_a.py': `${BINDS}import lib\nglobals().update(vars(lib))\n` },
    { 'tests/test_b.py': `from lib import *\nscenarios(find())\n` },
    { 'conftest.py': 'pytest_plugins = [name for name in found()]\n' },
    { 'pytest.ini': '[pytest]\naddopts = -p tests.lib\n' },
    { 'pyproject.toml': '[project.entry-points.pytest11]\nshop = "tests.lib"\n' },
    { 'tests/lib.py': `${HEAD}def make():\n    @given("a", stacklevel=2)\n    def _(): pass\n` },
  ]) {
    assert.equal(await endsOf({ ...base, ...files }), ['tests/lib.py'], JSON.stringify(files));
  }
});

test('a binding starts from the folder that the settings name', async () => {
  const files = {
    'pytest.ini': '[pytest]\nbdd_features_base_dir = features\n',
    'features/a.feature': given('a'),
    'features/b.feature': given('a'),
    'tests/test_a.py': `${steps('a')}scenarios("a.feature")\n`,
    'tests/test_b.py': `${HEAD}scenarios("b.feature")\n`,
  };
  assert.equal(await endsOf(files), ['tests/test_a.py', 'undefined']);
});

test('before release 5, a step of an outline is looked up with its placeholders', async () => {
  for (const [requirement, end, rules] of [
    ['pytest-bdd==4.1.0', '<n> figs', []],
    ['pytest-bdd', '<n> figs', ['old-dialect']],
    ['pytest_bdd>=5', 'undefined', []],
  ]) {
    const read = await matchFolder(
      tree({
        'requirements.txt': requirement,
        'test_a.py': steps('<n> figs'),
        'a.feature':
          'Feature: F\nScenario Outline: o\nGiven <n> figs\nExamples:\n| n |\n| 1 |\n| 2 |\n',
      }),
    );
    assert.equal(
      mappingOf(read, ({ pattern }) => pattern),
      [`a.feature:3 -> ${end}`],
    );
    assert.equal(
      read.diagnostics.map(({ rule }) => rule),
      rules,
    );
  }
});

const BOUND = { 'tests/test_a.py': `${steps('own')}scenarios("a.feature")\n` };
const PLUGIN = { 'kit/common.py': steps('a') };

for (const [name, files, end] of [
  ['that only a command line could name', { 'tests/common.py': steps('a') }, 'unknown'],
  [
    'in the options',
    { ...PLUGIN, 'pytest.ini': '[pytest]\naddopts = -p no:cacheprovider -p kit.common\n' },
    'kit/common.py',
  ],
  [
    'in the entry points',
    { ...PLUGIN, 'setup.py': 'setup(entry_points={"pytest11": ["kit = kit.common"]})' },
    'kit/common.py',
  ],
  ['of steps among the requirements', { 'requirements.txt': 'pytest-bdd-splinter\n' }, 'unknown'],
  [
    'that only reports',
    { ...PLUGIN, 'requirements.txt': 'pytest-bdd\npytest-bdd-html\n' },
    'undefined',
  ],
]) {
  test(`a plugin ${name}`, async () => {
    await expectFiles({ ...BOUND, ...files }, 'tests/a.feature', ['tests'], {
      a: end,
      own: 'tests/test_a.py',
    });
  });
}

test.run();
