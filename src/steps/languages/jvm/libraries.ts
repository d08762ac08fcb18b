/** The code on the class path that was not given. */
import type { Gap } from '../../definitions.js';
import { type CodeFile, missingLibrary, type Project, possibleLibrary } from '../reader.js';
import { STEP_FREE_JVM } from '../step-free.js';
import { classPathOf, groupOf, ownBuilds } from './builds.js';
import { isInGlue, type Start } from './glue.js';
import type { Unit } from './unit.js';

/** These bring hooks, and no steps. */
const WITHOUT_STEPS =
  /^(?:io\.cucumber|cucumber\.(?:api|runtime)|net\.serenitybdd|io\.qameta|com\.epam\.reportportal)\b|(?:^|\.)[Hh]ooks?$/;
/** It runs features by steps of its own, whatever the glue. */
const KARATE = /^karate/;

/** The class path holds the whole module of the features, and the modules that it depends on. */
export function loadedWith(files: readonly CodeFile[], project: Project): string[] {
  // Patterns may use the constants of a class that has no steps.
  const imported = files.flatMap(({ text }) =>
    Array.from(
      text.matchAll(/^import static ([\w.]+)\.[A-Z_\d*]+;/gm),
      ([, name = '']) => `/${name.replaceAll('.', '/')}.java`,
    ),
  );
  return classPathOf(ownBuilds(files, project), project)
    .modules.flatMap((folder) => project.find(`${folder}/src`, '**/*.{java,kt,scala,groovy}'))
    .filter(
      (path) =>
        /^import (?:static )?(?:io\.)?cucumber\.|\(\s*"cucumber"|"cucumber\.glue"/m.test(
          project.peek(path),
        ) || imported.some((end) => path.endsWith(end)),
    );
}

/** A gap for each glue package that no file belongs to, and each library that may lie in the glue. */
export function missingGlue(
  starts: readonly Start[],
  units: readonly Unit[],
  project: Project,
): Gap[] {
  const packages = starts.flatMap(({ path, named }) =>
    named
      .filter((name) => /^[\p{L}\d_.]+$/u.test(name) && !WITHOUT_STEPS.test(name))
      .filter((name) => !units.some(({ packageName }) => isInGlue(packageName, [name])))
      .map((name) => missingLibrary(name, path)),
  );

  const builds = ownBuilds(units, project);
  const glue = starts.length > 0 ? starts.flatMap((each) => each.glue) : [''];
  const wordsOf = (name: string): string[] =>
    name.split(/[.-]/).filter((word, at) => at > 0 || !/^(?:[a-z]{2}|com|org|net)$/.test(word));
  // A library's packages are named after its group, or else it is the company's own.
  const near = new Set([...glue, ...builds.map((each) => groupOf(each, project))].flatMap(wordsOf));
  const mayBeInGlue = (group: string): boolean =>
    glue.includes('') ||
    /^$|\$/.test(group) ||
    isInGlue(group, glue) ||
    wordsOf(group).some((word) => near.has(word));
  const libraries = classPathOf(builds, project)
    .libraries.filter(({ group, name }) => !STEP_FREE_JVM.test(`${group}:${name}`))
    .filter(({ group, name }) => KARATE.test(name) || mayBeInGlue(group))
    .filter(({ name }) => !units.some(({ path }) => `/${path}`.includes(`/${name}/`)))
    .map(({ name, path }) => possibleLibrary(name, path));
  return [...packages, ...libraries];
}
