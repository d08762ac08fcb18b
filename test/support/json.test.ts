import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseJson } from '../../src/support/json.js';

test('each kind of fault is found at its line and column', () => {
  const places = {
    '{\n "a": oops\n}': [2, 7],
    '{\n "a": "at position 0",\n "b": }': [3, 7],
    '{\n "a": 1,\n}': [3, 1],
    '[\n"\\q"]': [2, 1],
    '{\n // why\n}': [2, 2],
    ['['.repeat(100_000)]: [1, 1],
    '[1]\n[2]': [2, 1],
    '{\n "a": [1\n\n': [2, 9],
    '': [1, 1],
  };
  for (const [text, place] of Object.entries(places)) {
    const { line, column } = parseJson(text).fault;
    assert.equal([line, column], place, text);
  }
  assert.equal(parseJson('[null]'), { value: [null] });
});

test('a comment and a last comma are named as the cause', () => {
  assert.match(parseJson('// why\n{}').fault.message, 'no comments');
  assert.match(parseJson('[1,\n]').fault.message, 'last comma');
  assert.is(parseJson('[1}').fault.message, 'this is not valid JSON');
});

test.run();
