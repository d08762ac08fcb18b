/** The suites that some features belong to, with the features that were not asked for. */
import { posix } from 'node:path';
import type { Feature } from '../suite/feature.js';
import { parseFeature } from '../suite/gherkin/parse.js';
import { groupBy } from '../support/collections.js';
import { featuresFolderOf } from './languages/nearness.js';
import type { Project } from './project.js';

const BUILT_COPY = /(?:^|\/)(?:bin|build|dist|out|target)\//;

/** A suite lies in a folder named `features`, or else in the nearest that holds all the given code. */
export function wholeSuites(
  features: readonly Feature[],
  code: readonly string[],
  project: Project,
): Feature[][] {
  const holdsCode = (folder: string): boolean =>
    project.once(`holds code ${folder}`, () => code.every((path) => project.holds(folder, path)));
  const homeOf = ({ path }: Feature): string => {
    const above = project.above(path);
    return featuresFolderOf(path, project) ?? above.find(holdsCode) ?? above.at(-1) ?? '.';
  };
  const known = new Set(features.map(({ path }) => project.pathOf(path)));
  return Array.from(groupBy(features, homeOf), ([home, own]) => {
    const language = own[0]?.language;
    const others = project
      .find(home, '**/*.feature{,.md}')
      .filter((path) => !known.has(path) && !BUILT_COPY.test(posix.relative(home, path)))
      .flatMap(
        (path) => parseFeature(project.peek(path), { source: path, path, language }).feature ?? [],
      );
    return [...own, ...others];
  });
}
