import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { messagesOf, ndjson } from '../../helpers/reports.js';
import { resultPages } from '../../helpers/result-pages.js';

test('a failure with no message says why, once, wherever it is shown', async () => {
  const feature = 'Feature: F\n  Scenario: S\n    Given a card\n    When I pay\n';
  const pagesWith = (message, options) => {
    const events = messagesOf(feature, ['failed']);
    events.find((each) => each.testStepFinished).testStepFinished.testStepResult.message = message;
    const files = { 'features/a.feature': feature, 'run.ndjson': ndjson(events) };
    return resultPages(files, 'run.ndjson', options);
  };
  const reasons = ({ overview, page }) =>
    [overview, page('feature-file')].map((text) => text.match(/The report gives no message.*/g));
  const none = ['The report gives no message for this failure.'];
  const logs = ['The report gives no message for this failure, only logs that are not published.'];
  const output = 'Captured stdout:\nthe password';
  assert.equal(reasons(await pagesWith(undefined)), [none, none]);
  assert.equal(reasons(await pagesWith(undefined, { directives: false })), [none, none]);
  assert.equal(reasons(await pagesWith(output)), [logs, logs]);
  assert.equal(reasons(await pagesWith(output, { publish: ['logs'] })), [none, none]);
  assert.equal(reasons(await pagesWith('refused')), [null, null]);
});

test('so does one in a report that has no steps', async () => {
  const files = {
    'features/a.feature': 'Feature: F\n  Scenario: S\n    Given a card\n',
    'run.xml':
      '<testsuite name="Cucumber"><testcase classname="F" name="S"><failure/></testcase></testsuite>',
  };
  const { overview, page } = await resultPages(files, 'run.xml');
  for (const text of [overview, page('feature-file')]) assert.match(text, 'gives no message');
});

test.run();
