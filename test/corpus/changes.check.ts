/** A diff names exactly the random edits that were made to public suites. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { corpus } from '../helpers/corpus.js';
import { checkRandomEdits } from '../helpers/random-edits.js';

const SUITES = [
  { suite: 'pgcli', rounds: 20, edits: 4 },
  { suite: 'python-docx', rounds: 10, edits: 25 },
  { suite: 'behave', rounds: 5, edits: 40 },
  { suite: 'aruba', rounds: 5, edits: 40 },
  { suite: 'opencypher', rounds: 2, edits: 80 },
  { suite: 'sylius', rounds: 2, edits: 200 },
];

for (const { suite, ...amounts } of SUITES) {
  test(`the diff names the edits to ${suite}`, async () => {
    const made = await checkRandomEdits([corpus(suite, 'features')], amounts);
    const total = Object.values(made).reduce((sum, amount) => sum + amount, 0);
    console.log(`\n${suite}: ${total} edits`);
    assert.ok(total > (amounts.rounds * amounts.edits) / 2);
  });
}

test.run();
