/** It needs the environment that `npm test -- --oldest` makes. */
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cli } from '../book/support.js';
import { ROOT, tree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';

const OLDEST = PYTHON.replace(join(ROOT, '.venv'), join(ROOT, '.venv-oldest'));

test('the oldest Sphinx builds the site too', () => {
  const book = join(ROOT, 'test/fixtures/book');
  const { status, output } = cli(tree(), ['html', book, '--comments', '--python', OLDEST]);
  assert.is(status, 0, output);
  assert.not.match(output, 'warning');
});

test.run();
