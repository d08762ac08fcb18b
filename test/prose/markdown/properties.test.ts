import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { build, casesOf, collapsed, PNG, pageOf, suiteOf, textOf } from './support.js';

const INLINE = [
  ...'\\`*_|<>"\'@:[]-.#+=~!&(),  aZ1\xa0\u2028\x1f—é語',
  ...['**', '***', '~~', '``', '--', '...', '::', '&#32;', '&amp;#34;', ' word ', '\\*', '<b>'],
  ...['*a*', '**b c**', '`d`', '` e  `', '~~f~~', '[g](https://a.test/x_)', '](https://a.test)'],
];
const BLOCKS = [
  ...['\n', '\n', '\n\n', '\n\n', '  \n', '\n- ', '\n  - ', '\n1. ', '\n7) ', '\n> ', '\n# '],
  ...['\n### ', '\n    ', '\n\t', '\n```\n', '\n```json\n', '\n---\n', '\n===\n', '\n.. '],
  ...['\n\n| a | b |\n|:-:|--:|\n| ', ' | '],
];
const EXTRAS = [
  ...['![i](p.png)', '![](p.png)', '![r](https://a.test/r.png)', '![v](v.mp4)', '![m](no.png)'],
  ...['[![i](p.png)](https://a.test)', '[![r](https://a.test/r.png)](b.feature)', '](b.feature)'],
  ...['[x](#a)', '\n# a\n', '](#a)', '](p.png)', '\nG> ', '\n{width=50%, align=right}\n'],
  ...['\n{align=center}\n', '\n{icon=warning}\n', '\n```formula\n', '](javascript:x)', '![', ']()'],
];

function sample(atoms, seed, numRuns) {
  const texts = fc.array(fc.constantFrom(...atoms), { minLength: 1, maxLength: 24, size: 'max' });
  return fc.sample(texts, { seed, numRuns }).map((parts) => parts.join(''));
}

const reference = new MarkdownIt({ linkify: true });
reference.linkify.set({ fuzzyLink: false });

function assertSameText(samples, normalise) {
  // An image, and a link with no text, show words that markdown-it's HTML does not.
  const texts = samples.filter(
    (text) => !/<img|">(?:\s|<[^>]*>)*?<\/a>/.test(reference.render(text).replaceAll('\x1f', ' ')),
  );
  assert.ok(texts.length > samples.length * 0.8);
  const { fragment } = suiteOf({}, { directives: true });
  const fragments = texts.map((text) => fragment(text));
  const built = casesOf(build({ page: pageOf(fragments) })('html/page.html'));
  assert.is(built.length, texts.length);
  for (const [index, text] of texts.entries()) {
    assert.is(
      normalise(textOf(built[index])),
      normalise(textOf(reference.render(text))),
      `${JSON.stringify(text)} gave\n${fragments[index].join('\n')}`,
    );
  }
}

test("a paragraph has the words and spaces of markdown-it's own HTML", () => {
  const texts = sample([...INLINE, '\n'], 1, 600).map((text) => `x${text.replaceAll('\n', '\nx')}`);
  assertSameText(texts, collapsed);
});

test('blocks lose no text and gain none', () => {
  // A heading has no role for struck text, and keeps its tildes.
  const letters = (text) => collapsed(text).replace(/[ ~]/g, '');
  assertSameText(sample([...INLINE, ...BLOCKS], 2, 500), letters);
});

test('any Markdown builds with no warning in HTML, LaTeX and text', () => {
  const { fragment, document, prose } = suiteOf({ 'p.png': PNG, 'v.mp4': 'v', 'b.feature': '' });
  const texts = sample([...INLINE, ...BLOCKS, ...EXTRAS], 3, 300);
  const pages = { page: pageOf(texts.map((text) => fragment(text))) };
  for (let index = 0; index < 20; index++) {
    pages[`doc${index}`] = document(texts.slice(index * 10, index * 10 + 10).join('\n\n')).lines;
  }
  const read = build(pages, prose.files(), ['html', 'latex', 'text']);
  for (const name of Object.keys(pages)) {
    assert.is(read(`html/${name}.html`).match(/<h1>/g).length, 1, name);
  }
});

test('very long and very deep text stays within the limits of docutils and Python', () => {
  const long = 'a:'.repeat(7000);
  const words = 'some words '.repeat(1500);
  const texts = [
    long,
    `**${words}end**`,
    `\`${'\\'.repeat(12_000)}\``,
    `[${long}](https://a.test)`,
    `[${words}](https://a.test/${'x'.repeat(12_000)})`,
    `\`\`\`\n${'x\t'.repeat(6000)}\n\`\`\``,
    `| ${long} |\n|-|\n| ${words} |`,
    `${'> - '.repeat(30)}deep`,
  ];
  assertSameText(texts, (text) => text.replace(/\s/g, ''));

  const { fragment, document, prose } = suiteOf({ 'p.png': PNG, 'b.feature': '' });
  const others = [
    `# ${long}`,
    `![${long}](p.png)`,
    `![${'"'.repeat(5000)}](https://a.test/${'x'.repeat(2000)})`,
    `[${long}](b.feature)`,
    `${'G> '.repeat(500)}deep`,
  ];
  const pages = {
    page: pageOf([...texts, ...others].map((text) => fragment(text))),
    doc: document(`# ${'語'.repeat(12_000)}\n\n## ${long}`).lines,
  };
  assert.ok(Object.values(pages).every((lines) => lines.every((line) => line.length < 10_000)));
  build(pages, prose.files(), ['html', 'latex', 'text']);
});

test.run();
