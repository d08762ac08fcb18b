import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readTagDictionary } from '../../src/suite/read-tag-dictionary.js';
import { tree } from '../helpers/files.js';

function read(content, name = 'tags.properties') {
  const problems = [];
  const file = join(tree(content === undefined ? {} : { [name]: content }), name);
  const meanings = readTagDictionary(file, name, ({ line, severity }) =>
    problems.push([line, severity]),
  );
  return [meanings && Object.fromEntries(meanings), problems];
}

test('reads the whole properties syntax', () => {
  const lines = [
    ...['# comment \\', 'a=1', '  ! comment', '@b : 2 = 2', 'c 3', 'd', 'e = one \\', '    # two'],
    ...['f\\:g\\ h=caf\\u00e9\\tx', 'i=ends\\\\', 'j==', 'k=last\\'],
  ];
  assert.equal(read(lines.join('\r\n')), [
    {
      '@a': '1',
      '@b': '2 = 2',
      '@c': '3',
      '@d': '',
      '@e': 'one # two',
      '@f:g h': 'café\tx',
      '@i': 'ends\\',
      '@j': '=',
      '@k': 'last',
    },
    [],
  ]);
});

test('reports bad escapes, empty keys and repeats at their lines', () => {
  const [meanings, problems] = read('a=1\nb=2\n=3\n@a=4');
  assert.is(meanings['@a'], '4');
  assert.equal(problems, [
    [3, 'error'],
    [4, 'warning'],
  ]);
  assert.equal(read('# C:\\users\na=\\\\u\nb=C:\\users')[1], [[3, 'error']]);
});

test('reads JSON, by name or by content', () => {
  for (const name of ['tags.json', 'tags']) {
    assert.equal(read('{"a": "1", "@b": "2"}', name), [{ '@a': '1', '@b': '2' }, []]);
  }
});

test('reports JSON of the wrong form, and a missing file', () => {
  assert.equal(read('{\n"a": "1",\n}', 'a.json'), [undefined, [[3, 'error']]]);
  assert.equal(read('["a"]', 'a.json'), [undefined, [[1, 'error']]]);
  assert.equal(read('{\n"a": 1}', 'a.json')[1], [[2, 'error']]);
  assert.equal(read(undefined, 'a.json'), [undefined, [[undefined, 'error']]]);
});

test.run();
