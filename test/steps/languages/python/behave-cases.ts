/** Small suites on which gherkindoc must agree with whichever behave is installed. */
import * as assert from 'uvu/assert';
import { featureOf, mappingOf, matchFolder } from '../../../helpers/definitions.js';
import { tree } from '../../../helpers/files.js';
import { python } from '../../../helpers/python.js';
import { behaveMapping, functionPlace } from '../../../helpers/runner-mappings.js';

export const steps = (...decorators) =>
  `from behave import *\n${decorators.map((each, n) => `${each}\ndef f${n}(c, **_): pass\n`).join('')}`;

const [ANY, RED] = ['@given("a {x} pen")', '@given("a red pen")'];
const RE = 'use_step_matcher("re")\n';
const two = (a, b) => ({ 'steps/a.py': steps(a), 'steps/b.py': steps(b) });

const STARTS = {
  'one pattern twice': two(ANY, ANY),
  'a typed pattern twice': two('@given("{n:d} pens")', '@given("{n:d} pens")'),
  'a regular expression twice': two(`${RE}@given(r"(\\d+) pens")`, `${RE}@given(r"(\\d+) pens")`),
  'a wide regular expression first': two(`${RE}@given("a .*")`, RED),
  'the wide pattern first': two(ANY, RED),
  'the narrow pattern first': two(RED, ANY),
  'another keyword': {
    ...two(RED, '@when("a red pen")'),
    'steps/c.py': steps('@step("a red pen")'),
  },
  'another letter case': two(RED, '@given("A red pen")'),
  'the wide decorator lowest': { 'steps/a.py': steps(`${RED}\n${ANY}`) },
  'the narrow decorator lowest': { 'steps/a.py': steps(`${ANY}\n${RED}`) },
  'one decorator twice on a function': { 'steps/a.py': steps(`${RED}\n${RED}`) },
  'an import that mends the order': two(`from b import *\n${ANY}`, RED),
  'an import that spoils the order': two(`from b import *\n${RED}`, ANY),
  'a subfolder that is not loaded': { 'steps/a.py': steps(RED), 'steps/old/a.py': steps(RED) },
  'a subfolder that is imported': {
    'steps/a.py': steps(`from more.b import *\n${RED}`),
    'steps/more/b.py': steps(RED),
  },
  'two branches': {
    'steps/a.py': `if 1:\n    ${RED}\n    def f(c): pass\nelse:\n    ${RED}\n    def f(c): pass\n`,
  },
};

export async function assertSameStarts(version) {
  for (const [name, files] of Object.entries(STARTS)) {
    const folder = tree({
      ...files,
      'requirements.txt': `behave==${version}\n`,
      'a.feature': featureOf('Given a red pen'),
    });
    const { output } = python(['-B', '-m', 'behave', '--dry-run', '.'], { cwd: folder });
    assert.match(output, /AmbiguousStep|scenarios? passed/, name);
    const { refusals } = (await matchFolder(folder)).matches;
    assert.equal(
      refusals.map(({ severity }) => severity),
      output.includes('AmbiguousStep') ? ['error'] : [],
      name,
    );
  }
}

export async function assertSameLinks(version) {
  const words = ['top', 'lost', 'imported', 'by package', 'by helper', 'early', 'stray', 'TOP'];
  const folder = tree({
    'requirements.txt': `behave==${version}\n`,
    'common/__init__.py': 'import common.words\n',
    'common/words.py': steps('@given("by package")'),
    'common/tools.py': 'def tool(): pass\n',
    'features/environment.py': 'import early\n',
    'features/early.py': steps('@given("early")'),
    'features/stray.py': steps('@given("stray")'),
    'features/helper.py': 'import far\n',
    'features/far.py': steps('@given("by helper")'),
    'features/steps/a.py': steps(
      'from common.tools import tool\nimport helper, shop.till\n@given("top")',
    ),
    'features/steps/shop/till.py': steps('@given("imported")'),
    'features/steps/shop/lost.py': steps('@given("lost")'),
    'features/a.feature': featureOf(
      ...words.map((word) => `Given ${word}`),
      'Given top:\n| a |',
      'Given top:',
    ),
  });
  const expected = behaveMapping(folder);
  for (const given of ['.', 'features/steps', 'features/steps/shop']) {
    const read = await matchFolder(folder, [given]);
    assert.equal(
      mappingOf(read, (definition) => functionPlace(folder, definition)),
      expected,
      given,
    );
    assert.equal(read.diagnostics, []);
  }
}
