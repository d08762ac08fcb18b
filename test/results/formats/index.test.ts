import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MAX_MESSAGE_LINE } from '../../../src/results/formats/messages/index.js';
import { MAX_WHOLE_BYTES } from '../../../src/results/formats/whole-report.js';
import { tree } from '../../helpers/files.js';
import { messagesOf, ndjson } from '../../helpers/reports.js';
import { read } from '../../helpers/results.js';
import { PNG } from '../../helpers/runner-suite.js';

const ENVELOPES = messagesOf('Feature: F\n Scenario: Café\n  Given x\n', ['passed']);
const step = { keyword: 'Given ', name: 'x', result: { status: 'passed' } };
const REPORTS = {
  messages: ndjson(ENVELOPES),
  json: JSON.stringify(
    [{ uri: 'a.feature', elements: [{ name: 'Café', steps: [step] }] }],
    null,
    1,
  ),
  xml: '<testsuite name="a.F">\n<testcase name="Café" status="passed"/>\n</testsuite>',
};

const readOne = (content) => read(tree({ report: content }), 'report');
const withEvents = (...events) => ndjson(ENVELOPES.toSpliced(-1, 0, ...events));

async function refusal(content) {
  const { runs, diagnostics } = await readOne(content);
  assert.equal(runs, []);
  assert.equal(
    diagnostics.map(({ path, severity }) => `${path} ${severity}`),
    ['report error'],
  );
  return diagnostics[0];
}

test('globs expand in order, a literal path wins, and a file is read once', async () => {
  const names = ['b/2.json', 'b/1.json', 'r[1].json', 'r1.json'];
  const folder = tree(Object.fromEntries(names.map((name) => [name, REPORTS.json])));
  const { runs, diagnostics } = await read(folder, 'r[1].json', 'b/*.json', './b/1.json');
  assert.equal(
    [runs.map(({ path }) => path), diagnostics],
    [['r[1].json', 'b/1.json', 'b/2.json'], []],
  );
  assert.is((await read(tree(), join(folder, 'b/*.json'))).runs.length, 2);
  assert.is((await read(join(folder, 'b'), '../r*.json')).runs.length, 2);
});

test('a pattern with no file, and a folder, are errors', async () => {
  const { diagnostics } = await read(tree({ 'junit/a.xml': '' }), '*.json', 'junit');
  assert.equal(
    diagnostics.map(({ path, severity }) => `${path} ${severity}`),
    ['*.json error', 'junit error'],
  );
  assert.match(diagnostics[1].hint, 'junit/*.xml');
});

for (const [format, text] of Object.entries(REPORTS)) {
  test(`${format}: UTF-16, byte-order marks and Windows line ends`, async () => {
    const windows = text.replaceAll('\n', '\r\n');
    const wide = (content) => Buffer.from(content, 'utf16le');
    const marked = `\ufeff${windows}`;
    for (const content of [marked, wide(marked), wide(marked).swap16()]) {
      const { runs, diagnostics } = await readOne(content);
      const { name, status } = runs[0].features[0].cases[0];
      assert.equal([name, status, diagnostics], ['Café', 'passed', []]);
    }
  });

  test(`${format}: a report cut anywhere is an error`, async () => {
    const whole = text.trimEnd();
    const lineEnds = [...whole.matchAll(/\n/g)].map(({ index }) => index + 1);
    for (const length of [...lineEnds, 40, whole.length - 1]) {
      assert.match((await refusal(whole.slice(0, length))).message, 'truncated');
    }
  });
}

test('a cut run is not hidden by a whole one after it', async () => {
  assert.match(
    (await refusal(ndjson([...ENVELOPES.slice(0, -1), ...ENVELOPES]))).message,
    'truncated',
  );
});

test('a damaged or missing message is named by its line', async () => {
  assert.is((await refusal(REPORTS.messages.replace('\n', '\noops\n'))).line, 2);
  assert.is((await refusal(ndjson(ENVELOPES.filter(({ pickle }) => !pickle)))).line, 4);
});

test('foreign files', async () => {
  const others = ['Feature: F', '{"name": "x"}', '[1]', '[{"a": 1}]', '<html><br></html>'];
  for (const content of others) assert.match((await refusal(content)).message, 'not a test report');
  assert.match((await refusal(Buffer.from(PNG, 'base64'))).message, 'not UTF-8 text');
  assert.match((await refusal('')).message, 'empty');
  assert.match((await refusal(`<!DOCTYPE a [<!ENTITY b "c">]>${REPORTS.xml}`)).message, 'entity');
});

test('a format that does not stream has a size limit', async () => {
  const folder = tree({ report: REPORTS.json });
  truncateSync(join(folder, 'report'), MAX_WHOLE_BYTES + 1);
  assert.match((await read(folder, 'report')).diagnostics[0].message, '256 MiB');
});

test('the bytes decide what is an image, and an attachment beyond the line limit is left out with a warning', async () => {
  const { testCaseStartedId, testStepId } = ENVELOPES.at(-3).testStepFinished;
  const attach = (mediaType, body) => ({
    attachment: { testCaseStartedId, testStepId, mediaType, body },
  });
  const { runs, diagnostics } = await readOne(
    withEvents(
      attach('image/png', 'A'.repeat(MAX_MESSAGE_LINE)),
      attach('image/svg+xml', btoa('<svg/>')),
      attach('image/png', btoa('not an image')),
      attach('image/jpeg', PNG),
    ),
  );
  const { attachments } = runs[0].features[0].cases[0].steps[0].outcome;
  assert.equal(
    attachments.filter(({ kind }) => kind === 'image').map(({ mediaType }) => mediaType),
    ['image/png'],
  );
  assert.equal(
    diagnostics.map(({ severity, line }) => [severity, line]),
    [['warning', ENVELOPES.length]],
  );
});

test('failures outside any scenario are kept', async () => {
  const { runs } = await readOne(
    withEvents(
      { hook: { id: 'h', type: 'AFTER_TEST_RUN' } },
      { testRunHookStarted: { id: 'r', hookId: 'h' } },
      {
        testRunHookFinished: {
          testRunHookStartedId: 'r',
          result: { status: 'FAILED', message: '\x1b[31mno\x1b[0m' },
        },
      },
    ),
  );
  assert.equal(
    runs[0].failures.map(({ name, message }) => [name, message]),
    [['AfterAll hook', 'no']],
  );
  const unexplained = ndjson(ENVELOPES.with(-1, { testRunFinished: { success: false } }));
  assert.is((await readOne(unexplained)).runs[0].failures.length, 1);
});

test('a step with no result does not pass', async () => {
  const { runs } = await readOne(ndjson(ENVELOPES.filter((each) => !each.testStepFinished)));
  assert.is(runs[0].features[0].cases[0].status, 'not-run');
});

test.run();
