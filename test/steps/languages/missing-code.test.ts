import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check } from '../../../src/index.js';
import { sample } from '../../helpers/cli.js';
import { tree } from '../../helpers/files.js';

test('a mistyped folder of step code is one error, and leaves no step undefined', async () => {
  const cwd = tree({ 'features/a.feature': sample() });
  const { findings } = await check({ cwd, gherkinPath: 'features', stepDefinitions: ['stpes'] });
  assert.equal(findings.map(({ rule, severity }) => `${severity} ${rule}`).sort(), [
    'error input',
    'warning unread-steps',
  ]);
});

test.run();
