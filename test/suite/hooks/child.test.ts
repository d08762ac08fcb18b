import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runJobs } from '../../../src/suite/hooks/child.js';

test("an interpreter's slow start does not count against a hook's time", async () => {
  const events = [{ start: 0 }, { loaded: true }, { answer: 'yes' }, { done: true }];
  const lines = events.map((event) => `\x1e${JSON.stringify(event)}\n`).join('');
  const script = `setTimeout(() => process.stdout.write(${JSON.stringify(lines)}), 300)`;
  const jobs = [{ label: 'slow', target: 'a:b', inputs: ['tag'] }];
  const limits = { cwd: '.', seconds: 0.05 };
  assert.equal(await runJobs([process.execPath, '-e', script], jobs, limits), [['yes']]);
});

test.run();
