import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { attached, pagesOf, report } from '../../helpers/several-runs.js';

const xunit = (body) =>
  `<assemblies><assembly><collection><test name="Pay" type="Specs.ShopFeature" method="Pay"
   result="Pass">${body}</test></collection></assembly></assemblies>`;
const pageOf = async (run) => (await pagesOf({ run }, 'run', { publish: ['logs'] })).feature;

test('the attachments of xUnit 3 are shown, or named as too large', async () => {
  const page = await pageOf(
    xunit(`<attachments><attachment name="note">done</attachment>
      <attachment name="shot" media-type="image/png">iVBORw0KGgo=</attachment>
      <attachment name="film" media-type="video/mp4">${'A'.repeat(1_100_000)}</attachment>
    </attachments>`),
  );
  assert.match(page, /log:: note\n\n +done/);
  assert.match(page, /image:: .*\.png\n +:alt: shot/);
  assert.match(page, '“film” is too large');
});

test('a log whose end was not read is not offered as the whole text', async () => {
  const page = await pageOf(xunit(`<output>start ${'word '.repeat(220_000)}</output>`));
  assert.match(page, 'start word');
  assert.match(page, '“Log” is too large');
  assert.not.match(page, 'The whole text');
});

test('a log in UTF-16, or with a stray byte, is still a log', async () => {
  const events = [
    attached('text/plain', Buffer.from('\ufefffrom Windows', 'utf16le')),
    attached('text/plain', Buffer.from('caf\xe9 is open\n'.repeat(9), 'latin1')),
    attached('text/plain', Buffer.alloc(100, '0100c8', 'hex')),
  ];
  const page = await pageOf(report(['passed'], { events }));
  assert.match(page, 'from Windows');
  assert.match(page, 'caf\ufffd is open');
  assert.is(page.match(/\.bin/g).length, 1);
});

test.run();
