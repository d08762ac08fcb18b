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

/** Gives only the step code in `given`, and expects the file of each step's definition. */
export async function expectFiles(files, feature, given, expected) {
  const steps = Object.keys(expected);
  const own = { [feature]: featureOf(...steps.map((step) => `Given ${step}`)) };
  const result = await matchFolder(tree({ ...files, ...own }), given);
  const { scenarios } = result.features.find(({ path }) => path === feature);
  const ends = scenarios.map(({ steps: [step] }) => {
    const { definitions, unknown } = result.matches.steps.get(step);
    const paths = definitions.map(({ path }) => path).join(' & ');
    return [step.text, paths || (unknown ? 'unknown' : 'undefined')];
  });
  assert.equal(Object.fromEntries(ends), expected);
  return { ...result, rules: result.diagnostics.map(({ rule }) => rule) };
}

/** Expects each step, as a key, to come to the end that is its value. */
export async function expectEnds(files, expected) {
  const steps = Object.keys(expected);
  const result = await stepEnds(files, steps);
  const found = Object.fromEntries(steps.map((step, n) => [step, result.ends[n]]));
  assert.equal(found, expected);
  return result;
}

/** Nothing is left unknown, so that a step with no definition is still reported. */
export async function expectWhole(files, patterns) {
  const ends = Object.entries({ ...patterns, 'nothing else': 'undefined' });
  const { rules } = await expectEnds(
    files,
    Object.fromEntries(ends.map(([text, end]) => [`Given ${text}`, end])),
  );
  assert.equal(rules, []);
}

/** `expected` maps each step to the lines of its definitions, or to `undefined` or `unknown`. */
export async function expectLines(files, expected, path = 'a.feature') {
  const steps = Object.keys(expected);
  const found = await matchFolder(tree({ [path]: featureOf(...steps), ...files }));
  const { scenarios } = found.features.find((feature) => feature.path === path);
  const ends = scenarios.map(({ steps: [step] }) => {
    const { definitions, unknown } = found.matches.steps.get(step);
    return definitions.map(({ line }) => line).join() || (unknown ? 'unknown' : 'undefined');
  });
  assert.equal(Object.fromEntries(steps.map((step, index) => [step, ends[index]])), expected);
  return { ...found, rules: found.diagnostics.map(({ rule }) => rule) };
}
