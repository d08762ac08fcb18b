import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pagesOf } from '../../helpers/several-runs.js';

/** behave's JSON. Each scenario is its name, its status, and the statuses of the steps named. */
const behave = (text, ...scenarios) => ({
  'features/a.feature': text,
  'run.json': JSON.stringify([
    {
      keyword: 'Feature',
      name: 'Shop',
      location: 'features/a.feature:1',
      elements: scenarios.map(([name, status, steps]) => ({
        type: 'scenario',
        name,
        status,
        steps: Object.entries(steps).map(([name, status]) => ({
          keyword: 'Given',
          name,
          result: { status },
        })),
      })),
    },
  ]),
});

test('a scenario with no steps, or with a pending one, has not passed', async () => {
  const text = 'Feature: Shop\nScenario: Empty\nScenario: Draft\nGiven a\nGiven b';
  const files = behave(
    text,
    ['Empty', 'passed', {}],
    ['Draft', 'passed', { a: 'passed', b: 'pending_warn' }],
  );
  const { statuses, feature, front } = await pagesOf(files, 'run.json');
  assert.equal(statuses, ['not-run', 'pending']);
  assert.match(feature, 'It has no steps');
  assert.match(front, "behave's JSON cannot show a failure in before_all");
});

test("a background's step is judged by the times that it ran", async () => {
  const text =
    'Feature: Shop\nBackground:\nGiven a\nGiven b\nScenario: One\nGiven c\nScenario: Two\nGiven c';
  const background = async (status, a) => {
    const passes = ['One', 'passed', { a: 'passed', b: 'passed', c: 'passed' }];
    const files = behave(text, passes, ['Two', status, { a, b: 'skipped', c: 'skipped' }]);
    const { feature } = await pagesOf(files, 'run.json');
    return [...feature.matchAll(/given:: [ab]\n +:status: (\S+)/g)].map(([, each]) => each);
  };
  assert.equal(await background('skipped', 'skipped'), ['passed', 'passed']);
  assert.equal(await background('failed', 'failed'), ['failed', 'passed']);
});

test.run();
