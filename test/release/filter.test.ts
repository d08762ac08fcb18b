/** What 2.0.0 stored of a run with `--tags "not @internal" --no-scenario-tags` keeps hiding. */
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { storedShowings } from '../../src/output/shown.js';
import { tree } from '../helpers/files.js';

const TOP = {
  'pages/gherkin.rst': '.. These pages hide scenarios or tags, as .gherkindoc records.\n',
};
const LIST = JSON.stringify({
  format: 2,
  input: '../features',
  top: 'gherkin.rst',
  shows:
    '{"inputs":["../features"],"tags":"not @021f3553fd947063","featureTags":true,"scenarioTags":false}',
  files: { 'gherkin.rst': '0c7c414943db0a83' },
});

test('its list gives the filter', async () => {
  const root = tree({ ...TOP, 'pages/.gherkindoc/run-b7e10b3c.json': LIST });
  const [{ test: shows, scenarioTags }, ...others] = await storedShowings(join(root, 'pages'));
  assert.equal(
    [shows(['@internal']), shows(['@open']), scenarioTags, others],
    [false, true, false, []],
  );
});

test('its top page alone shows that there was one', async () => {
  const [{ test: shows }] = await storedShowings(join(tree(TOP), 'pages'));
  assert.throws(() => shows(['@open']), /hide scenarios or tags/);
});

test.run();
