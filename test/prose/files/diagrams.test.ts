import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { drawAll, drawOne, findDitaa } from '../../../src/prose/files/ditaa.js';
import { tree } from '../../helpers/files.js';
import { build, PNG, pageOf, suiteOf } from '../markdown/support.js';

const box = (label) => `+------+\n| ${label.padEnd(4)} |<--\n+------+`;
const fenced = (label) => `\`\`\`ditaa\n${box(label)}\n\`\`\``;

function withPath(folder, action) {
  const path = process.env.PATH;
  process.env.PATH = folder;
  try {
    return action();
  } finally {
    process.env.PATH = path;
  }
}

/** A ditaa that counts its starts, and stops at a diagram that says BAD. */
function countingDitaa() {
  const script = `#!${process.execPath}
    const fs = require('node:fs');
    const [input, output, mode] = process.argv.slice(2);
    fs.appendFileSync(__dirname + '/starts', 'x');
    const text = fs.readFileSync(input, 'utf8');
    fs.mkdirSync('images');
    const jobs = mode === '--html'
      ? [...text.matchAll(/id="(\\w+)">(.*?)<\\/pre>/gs)].map((m) => ['images/' + m[1] + '.png', m[2]])
      : [[output, text]];
    for (const [file, source] of jobs) {
      if (source.includes('BAD')) process.exit(1);
      fs.writeFileSync(file, Buffer.from('${PNG.toString('hex')}', 'hex'));
    }`;
  const folder = tree({ ditaa: script, starts: '' });
  chmodSync(join(folder, 'ditaa'), 0o755);
  return { folder, starts: () => readFileSync(join(folder, 'starts'), 'utf8').length };
}

const withScripts = process.platform === 'win32' ? test.skip : test;
const withDitaa = findDitaa() ? test : test.skip;

test('with no ditaa, a diagram is text with a notice and no warning', () => {
  const { fragment, warnings } = suiteOf();
  const rst = withPath(tree(), () => fragment(fenced('a')).join('\n'));
  assert.match(rst, /code-block:: text.*\| a {4}\|.*ditaa is not installed/s);
  assert.equal(warnings, []);
});

withScripts('one start draws the whole suite, and a second run needs none', () => {
  const { folder, starts } = countingDitaa();
  const files = { 'a.md': fenced('a'), 'x/b.feature': fenced('b').replace(/^/gm, '  # ') };
  for (const { fragment } of [suiteOf(files), suiteOf(files)]) {
    for (const label of ['a', 'b']) {
      assert.match(withPath(folder, () => fragment(fenced(label)))[0], '.. image::');
    }
    assert.is(starts(), 1);
  }
});

withScripts('a diagram that fails is text with a warning, and spoils no other', () => {
  const { folder } = countingDitaa();
  const { fragment, warnings } = suiteOf({ 'a.md': `${fenced('BAD')}\n${fenced('good')}` });
  const rst = withPath(folder, () => fragment(`${fenced('BAD')}\n${fenced('good')}`).join('\n'));
  assert.match(rst, /code-block.*BAD.*could not draw it.*\.\. image::/s);
  assert.equal(warnings, [
    'a.feature:10: ditaa could not draw this diagram, so it is shown as text',
  ]);
});

withDitaa('ditaa draws the same bytes in a batch as alone', () => {
  const source = box('é€&');
  const [batched, other] = drawAll(findDitaa(), [source, box('b')]);
  assert.ok(batched.equals(drawOne(findDitaa(), source)));
  assert.not.ok(batched.equals(other));
});

withDitaa('a diagram is an image that names its labels', () => {
  const { fragment, prose } = suiteOf();
  const page = pageOf([fragment(`{width=50%}\n${fenced('<ab>')}`)]);
  const html = build({ page }, prose.files())('html/page.html');
  assert.match(html, /<img alt="Diagram: ab" class="gherkin-diagram"[^>]*width: 50%/);
});

test.run();
