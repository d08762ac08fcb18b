import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree, writeTree } from '../helpers/files.js';
import { PYTHON } from '../helpers/python.js';
import { messagesOf, ndjson } from '../helpers/reports.js';
import { PNG } from '../helpers/runner-suite.js';
import { leftEdges, readPdf } from './read-pdf.js';
import { bakery, featureText, run, start } from './support.js';

function built(cwd: string, file: string, ...words: string[]) {
  const { status, output } = run(cwd, 'pdf', ...words);
  assert.is(status, 0, output);
  assert.not.match(output, 'warning');
  return readPdf(join(cwd, file));
}

test('a book has its parts in order, with links and bookmarks that lead to them', () => {
  const till = featureText('Till', 'the shop is open');
  const trace = Array.from({ length: 30 }, (_, n) => `at frame ${n}`).join('\n');
  const report = ndjson(messagesOf(till, ['failed'], 'book/till.feature')).replace(
    '"status":"FAILED"',
    `$&,"message":${JSON.stringify(trace)}`,
  );
  const files = { 'book/till.feature': till, 'run.ndjson': report, 'intro.md': '# Foreword\nHi.' };
  const words = ['--comments', '--preamble', 'intro.md', '--results', 'run.ndjson'];
  const pdf = built(
    writeTree(bakery(), files),
    'book.pdf',
    'book',
    '--subtitle',
    'Rules',
    ...words,
  );

  assert.match(
    pdf.pages[0],
    /^Corner Bakery Rules Version 2\.1\.0 \w+ \d+, \d{4} Example Author With Example Contributor$/,
  );
  const chapters = pdf.bookmarks.filter(({ level }) => level === 0);
  assert.equal(
    chapters.map(({ title }) => title),
    [
      'Contents',
      'Foreword',
      'Corner Bakery',
      'Feature: Till',
      'Orders',
      'Test results',
      'Corner Bakery Glossary',
    ],
  );
  for (const { title, page } of pdf.bookmarks) assert.match(pdf.pages[page], title);
  for (const { title, page } of chapters.slice(1)) {
    assert.match(pdf.pages[1], new RegExp(`${title}[ .]*${page + 1}\\b`));
  }
  const pageOf = (words: string): number => pdf.pages.findIndex((text) => text.includes(words));
  const [order, glossary] = [pageOf('When I order 2 loaves'), pageOf('Steps by use the')];
  assert.ok(pdf.links[order].includes(glossary));
  assert.ok(pdf.links[glossary].includes(order));
  assert.ok(pdf.links[pageOf('placing an order')].includes(order));
  for (const words of ['at frame 29', 'Warning Orders close at six', '∑', 'It ran, and it holds']) {
    assert.match(pdf.pages.join(' '), words);
  }
  assert.is(pdf.images, 2);
});

test('wide tables and long lines stay on the page, and text is never Typst', () => {
  const row = (cell: (n: number) => string, columns: number): string =>
    `      | ${Array.from({ length: columns }, (_, n) => cell(n)).join(' | ')} |\n`;
  const code = '#panic("x") $a$ *b* <c> @d [e] // f \\';
  const cwd = tree({
    'features/a.feature': `@${'tag'.repeat(70)}
Feature: ${code}
  Ελληνικά и кириллица, ${'W'.repeat(200)}

  \`\`\`formula
  \\nosuch{x}
  \`\`\`
  Scenario: ${'name'.repeat(50)}
    Given ${code} and ${'long'.repeat(80)}END
${row((n) => `heading_number_${n}`, 24)}${row((n) => `${'9'.repeat(n * 2)}`, 24)}\
    And a narrow table
${row(() => 'M'.repeat(45), 1)}${row(() => 'W'.repeat(70), 1)}\
    And a text
      """
      ${'x'.repeat(400)} ${'word '.repeat(60)}
      """
`,
  });
  const pdf = built(
    cwd,
    'out/a.pdf',
    'features',
    'out/a.pdf',
    '--descriptions',
    'markdown',
    '-H',
    code,
  );
  const text = pdf.pages.join(' ');
  for (const words of [`Given ${code}`, 'Ελληνικά и кириллица', '\\nosuch{x}'])
    assert.match(text, words);
  assert.match(text.replaceAll(' ', ''), `${'long'.repeat(80)}END`);
  assert.equal(pdf.overflowing, []);
});

test('a remote image is a link that is not fetched, and no file outside the suite is shown', async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/logo.png`;
  const outside = join(tree({ 'private.png': Buffer.from(PNG, 'base64') }), 'private.png');
  const cwd = tree({
    'features/a.feature': featureText('A', 'a step'),
    'features/notes.md': `# Notes\n\n![Remote logo](${url})\n\n![Damaged](bad.png)\n`,
    'features/bad.png': 'no image',
    'intro.rst': `Intro\n=====\n\n.. image:: ${url}\n\n.. image:: /${'../'.repeat(20)}${outside}\n
.. raw:: typst\n\n   #image("${outside}")\n`,
  });
  const command = start(cwd, ['pdf', '--python', PYTHON, '--preamble', 'intro.rst']);
  const [status] = await command.ended;
  server.close();
  assert.is(status, 0, command.output());
  assert.match(command.output(), /^features\/notes\.md: warning: .*cannot show the image bad/m);
  const pdf = readPdf(join(cwd, 'features.pdf'));
  assert.is(requests, 0);
  assert.is(pdf.images, 0);
  assert.equal(pdf.links.flat().filter((link) => link === url).length, 2);
  assert.match(pdf.pages.join(' '), 'Remote logo Damaged');
});

