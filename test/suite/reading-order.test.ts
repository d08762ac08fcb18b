import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { compareNaturally } from '../../src/suite/reading-order.js';
import { tree } from '../helpers/files.js';
import { sphinxBuild } from '../helpers/python.js';

const suite = (...names) =>
  Object.fromEntries(
    names.map((name) => [
      `f/${name}.feature`,
      `@all\nFeature: Of ${name}\n  Scenario: S\n    Given a\n`,
    ]),
  );

async function run(files, options = {}) {
  const cwd = tree(files);
  const { pages, diagnostics } = await generate({ cwd, gherkinPath: 'f', ...options });
  const top = pages.find(({ name }) => name === 'gherkin.rst').content;
  const listed = [...top.matchAll(/^ {3}f\.(.*?)(?:\.feature-file|-toc)?$/gm)].map((it) => it[1]);
  return { cwd, pages, diagnostics, listed };
}

test('numbers go by value, and letters whatever their case or accent', async () => {
  const names = [
    '1',
    '02',
    '2',
    '10',
    'a',
    'a b',
    'a_c',
    'apple',
    'Éclair',
    'v1.9',
    'v1.10',
    'Zebra',
  ];
  assert.equal(names.toReversed().sort(compareNaturally), names);
  assert.equal((await run(suite(...names, '9/x', '10x/x'))).listed, [...names, '9', '10x']);
});

test('a stated order mixes files and folders, and changes no other page', async () => {
  const files = { ...suite('a', 'b', 'last', 'sub/x', 'sub.x', 'wip'), 'f/intro.md': '# Intro' };
  const order = '# First things first\r\nINTRO\r\nsub/\r\n\r\nb.feature\r\nwip\r\n...\r\nlast\r\n';
  const options = { excludePatterns: ['wip*'] };
  const plain = await run(files, options);
  const stated = await run({ ...files, 'f/display_order.txt': order }, options);
  assert.equal(stated.listed, ['intro', 'sub', 'b', 'a', 'sub.x', 'last']);
  assert.equal(stated.diagnostics, []);
  const others = ({ pages }) => pages.filter(({ name }) => name !== 'gherkin.rst');
  assert.equal(others(stated), others(plain));
  assert.not.match(stated.pages[0].content, 'First things');
});

test('a wrong line is named, and loses no page', async () => {
  const order = 'refund\nordrs\nrefund.feature\nsub/x\n';
  const files = { ...suite('orders', 'refund', 'sub/x'), 'f/display_order.txt': order };
  const { listed, diagnostics } = await run(files);
  assert.equal(listed, ['refund', 'orders', 'sub']);
  assert.equal(
    diagnostics.map(({ path, line }) => `${path}:${line}`),
    [2, 3, 4].map((line) => `f/display_order.txt:${line}`),
  );
  assert.equal(diagnostics[0].hint, 'did you mean "orders"?');
  assert.match(diagnostics[1].message, 'already listed on line 1');
  assert.match(diagnostics[2].hint, 'of its own');
});

test('the indices follow the order too', async () => {
  const files = {
    ...suite('10', '2', 'z'),
    'f/display_order.txt': 'z',
    'docs/conf.py': 'extensions = ["gherkindoc"]\nroot_doc = "gherkin"\n',
  };
  const { cwd } = await run(files, { outputPath: 'docs' });
  sphinxBuild(join(cwd, 'docs'), join(cwd, 'html'));
  const listed = (index) => {
    const html = readFileSync(join(cwd, `html/gherkin-${index}.html`), 'utf8');
    return [...new Set(html.split('role="main"')[1].match(/(?<=Of )\w+/g))];
  };
  assert.equal(listed('tagindex'), ['z', '2', '10']);
  assert.equal(listed('keywordindex'), ['2', '10', 'z']);
});

test.run();
