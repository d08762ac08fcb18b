import type { Feature } from '../../suite/feature.js';
import { best } from '../../support/collections.js';
import type { StepDefinition } from '../definitions.js';

/** The matches whose paths share the most folders with the feature, or with a folder of its name. */
export function nearestToFeature(
  matching: readonly StepDefinition[],
  feature: Feature,
): StepDefinition[] {
  const partsOf = (path: string): string[] =>
    path
      .replace(/\.[^./]*$/, '')
      .split(/[\\/]/)
      .filter((part) => part !== '.');
  const home = partsOf(feature.path);
  return best(matching, ({ path }) => {
    const parts = partsOf(path);
    const differs = home.findIndex((part, index) => part !== parts[index]);
    return differs < 0 ? home.length : differs;
  });
}
