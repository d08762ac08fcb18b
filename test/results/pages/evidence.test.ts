import { readdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { AttachmentStore } from '../../../src/results/formats/attachment-store.js';
import { MAX_MESSAGE_LINE } from '../../../src/results/formats/messages/index.js';
import { tree } from '../../helpers/files.js';
import { attached, pagesOf, report } from '../../helpers/several-runs.js';

const LOG = 'text/x.cucumber.log+plain';
const WEBM = Buffer.from('1a45dfa3a3428681', 'hex');
const withEvents = (events, options = {}) =>
  pagesOf({ run: report(['passed'], { events }) }, 'run', { publish: ['logs'], ...options });

test('each kind of evidence shows under its step', async () => {
  const { feature } = await withEvents([
    attached(LOG, '\x1b[31mone\x1b[0m'),
    attached(LOG, 'two'),
    attached('application/json', '{"a": 1}'),
    attached('text/uri-list', '# a comment\r\nhttps://example.com/a\r\n'),
    attached('text/uri-list', 'javascript:alert(1)'),
    attached('video/webm', WEBM),
    attached('application/pdf', Buffer.from('%PDF-1.4'), { fileName: '../receipt.html' }),
    attached('text/plain', 'x'.repeat(30_000)),
    attached('image/png', '', { url: '/private/shot.png' }),
  ]);
  assert.match(feature, /log:: Log\n\n +one\n +two\n/);
  assert.match(feature, /log:: Text of type application\/json\n\n +\{"a": 1\}/);
  assert.match(feature, '<https://example.com/a>`__');
  assert.match(feature, /log:: .*\n\n +javascript:alert\(1\)\n/);
  assert.match(feature, /gherkin-video:: gherkin-attachments\/\w+\.webm/);
  assert.match(feature, /receipt\.html \(8 B\) <gherkin-attachments\/\w+\.pdf>/);
  assert.match(feature, /The whole text \(30 kB\) <\S+\.txt>/);
  assert.match(feature, '“shot.png” is not in the report');
});

test('markup is stored only as text, whatever its name, type or encoding', () => {
  const folder = tree();
  const store = new AttachmentStore(folder);
  for (const markup of ['<html><script>1</script>', '\n <svg onload="1"/>', '<?xml ?><a/>é']) {
    for (const encoding of ['utf8', 'latin1', 'utf16le']) {
      for (const type of ['text/html', 'image/svg+xml', 'image/png', 'video/mp4', 'text/xml', '']) {
        const [kept] = store.fromBytes(Buffer.from(markup, encoding), type, 'page.html');
        assert.ok(['text', 'source'].includes(kept.kind));
      }
    }
  }
  assert.equal([...new Set(readdirSync(folder).map((name) => extname(name)))], ['.txt']);
});

test('text that an older formatter did not encode stays text', () => {
  const store = new AttachmentStore(tree());
  const texts = ['done', 'two words', btoa('encoded')].map(
    (data) => store.fromBase64('text/plain', data)[0].text,
  );
  assert.equal(texts, ['done', 'two words', 'encoded']);
});

test('one that is too large is named under its step', async () => {
  const huge = attached('video/mp4', 'A'.repeat(MAX_MESSAGE_LINE + 1e6), { fileName: 'long.mp4' });
  assert.match((await withEvents([huge])).feature, '“long.mp4” is too large');
});

test('evidence of the whole run is on the overview, unless a filter hides scenarios', async () => {
  const log = { mediaType: LOG, contentEncoding: 'IDENTITY', body: 'next: Launder' };
  const events = [
    { testRunHookStarted: { id: 'h' } },
    { attachment: { ...log, testRunHookStartedId: 'h' } },
    { testRunHookFinished: { testRunHookStartedId: 'h', result: { status: 'FAILED' } } },
    { attachment: log },
  ];
  const { section } = await withEvents(events);
  assert.match(section('Failures'), 'next: Launder');
  assert.match(section('Evidence from the whole run'), 'next: Launder');
  const { all } = await withEvents(events, { tags: 'not @secret' });
  assert.not.match(all, 'Launder');
  assert.match(all, '2 attachments are not shown');
});

test('the files of a hidden scenario are not written', async () => {
  const run = report([null, null, 'failed'], { events: [attached('video/webm', WEBM)] });
  const written = async (tags) => {
    const outputPath = join(tree(), 'out');
    await pagesOf({ run }, 'run', { outputPath, tags });
    return readdirSync(outputPath).includes('gherkin-attachments');
  };
  assert.equal([await written(undefined), await written('not @secret')], [true, false]);
});

test('an ambiguous step names the definitions that compete', async () => {
  const definitions = ['a till', 'a {word}'].map((source, id) => ({
    stepDefinition: {
      id: `d${id}`,
      pattern: { source },
      sourceReference: { uri: 'steps.js', location: { line: id + 1 } },
    },
  }));
  const run = report(['ambiguous'])
    .replace('\n', `\n${definitions.map((each) => JSON.stringify(each)).join('\n')}\n`)
    .replace('"pickleStepId"', '"stepDefinitionIds":["d0","d1"],"pickleStepId"');
  const { feature } = await pagesOf({ run }, 'run');
  assert.match(feature, /- a till \(steps.js:1\)\n +- a \{word\} \(steps.js:2\)/);
});

test.run();
