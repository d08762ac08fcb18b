import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decode, readText } from '../../src/support/decode.js';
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
    const wide = () => Buffer.from(text, 'utf16le');
    for (const bytes of [Buffer.from(text), wide(), wide().swap16()]) {
      assert.equal(read(bytes), { text: TEXT, problems: [] });
    }
  }
});

test('Windows-1252 is read with a warning at its first odd line', () => {
  const { text, problems } = read(Buffer.from('a\nCaf\xe9 \x96 \x80', 'latin1'));
  assert.is(text, 'a\nCafé – €');
  assert.equal(problems, [
    'warning 2: the file is not UTF-8, and its encoding was guessed to be Windows-1252',
  ]);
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
    '# encoding: utf-8\n\xff': 'error 2: this line is not valid utf-8',
    '\xc3\xa9t\xc3\xa9\n\xe9': 'error 2: this line is not valid utf-8',
    '\xff\xfe\0\0F\0\0\0': 'error 1: the file is saved as UTF-32',
    'Feature: a\nsome text \0 and more of it': 'error 2: this line holds a zero byte',
  };
  for (const [bytes, expected] of Object.entries(cases)) {
    const { text, problems } = read(Buffer.from(bytes, 'latin1'));
    assert.is(text, undefined);
    assert.match(problems.join(), expected);
  }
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
