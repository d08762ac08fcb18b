import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { messagesOf, ndjson } from '../../../helpers/reports.js';
import { matchReports } from '../../../helpers/results.js';
import { SHORT } from '../../../helpers/small-runs.js';

test('an attachment may come before all else, and still finds its step', async () => {
  const messages = messagesOf(SHORT, ['passed']);
  const { testCaseStartedId, testStepId } = messages.find(
    (each) => each.testStepFinished,
  ).testStepFinished;
  const body = { body: 'hot', contentEncoding: 'IDENTITY', mediaType: 'text/plain' };
  const attachment = { ...body, testCaseStartedId, testStepId };
  const { cases } = await matchReports(SHORT, ndjson([{ attachment }, ...messages]));
  assert.equal([cases[0].status, cases[0].steps.get(3).attachments[0].text], ['passed', 'hot']);
});

test.run();
