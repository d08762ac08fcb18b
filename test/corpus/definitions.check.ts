/** Steps map to the definitions that behave picks, in python-docx and under 1.2.6. Needs the package index. */
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { mappingOf, matchFolder } from '../helpers/definitions.js';
import { tree } from '../helpers/files.js';
import { python } from '../helpers/python.js';
import { behaveMapping, functionPlace } from '../helpers/runner-mappings.js';
import { assertSameLinks, assertSameStarts } from '../steps/languages/python/behave-cases.js';

const VERSION = '1.2.0';

function run(...args) {
  const { status, output } = python(['-m', ...args]);
  assert.is(status, 0, output);
}

test('each step of python-docx maps to the definition that behave --dry-run picks', async () => {
  const scratch = tree();
  run(
    'pip',
    'download',
    '--no-binary',
    ':all:',
    '--no-deps',
    '-d',
    scratch,
    `python-docx==${VERSION}`,
  );
  run('tarfile', '--extract', join(scratch, `python_docx-${VERSION}.tar.gz`), scratch);
  // behave imports the step files, and they import the library.
  const libraries = join(scratch, 'libraries');
  run('pip', 'install', '--target', libraries, `python-docx==${VERSION}`);
  process.env.PYTHONPATH = libraries;

  const folder = join(scratch, `python_docx-${VERSION}`);
  const read = await matchFolder(folder, ['features/steps']);
  const ours = mappingOf(read, (definition) => functionPlace(folder, definition));
  assert.equal(ours, behaveMapping(folder));
  assert.equal(read.diagnostics, []);
  const { steps, unused } = read.matches;
  console.log(
    `${steps.size} steps, ${read.definitions.length} definitions, ${unused.length} unused`,
  );
});

test('behave 1.2.6 starts and links as gherkindoc says', async () => {
  process.env.PYTHONPATH = tree();
  run('pip', 'install', '--target', process.env.PYTHONPATH, 'behave==1.2.6');
  await assertSameStarts('1.2.6');
  await assertSameLinks('1.2.6');
});

test.run();
