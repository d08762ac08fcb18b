/** The runners of JavaScript, which are told apart by the package that step code imports. */
import type { Runner } from '../../definitions.js';
import { nearestToFeature } from '../nearness.js';

const CUCUMBER_JS: Runner = { name: 'cucumber-js' };

/** By default a feature loads the file or the folder of its own name, and the shared steps. */
const CYPRESS: Runner = { name: 'cypress', loadsBySuite: true, narrow: nearestToFeature };

/** A folder or a file whose name starts with `@` keeps its steps to the features inside. */
const PLAYWRIGHT_BDD: Runner = {
  name: 'playwright-bdd',
  narrow: (matching, feature) =>
    matching.some(({ path }) => /(?:^|\/)@/.test(path))
      ? nearestToFeature(matching, feature)
      : matching,
};

export function runnerOf(imported: readonly string[]): Runner {
  if (imported.some((name) => name.includes('cypress-cucumber-preprocessor'))) return CYPRESS;
  return imported.some((name) => name.startsWith('playwright-bdd')) ? PLAYWRIGHT_BDD : CUCUMBER_JS;
}
