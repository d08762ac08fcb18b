import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isQuick } from '../.scripts/quick-tests.mjs';
import { tree } from './helpers/files.js';

test('a test is quick unless it starts the command, or its imports lead to Python or a browser', () => {
  const importing = (path) => `import { x } from '${path}.js';`;
  const root = tree({
    'test/a/plain.test.ts': importing('../helpers/files'),
    'test/a/sphinx.test.ts': importing('./support'),
    'test/a/support.ts': importing('../helpers/python'),
    'test/a/command.test.ts': ['cli', '(cwd, [])'].join(''),
    'test/a/page.test.ts': importing('../helpers/browser'),
  });
  assert.equal(
    ['plain', 'sphinx', 'page', 'command'].map((name) => isQuick(`test/a/${name}.test.ts`, root)),
    [true, false, false, false],
  );
});

test.run();
