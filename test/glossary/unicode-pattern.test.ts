import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { unicodePattern } from '../../src/glossary/unicode-pattern.js';

test('each class has the same members in ASCII text as in any other', () => {
  const ascii = String.fromCharCode(...Array.from({ length: 95 }, (_, place) => 32 + place));
  for (const name of ['L', 'Lu', 'Ll', 'M', 'N', 'S', 'P']) {
    const source = `[\\p{${name}}]`;
    const patternIn = unicodePattern(source, 'g');
    for (const text of [ascii, `${ascii}éЖ\u0301٣€`]) {
      assert.equal(text.match(patternIn(text)), text.match(new RegExp(source, 'gu')), name);
    }
  }
});

test.run();
