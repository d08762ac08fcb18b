import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { read } from '../helpers/cli.js';
import { tree } from '../helpers/files.js';
import { feature } from './support.js';

test('an old copy inside the input gets no pages, and is not new', async () => {
  const cwd = tree({ 'f/a.feature': feature('A'), 'f/old/a.feature': feature('A') });
  const { counts } = await generate({ cwd, gherkinPath: 'f', outputPath: 'out', since: 'f/old' });
  assert.is(counts.features, 1);
  assert.match(read(cwd, 'out', 'gherkin-changes.rst'), 'Nothing changed.');
});

test.run();
