import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit } from '../../../helpers/named-reports.js';
import { matchReports } from '../../../helpers/results.js';
import { SHORT, statuses } from '../../../helpers/small-runs.js';

const attempts = (...bodies) =>
  junit(
    'Bread prices',
    bodies.map(() => 'One'),
    {
      suite: 'Bread prices',
      body: (at) => `${bodies[at]}<system-out/><system-err/>`,
    },
  );
const FAILURE =
  '<failure message="failed One">Scenario: One\n\nGiven x\n\nMessage:\nslow</failure>';

test('a scenario that is listed again after a failure was retried', async () => {
  const { cases, results } = await matchReports(SHORT, attempts(FAILURE, ''));
  assert.equal([cases[0].status, cases[0].retried, results.runFailures], ['passed', true, []]);
  assert.equal(await statuses(SHORT, attempts('', FAILURE)), ['failed']);
});

test('a failure quotes its step', async () => {
  assert.equal(await statuses(SHORT.replace('x', 'y'), attempts(FAILURE)), ['outdated']);
});

test.run();
