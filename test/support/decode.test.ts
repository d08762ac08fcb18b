import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decode, openText, readText } from '../../src/support/decode.js';
import { tree } from '../helpers/files.js';

const TEXT = 'Feature: Café – 5 €\n  Scenario: “S”\n';

function read(bytes, encoding) {
  const problems = [];
  const text = decode(
    bytes,
    'a',
    (p) => problems.push(`${p.severity} ${p.line}: ${p.message}`),
    encoding,
  );
  return { text, problems };
}

test('Unicode in any form, with any line ends, gives the same text', () => {
  for (const text of [
    TEXT,
    `\ufeff${TEXT}`,
    TEXT.replaceAll('\n', '\r\n'),
    TEXT.replaceAll('\n', '\r'),
  ]) {
    const wide = () => Buffer.from(text.replace(/^\ufeff?/, '\ufeff'), 'utf16le');
    for (const bytes of [Buffer.from(text), wide(), wide().swap16()]) {
      assert.equal(read(bytes), { text: TEXT, problems: [] });
    }
  }
});

test('nothing is guessed: the line and the option are named, and the option then reads it', () => {
  const files = [
    ['cp1252', 'a\rCaf\xe9 \x96 \x80', 2, 'a\nCafé – €'],
    ['cp1251', 'a\r\xc4', 2, 'a\nД'],
    ['cp1250', 'a\r\nP\xf8ed', 2, 'a\nPřed'],
    ['cp850', 'Gr\x94\xe1e \xfd', 1, 'Größe ²'],
    ['utf-16le', 'a\0b\0', 1, 'ab'],
    ['iso-2022-jp', '\n\x1b$B%Q%s\x1b(B', 2, '\nパン'],
  ];
  for (const [encoding, content, line, text] of files) {
    const bytes = Buffer.from(content, 'latin1');
    const refused = read(bytes);
    assert.is(refused.text, undefined);
    assert.match(refused.problems.join(), new RegExp(`^error ${line}: .*UTF-8.*--encoding`));
    assert.equal(read(bytes, encoding), { text, problems: [] });
  }
  assert.match(read(Buffer.from('\n\x81', 'latin1'), 'gbk').problems[0], /^error 2: .*not gbk/);
  assert.match(read(Buffer.from('ab', 'utf16le'), 'cp1251').problems[0], 'UTF-16');
});

test('colour codes and the replacement character are text like any other', () => {
  assert.equal(read(Buffer.from('\x1b[31m\ufffd')), { text: '\x1b[31m\ufffd', problems: [] });
});

test('a header or --encoding names any other, and UTF-8 beside it stays UTF-8', () => {
  const cyrillic = '\xc4\xe0';
  assert.equal(read(Buffer.from(cyrillic, 'latin1'), 'cp1251'), { text: 'Да', problems: [] });
  assert.is(read(Buffer.from('Да'), 'cp1251').text, 'Да');
  for (const header of ['# encoding: windows-1251', '# language: ru\n# -*- coding: cp1251 -*-']) {
    assert.equal(read(Buffer.from(`${header}\n${cyrillic}`, 'latin1')), {
      text: `${header}\nДа`,
      problems: [],
    });
  }
});

test('what cannot be decoded is refused with its cause', () => {
  const cases = {
    '# encoding: klingon': 'error 1: the encoding "klingon" is not known',
    '# encoding: utf-8\n\xff': 'error 2: this line is not utf-8 text, though the file states',
    '\xc3\xa9t\xc3\xa9\n\xe9': 'error 2: this line is not UTF-8',
    '\xff\xfe\0\0F\0\0\0': 'error 1: the encoding "UTF-32" is not known',
    'Feature: a\nsome text \0 and more of it': 'error 2: this line holds a zero byte',
  };
  for (const [bytes, expected] of Object.entries(cases)) {
    const { text, problems } = read(Buffer.from(bytes, 'latin1'));
    assert.is(text, undefined);
    assert.match(problems.join(), expected);
  }
});

test('a sentence or a Markdown heading about encodings is no header', () => {
  const files = { 'a.feature': '# Coding: Anna, in May\né', 'README.md': '# Encoding: ASCII\né' };
  for (const [path, text] of Object.entries(files)) {
    assert.is(decode(Buffer.from(text), path, assert.unreachable), text);
  }
});

test('a report that is cut inside a letter is left to its reader', async () => {
  const file = join(tree({ a: '{"größe' }), 'a');
  truncateSync(file, 5);
  let text = '';
  for await (const piece of openText(file, 'a')()) text += piece;
  assert.is(text, '{"gr');
});

test('a file over the size limit is refused', () => {
  const file = join(tree({ a: '' }), 'a');
  truncateSync(file, 16 * 1024 * 1024 + 1);
  const problems = [];
  assert.is(
    readText(file, 'a', (problem) => problems.push(problem.message)),
    undefined,
  );
  assert.match(problems[0], '16 MiB');
});

test.run();
