/** The runners of JavaScript, which are told apart by the package that step code imports. */
import { best } from '../../../support/collections.js';
import type { Runner } from '../../definitions.js';
import { nearestToFeature } from '../nearness.js';
import { Standing, type Suites } from './suites.js';

const CUCUMBER_JS: Runner = { name: 'cucumber-js' };

/** By default a feature loads the file or the folder of its own name, and the shared steps. */
const CYPRESS: Runner = { name: 'cypress', loadsBoth: () => false, narrow: nearestToFeature };

/** A folder or a file whose name starts with `@` keeps its steps to the features inside. */
const PLAYWRIGHT_BDD: Runner = {
  name: 'playwright-bdd',
  narrow: (matching, feature) =>
    matching.some(({ path }) => /(?:^|\/)@/.test(path))
      ? nearestToFeature(matching, feature)
      : matching,
};

/** The runner, for a tree in which each suite has its own steps. */
export function bySuite(runner: Runner, suites: Suites): Runner {
  return {
    loadsBoth: (path, other) => suites.loadsBoth(path, other),
    ...runner,
    sees: (definition, { feature }) => suites.standingOf(definition, feature.path) > Standing.Never,
    narrow(matching, feature, step, text) {
      const own = best(matching, (each) => suites.standingOf(each, feature.path));
      return runner.narrow?.(own, feature, step, text) ?? own;
    },
  };
}

export function runnerOf(imported: readonly string[]): Runner {
  if (imported.some((name) => name.includes('cypress-cucumber-preprocessor'))) return CYPRESS;
  return imported.some((name) => name.startsWith('playwright-bdd')) ? PLAYWRIGHT_BDD : CUCUMBER_JS;
}
