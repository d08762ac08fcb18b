/** Where step code lies, seen from a feature. */
import { posix } from 'node:path';
import type { Feature } from '../../suite/feature.js';
import { best } from '../../support/collections.js';
import type { StepDefinition } from '../definitions.js';
import type { Project } from './reader.js';

function featuresFolderOf(path: string, project: Project): string | undefined {
  return project.above(path).find((folder) => posix.basename(folder) === 'features');
}

/** Where Cucumber looks for code by default: in `features`, or else beside each feature. */
export function featureFolders(project: Project): string[] {
  const folders = project.features.map(
    (path) => featuresFolderOf(path, project) ?? posix.dirname(path),
  );
  return [...new Set(folders)];
}

/** The folder of the features that a file of code lies with. */
export function suiteOf(path: string, project: Project): string {
  const holdsFeatures = (folder: string): boolean =>
    project.find(folder, '**/*.feature{,.md}').length > 0;
  return project.once(`suite ${posix.dirname(path)}`, () => {
    const named = featuresFolderOf(path, project);
    return named && holdsFeatures(named) ? named : (project.above(path).find(holdsFeatures) ?? '/');
  });
}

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
