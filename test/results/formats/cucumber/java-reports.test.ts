import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree } from '../../../helpers/files.js';
import { match, read } from '../../../helpers/results.js';
import { PNG } from '../../../helpers/runner-suite.js';

const FILES = {
  'shop/a.feature': `Feature: F
  Background:
    Given a table
      | a |
  Scenario: One
    Then a text
      """
      hello
      """
  Scenario: Two
    Then done
`,
};

async function matched(report) {
  const { runs, diagnostics } = await read(tree({ report: JSON.stringify(report) }), 'report');
  const found = match(FILES, runs);
  assert.equal([...diagnostics, ...found.warnings], []);
  return found;
}

test('cucumber-jvm: backgrounds stand apart, and hooks are lists', async () => {
  const step = (name, status, more) => ({
    keyword: 'Given ',
    name,
    match: { location: 'shop.Steps.run()' },
    result: { status, duration: 2e6 },
    ...more,
  });
  const background = (status) => ({
    type: 'background',
    steps: [step('a table', status, { rows: [{ cells: ['a'] }] })],
  });
  const hook = {
    result: { status: 'failed', error_message: 'no' },
    embeddings: [{ mime_type: 'image/png', data: PNG }],
  };
  const text = step('a text', 'passed', { doc_string: { value: 'hello' } });
  const elements = [
    background('passed'),
    { type: 'scenario', name: 'One', line: 5, steps: [text], after: [hook] },
    background('pending'),
    {
      type: 'scenario',
      name: 'Two',
      line: 10,
      steps: [step('done', 'skipped')],
      start_timestamp: '2024-05-06T07:08:09.000Z',
    },
  ];
  const { statuses, cases, results } = await matched([
    { uri: 'classpath:shop/a.feature', name: 'F', elements },
  ]);
  assert.equal(statuses, ['failed', 'pending']);
  assert.equal([cases[0].milliseconds, cases[0].hooks[0].attachments.length], [4, 1]);
  assert.equal(results.definitions.get('shop/a.feature').get(3), [{ path: 'shop.Steps.run()' }]);
  assert.is(results.startedAt, '2024-05-06T07:08:09.000Z');
});

test("tzatziki: the background's last run speaks only for scenarios that it stopped", async () => {
  const step = (name, status, more) => ({
    keyword: 'Given ',
    name,
    resultExec: { status },
    ...more,
  });
  const data = [...new Int8Array(Buffer.from(PNG, 'base64'))];
  const text = step('a text', 'passed', {
    docString: 'hello',
    embeddedList: [{ mimeType: 'image/png', data }],
  });
  const feature = {
    uri: 'shop/a.feature',
    name: 'F',
    background: { steps: [step('a table', 'failed')] },
    stepContainerList: [
      { type: 'scenario', name: 'One', lineRange: { first: 5, last: 5 }, steps: [text] },
      {
        type: 'scenario',
        name: 'Two',
        lineRange: { first: 10, last: 10 },
        steps: [step('done', 'skipped')],
      },
    ],
  };
  const { statuses, cases } = await matched({ features: [feature] });
  assert.equal(statuses, ['passed', 'failed']);
  assert.is(cases[0].steps.get(6).attachments[0].mediaType, 'image/png');
});

test.run();