test('a link leads to the page of its target, also after contents of several pages', () => {
  const names = Array.from({ length: 60 }, (_, n) => `Shelf ${n + 10}`);
  const files = names.map((name) => [
    `features/shop/${name}.feature`,
    featureText(name, `the goods of ${name.replace(/\d/g, (digit) => 'abcdefghij'[digit])}`),
  ]);
  const pdf = built(tree(Object.fromEntries(files)), 'features.pdf');
  const pageOf = (title: string): number => pdf.bookmarks.find((mark) => mark.title === title).page;
  const [first, glossary] = [pageOf('Shop'), pageOf('Glossary')];
  assert.ok(first > 2);
  assert.ok(pdf.isTagged);
  const uses = pdf.links.slice(glossary).flat();
  assert.equal(
    uses.filter((page) => Number(page) < glossary),
    names.map((name) => pageOf(`Scenario: About ${name}`)),
  );
  const entries = pdf.links.slice(first, glossary).flat();
  assert.is(entries.length, names.length);
  entries.forEach((page, at) => {
    assert.match(pdf.pages[page], `About ${names[at]}`);
  });
});

test("a link to a table's header leads to its first page, and an indent does not widen a table", () => {
  const rows = '   * - row\n     - more\n'.repeat(70);
  const cwd = tree({
    'features/a.feature': featureText('A', 'a step'),
    'opening.rst':
      'Opening\n=======\n\nSee prices_.\n\n.. list-table::\n   :header-rows: 1\n\n' +
      `   * - _\`prices\`\n     - Q\n   * - term\n         meaning\n     - more\n${rows}`,
  });
  const pdf = built(cwd, 'features.pdf', '--preamble', 'opening.rst');
  assert.match(pdf.pages[3], 'prices');
  assert.equal(pdf.links[2], [2]);
  assert.ok(leftEdges(join(cwd, 'features.pdf'), 2).Q < 0.3);
});

test('a step with thousands of values is printed whole', () => {
  const values = Array.from({ length: 1200 }, (_, n) => `"v${n}"`).join(',');
  const cell = `a list\n      | [${'"a",'.repeat(60)}] |`;
  const cwd = tree({ 'features/a.feature': featureText('A', `the body [${values}]`, cell) });
  const { pages, overflowing } = built(cwd, 'features.pdf');
  assert.equal(overflowing, []);
  assert.equal(
    new Set(
      pages
        .join('')
        .replace(/\s/g, '')
        .match(/"v\d+"/g),
    ).size,
    1200,
  );
});

test('a book that is too long for tags says so', () => {
  const text = `      """\n${`      ${'word '.repeat(13)}\n`.repeat(60)}      """\n`;
  const cwd = tree({
    'features/a.feature': featureText('A', ...Array(170).fill(`a text\n${text}`)),
  });
  const { status, output } = run(cwd, 'pdf');
  assert.is(status, 0, output);
  const pdf = readPdf(join(cwd, 'features.pdf'));
  assert.not.ok(pdf.isTagged);
  assert.match(output, `has ${pdf.pages.length} pages and is not tagged for screen readers`);
});

test('the results get no opening page of their own, unless it warns of something', () => {
  const till = featureText('Till', 'the shop is open');
  const gone = featureText('Gone', 'the shop is shut');
  const cwd = tree({
    'features/till.feature': till,
    'run.ndjson': ndjson(messagesOf(till, ['passed'], 'features/till.feature')),
    'gone.ndjson': ndjson(messagesOf(gone, ['failed'], 'features/gone.feature')),
  });
  const words = ['--results', 'run.ndjson'];
  const { pages } = built(cwd, 'features.pdf', ...words);
  assert.match(pages[2], 'Feature: Till');
  assert.match(pages[3], /Test results.*The run (started|took)/);

  run(cwd, 'pdf', ...words, '--results', 'gone.ndjson');
  assert.match(readPdf(join(cwd, 'features.pdf')).pages[2], 'matches no scenario');
});

test("the user's opening stays, even if it reads like a line of the results", () => {
  const till = featureText('Till', 'the shop is open');
  const cwd = tree({
    'features/till.feature': till,
    'features/index.rst': 'Start here\n==========\n\nTill\n',
    'run.ndjson': ndjson(messagesOf(till, ['passed'], 'features/till.feature')),
  });
  assert.match(built(cwd, 'features.pdf', '--results', 'run.ndjson').pages[2], 'Start here');
});

test("it replaces its own book, but not a user's file", () => {
  const cwd = tree({ 'features/a.feature': featureText('A', 'a first step'), 'mine.pdf': 'mine' });
  assert.match(run(cwd, 'pdf', '--dry-run').stdout, 'would write features.pdf');
  assert.not.ok(existsSync(join(cwd, 'features.pdf')));
  const refused = run(cwd, 'pdf', 'features', 'mine.pdf');
  assert.is(refused.status, 1);
  assert.match(refused.stderr, '--force');
  assert.is(readFileSync(join(cwd, 'mine.pdf'), 'utf8'), 'mine');
  assert.is(run(cwd, 'pdf', 'features', 'notes.txt').status, 2);

  built(cwd, 'mine.pdf', 'features', 'mine.pdf', '--force');
  writeTree(cwd, { 'features/b.feature': 'no feature\n' });
  assert.is(run(cwd, 'pdf', 'features', 'mine.pdf').status, 1);
  const text = readPdf(join(cwd, 'mine.pdf')).pages.join(' ');
  assert.match(text, 'Given a first step');
  assert.match(text, 'cannot be read as a feature');
});

test.run();
