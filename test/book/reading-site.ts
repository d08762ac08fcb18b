/** One suite with long names, many scenarios and a screenshot, for the tests of layout and place. */

import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { crc32, deflateSync } from 'node:zlib';
import * as assert from 'uvu/assert';
import { tree, writeTree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { cli, run } from './support.js';

export const THEMES = ['furo', 'sphinx_rtd_theme', 'pydata_sphinx_theme'];
export const FEATURE = 'features.shipping.feature-file';
export const SCREENSHOT_WIDTH = 1600;
const PARCELS = 40;
const LONG = 'The customer chooses how each parcel is sent, and sees what that costs before paying';
const times = (count, line) => Array.from({ length: count }, (_, at) => line(at + 1)).join('');

export const SHIPPING = `@managing_shipping_methods_of_every_channel @REQ-1
Feature: Shipping
  Scenario: ${LONG}
    Given a note
      | from | text    |
      | Ann  | ${LONG} |
    Then https://shop.example/checkout/shipping_methods/of_every_channel opens

  Scenario Outline: Weigh <grams>
    Given a weight of <grams>
    Examples:
      | grams | ${times(8, (n) => `heading_${n} | `)}
      | 1     | ${times(8, () => 'a cell | ')}
      | 2     | ${times(8, () => 'a cell | ')}
${times(PARCELS, (n) => `\n  Scenario: Parcel ${n}\n    Given a parcel\n    Then a courier ${'x'.repeat(n)} comes\n`)}`;

const REFUND = `Feature: Refund
  Scenario: Six columns
    Given these terms
      | ${times(6, (n) => `heading ${n} | `)}
      | ${times(6, () => `${LONG} | `)}
`;

function blackPng(width, height) {
  const number = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (type, ...data) => {
    const body = Buffer.concat([Buffer.from(type), ...data]);
    return Buffer.concat([number(body.length - 4), body, number(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', number(width), number(height), Buffer.from([8, 0, 0, 0, 0])),
    chunk('IDAT', deflateSync(Buffer.alloc((width + 1) * height))),
    chunk('IEND'),
  ]);
}

/** The first scenario fails, with a screenshot. */
function report() {
  const statuses = ['failed', ...Array(PARCELS + 2).fill('passed')];
  const envelopes = messagesOf(SHIPPING, statuses, 'features/shipping.feature');
  const at = envelopes.findIndex((each) => each.testStepFinished);
  const { testStepResult, ...ids } = envelopes[at].testStepFinished;
  Object.assign(testStepResult, { message: LONG, duration: { seconds: 754, nanos: 0 } });
  const body = blackPng(SCREENSHOT_WIDTH, 900).toString('base64');
  const attachment = { ...ids, body, contentEncoding: 'BASE64', mediaType: 'image/png' };
  return ndjson(envelopes.toSpliced(at, 0, { attachment }));
}

/** Builds `site`, `one.html` and a folder for each theme, and gives the address of a page in one. */
export function buildReadingSites() {
  const cwd = tree({
    'features/shipping.feature': SHIPPING,
    'features/README.md': `# Post\n\n| way | terms |\n|---|---|\n| van | ${LONG} |\n`,
    'features/returns/refund.feature': REFUND,
    'run.ndjson': report(),
    'needs.csv': `id,title\nREQ-1,"${LONG} ${LONG}"\n`,
  });
  const options = ['--results', 'run.ndjson', '--requirements', 'needs.csv'];
  const succeeds = ({ status, output }) => assert.is(status, 0, output);
  succeeds(run(cwd, 'html', 'features', ...options));
  succeeds(run(cwd, 'html', 'features', 'one.html', '--single-file', ...options));
  succeeds(cli(cwd, ['features', 'docs', '-G', 'glossary', ...options]));
  // A long title is too wide for pydata's own header.
  const conf = "extensions = ['gherkindoc']\nroot_doc = 'gherkin'\nhtml_title = 'Post'";
  writeTree(cwd, { 'docs/conf.py': conf });
  for (const theme of THEMES) {
    const words = ['-D', `html_theme=${theme}`, '-d', join(cwd, 'doctrees')];
    succeeds(sphinxBuild(join(cwd, 'docs'), join(cwd, theme), ...words));
  }
  const root = pathToFileURL(cwd);
  return (site: string, page: string, rest = '') =>
    site === 'one.html' ? `${root}/one.html#${page}${rest}` : `${root}/${site}/${page}.html${rest}`;
}
