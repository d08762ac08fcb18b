import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  escapeInline,
  escapeLine,
  externalLink,
  inlineLiteral,
} from '../../../src/markup/rst/inline.js';
import { isSafeUrl } from '../../../src/support/urls.js';
import { build, casesOf, collapsed, pageOf, textOf } from '../../prose/markdown/support.js';

const ATOMS = [
  ...'\\`*_|<>"\'@:[]-.#+=~^/!$%&(),;?{}•‣⁃—«»‘“ aZ1i \t\n\r\f\v\0\x1c\x1f\x85\xa0\u2028\u3000é語😀',
  ...['--', '---', '...', '. . .', '::', '``', '**', '__', '.. ', '>>> ', '1. ', '(a) ', '#. '],
  ...['&#34;', '&#92;', '&amp;', 'a_', '[1]_', '|a|', ':a: ', 'http://a.test', 'a@b.test', '===='],
];
const texts = fc
  .array(fc.constantFrom(...ATOMS), { minLength: 1, maxLength: 6 })
  .map((atoms) => atoms.join(''))
  .filter((text) => collapsed(text) !== '');

// Each writes a text as rST, and gives the words and the elements that it must come out as.
const PLACES = {
  paragraph: (text) => [[escapeLine(text)], text, 'p'],
  secondLine: (text) => [['x', escapeLine(text)], `x ${text}`, 'p'],
  middle: (text) => [[`x ${escapeInline(text)} y`], `x ${text} y`, 'p'],
  item: (text) => [[`- ${escapeLine(text)}`], text, 'ul li p'],
  quote: (text) => [
    ['..', '', '   x', '', `   ${escapeLine(text)}`],
    `x ${text}`,
    'blockquote div p p',
  ],
  strong: (text) => [[`**${escapeInline(text).trim()}**`], text, 'p strong'],
  code: (text) => [[inlineLiteral(text)], text, 'p code'],
  link: (text) => [[externalLink(text, 'https://a.test/')], text, 'p a'],
  url: (text) => [[externalLink('x', text)], 'x', 'p a'],
};

test('any text shows as it is, wherever it stands', () => {
  const samples = [...ATOMS.filter(collapsed), ...fc.sample(texts, { seed: 8, numRuns: 300 })];
  const cases = Object.values(PLACES).flatMap((place) => samples.map(place));
  const read = build({ page: pageOf(cases.map(([lines]) => lines)) });
  const built = casesOf(read('html/page.html'));
  assert.is(built.length, cases.length);
  for (const [index, [lines, text, elements]] of cases.entries()) {
    const html = built[index];
    const names = [...html.matchAll(/<(?!span)(\w+)/g)].map(([, name]) => name).join(' ');
    const message = `${JSON.stringify(lines)} gave ${html}`;
    assert.equal([collapsed(textOf(html)), names], [collapsed(text), elements], message);
    assert.not.match(html, /href="mailto:/, message);
  }
});

test('a link with no text shows its URL, and one with no URL is its text', () => {
  assert.is(externalLink(' ', 'a/b_'), '`a/b\\_ <a/b%5F>`__');
  assert.is(externalLink('text', ''), 'text');
});

test('URLs that run scripts are not safe, however they are spelt', () => {
  const unsafe = ['javascript:x', ' JaVa\tScript:x', '\xa0javascript:x', 'vbscript:x', 'data:,x'];
  assert.equal(unsafe.filter(isSafeUrl), []);
  assert.ok(['https://a.test', 'mailto:a@b.test', '../a', 'a/javascript:x'].every(isSafeUrl));
});

test.run();
