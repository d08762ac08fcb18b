/** The JUnit XML of real runners says what their reports with steps say. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { matchFiles } from '../../helpers/results.js';
import { FEATURES } from '../../helpers/runner-suite.js';
import { runCucumberJs, runPytestBdd } from '../../helpers/runners.js';

async function statuses(folder, ...reports) {
  return (await matchFiles(FEATURES, folder, ...reports)).statuses;
}

test('cucumber-js', async () => {
  const { folder } = runCucumberJs(FEATURES, '-f', 'junit:run.xml');
  assert.equal(await statuses(folder, 'run.xml'), await statuses(folder, 'run.ndjson'));
});

test('pytest-bdd', async () => {
  const { folder } = runPytestBdd(FEATURES, '--junitxml=run.xml');
  const ofJson = await statuses(folder, 'pytest.json');
  assert.equal(await statuses(folder, 'run.xml', 'pytest.json'), ofJson);
  // The first two scenarios share a name, and so do the last two.
  const unsure = ['not-run', 'not-run'];
  assert.equal(await statuses(folder, 'run.xml'), [...unsure, ...ofJson.slice(2, -2), ...unsure]);
});

test.run();
