import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { boundedSearch } from '../../src/support/bounded-search.js';

test('time in which the process does not run is not held against a pattern', () => {
  const starved = {
    test(text) {
      if (text === 'a') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700);
      return text !== 'b';
    },
  };
  assert.equal(boundedSearch(starved, ['a', 'b', 'c']), { matched: ['a', 'c'], untried: [] });
});

test('runaway backtracking is given up, and the matches before it stand', () => {
  const endless = `${'a'.repeat(80)}!`;
  const search = boundedSearch(/^(a+)+$/, ['aa', endless, 'a']);
  assert.equal(search, { matched: ['aa'], untried: [endless, 'a'] });
});

test.run();
