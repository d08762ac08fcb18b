import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MAX_TEXT_LENGTH } from '../../../src/results/formats/xml-report.js';
import { tree } from '../../helpers/files.js';
import { junit, NAMED_REPORTS, PRICES } from '../../helpers/named-reports.js';
import { matchReports, read } from '../../helpers/results.js';
import { SHORT, statuses } from '../../helpers/small-runs.js';

const CAFE = SHORT.replace('One', 'Café');
const declared = (name) =>
  `<?xml version="1.0" encoding="${name}"?>${junit('Bread prices', ['Café'])}`;
for (const [title, report] of Object.entries({
  'UTF-16': Buffer.from(`\ufeff${declared('utf-16')}`, 'utf16le'),
  'UTF-8 that calls itself UTF-16': declared('utf-16'),
  'Latin-1': Buffer.from(declared('ISO-8859-1'), 'latin1'),
  'a line break before the declaration': `\n${declared('UTF-8')}`,
})) {
  test(`XML: ${title}`, async () => assert.equal(await statuses(CAFE, report), ['passed']));
}

test('a huge text is cut as it streams, and what follows it is read', async () => {
  const log = `<system-out><![CDATA[${'x'.repeat(3 * MAX_TEXT_LENGTH)}]]></system-out>`;
  const body = () => `${log}<failure message="&#x1B;[31mno&#x1B;[0m"/>`;
  const [result] = (
    await matchReports(PRICES, junit('test_prices', ['test_one_loaf_café'], { body }))
  ).cases;
  assert.equal([result.message, result.attachments[1].reason], ['no', 'too-large']);
});

test('XML that is cut short, too deep, or has entities or an outside DTD is refused', async () => {
  const [report] = NAMED_REPORTS.TRX;
  for (const [text, reason] of [
    [report.slice(0, -20), 'truncated'],
    [`<TestRun>${'<a>'.repeat(300)}`, 'nested'],
    [`<!DOCTYPE TestRun [<!ENTITY a "b">]>${report}`, 'entity'],
    [`<!DOCTYPE TestRun SYSTEM "a.dtd">${report}`, 'DTD'],
  ]) {
    const { runs, diagnostics } = await read(tree({ report: text }), 'report');
    assert.equal([runs, diagnostics[0].line], [[], 1]);
    assert.match(diagnostics[0].message, reason);
  }
});

test.run();
