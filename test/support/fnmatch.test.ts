import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fnmatch } from '../../src/support/fnmatch.js';
import { python } from '../helpers/python.js';

/** Other kinds of pattern give these a meaning. */
const SIGNS = '(|){,}!+@"^$é ';

test("it agrees with Python's fnmatch", () => {
  const from = (letters, maxLength) => fc.string({ unit: fc.constantFrom(...letters), maxLength });
  const pattern = from(
    [...`ab/.****??[]${SIGNS}`, '[ab]', '[!a]', '[a-c]', '[]]', '[^a]', '[!]]', '[/]'],
    4,
  );
  const pairs = fc.sample(fc.tuple(pattern, from([...`aabbc//.[]${SIGNS}`], 3)), {
    seed: 4,
    numRuns: 20_000,
  });
  const script =
    'import sys,json,fnmatch; print(json.dumps([fnmatch.fnmatchcase(t,p) for p,t in json.load(sys.stdin)]))';
  const expected = JSON.parse(python(['-c', script], { input: JSON.stringify(pairs) }).stdout);
  assert.ok(expected.filter(Boolean).length > 200);
  assert.equal(
    pairs.filter(([glob, text], index) => fnmatch(glob)(text) !== expected[index]),
    [],
  );
});

test.run();
