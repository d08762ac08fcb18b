import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { matchDefinitions } from '../../src/steps/match/match.js';
import { readDefinitions } from '../../src/steps/read.js';
import { feature } from './features.js';

/** Reads and matches the features and step code in `folder`. */
export async function matchFolder(folder, patterns = ['.']) {
  const diagnostics = [];
  const report = (diagnostic) => diagnostics.push(diagnostic);
  const features = globSync('**/*.feature', { cwd: folder, ignore: ['node_modules/**'] })
    .sort()
    .map((path) => feature(readFileSync(join(folder, path), 'utf8'), path));
  const paths = features.map(({ path }) => path);
  const code = await readDefinitions(patterns, folder, report, undefined, paths);
  const matches = matchDefinitions(features, code, report);
  return { features, definitions: code.definitions, matches, diagnostics };
}

/** A feature with one scenario for each step, so that a runner reaches them all. */
export function featureOf(...steps) {
  return `Feature: F\n${steps.map((step, n) => `  Scenario: s${n}\n    ${step}\n`).join('')}`;
}

/** Sorted lines of `feature:line -> what it runs`, with no repeats. */
export function mappingOf({ features, matches }, placeOf) {
  const lines = features.flatMap((each) =>
    [each, ...each.rules]
      .flatMap(({ background, scenarios }) => [background ?? [], scenarios].flat())
      .flatMap(({ steps }) => steps)
      .flatMap((step) => {
        const { definitions, undefinedTexts, unknown } = matches.steps.get(step);
        const ends = definitions.map(placeOf);
        if (undefinedTexts.length > 0) ends.push('undefined');
        if (unknown) ends.push('unknown');
        return ends.map((end) => `${each.path}:${step.line} -> ${end}`);
      }),
  );
  return [...new Set(lines)].sort();
}
