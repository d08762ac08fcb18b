import * as assert from 'uvu/assert';
import { featureOf, matchFolder } from './definitions.js';
import { tree } from './files.js';

/** Matches step code against steps, and gives each step's patterns, `undefined` or `unknown`. */
export async function stepEnds(files, steps = []) {
  const own = steps.length > 0 ? { 'f.feature': featureOf(...steps) } : {};
  const result = await matchFolder(tree({ ...own, ...files }));
  const matched = [...result.matches.steps.values()];
  const endsBy = (name) =>
    matched.map(({ definitions, unknown }) => {
      if (definitions.length > 0) return definitions.map(name).join(' & ');
      return unknown ? 'unknown' : 'undefined';
    });
  return {
    ...result,
    ends: endsBy(({ pattern }) => pattern),
    places: endsBy(({ path, line }) => `${path}:${line}`),
    rules: result.diagnostics.map(({ rule }) => rule),
  };
}

/** Expects each step, as a key, to come to the end that is its value. */
export async function expectEnds(files, expected) {
  const steps = Object.keys(expected);
  const result = await stepEnds(files, steps);
  const found = Object.fromEntries(steps.map((step, n) => [step, result.ends[n]]));
  assert.equal(found, expected);
  return result;
}
