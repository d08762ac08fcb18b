import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readPdf } from '../book/read-pdf.js';
import { brokenLinks, filesOf, run } from '../book/support.js';
import { corpus } from '../helpers/corpus.js';
import { tree } from '../helpers/files.js';

const COFFEE = corpus('tzatziki/samples/coffeemachine');

const BOOKS = [
  { name: 'aruba', input: corpus('aruba/features'), words: [], shows: ['Run commands'], images: 0 },
  {
    name: "tzatziki's coffee machine",
    input: COFFEE,
    words: [
      ...['--comments', '--define', 'imageDir=images'],
      ...['--preamble', join(COFFEE, '00-preambule.md')],
      ...['--results', join(COFFEE, 'results/exec-all.json')],
      ...['--tag-dictionary', join(COFFEE, 'tags.properties')],
    ],
    shows: ['Preamble', 'Making Drinks', 'Test results', 'Legend'],
    images: 3,
  },
];

for (const { name, input, words, shows, images } of BOOKS) {
  const build = (command: string, target: string): string => {
    const cwd = tree();
    const { status, output } = run(
      cwd,
      command,
      input,
      target,
      '-q',
      '--descriptions',
      'markdown',
      ...words,
    );
    assert.is(output, '');
    assert.is(status, 0);
    return join(cwd, target);
  };

  test(`${name} gives a site with no warning and no broken link`, () => {
    const folder = build('html', 'site');
    const site = filesOf(folder);
    for (const text of shows) assert.match(site['searchindex.js'], text);
    assert.ok(Object.keys(site).filter((file) => file.startsWith('_images/')).length >= images);
    assert.equal(brokenLinks(folder), []);
  });

  test(`${name} gives a PDF with no warning, that fits its pages`, () => {
    const pdf = readPdf(build('pdf', 'book.pdf'));
    for (const text of shows) assert.match(pdf.pages.join(' '), text);
    assert.ok(pdf.images >= images);
    assert.equal(pdf.overflowing, []);
  });
}

test.run();
