/** Features that the given step code is not meant for. */
import { posix } from 'node:path';
import { groupBy } from '../support/collections.js';
import type { Gap } from './definitions.js';
import { languageOf } from './languages/languages.js';
import type { Project } from './project.js';

const FIXTURES = /^_*(?:test[-_]?)?fixtures?_*$|^test[-_]?data$/i;

/**
 * Goes up from each feature to the first folder with definitions that were read. On the way, a
 * folder of fixtures or one with step code of its own shows that the feature belongs to another suite.
 */
export function otherSuites(
  features: readonly string[],
  defining: ReadonlySet<string>,
  looksLikeSteps: (path: string) => boolean,
  project: Project,
): Gap[] {
  const served = new Set(project.above(...defining));
  const signIn = (folder: string): Gap | undefined => {
    if (FIXTURES.test(posix.basename(folder))) {
      const origin = `the tests that use ${folder} as their data`;
      return { path: folder, origin, hint: `leave ${folder} out with --exclude` };
    }
    const path = project
      .find(folder, '**')
      .find((each) => languageOf(each) && looksLikeSteps(each));
    if (!path) return undefined;
    const hint = `add ${posix.dirname(path)} with another --step-definitions`;
    return { path, origin: `${path}, which lies nearer to the features`, hint };
  };
  const signAbove = (feature: string): Gap | undefined =>
    project
      .above(feature)
      .filter((folder) => !served.has(folder))
      .map((folder) => project.once(`sign in ${folder}`, () => signIn(folder)))
      .find(Boolean);
  if (defining.size === 0) return [];
  return [...groupBy(features, signAbove)].flatMap(([gap, own]) =>
    gap ? { ...gap, features: new Set(own) } : [],
  );
}
