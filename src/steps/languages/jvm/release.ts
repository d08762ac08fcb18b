/** Which release of Cucumber-JVM a file is written for, since they read patterns differently. */
import type { CodeFile, Project } from '../reader.js';
import { BUILD_FILE } from './builds.js';
import type { Release } from './cucumber-jvm.js';

const DEPENDENCY =
  /cucumber-(?:java8?|bom)(?:<\/artifactId>\s*<version>|:|['"], *version: *['"])(\d+)\./;
const PROPERTY = /(?<![\w.-])cucumber[._-]?version(?:>|\s*=\s*['"])(\d+)\./i;
const OLD_PACKAGE = /^import cucumber\.(?:api|annotation)\./m;

/** The nearest build file that names it tells, or else the packages that the suite imports. */
export function releaseFinder(
  files: readonly CodeFile[],
  hasExpressions: boolean,
  project: Project,
): (file: CodeFile) => Release {
  const hasOldPackages = files.some(({ text }) => OLD_PACKAGE.test(text));
  const majorIn = (build: string): string | undefined =>
    project.once(
      `release ${build}`,
      () => (DEPENDENCY.exec(project.peek(build)) ?? PROPERTY.exec(project.peek(build)))?.[1],
    );
  return ({ path, text }) => {
    const major = Number(project.named(BUILD_FILE, project.above(path)).map(majorIn).find(Boolean));
    if (major >= 5 && !OLD_PACKAGE.test(text)) return major < 7 ? '5 or 6' : '7 or later';
    if (major === 3 || major === 4) return '3 or 4';
    if (!hasOldPackages) return 'unknown';
    return hasExpressions || /^import io\.cucumber\./m.test(text) ? '3 or 4' : 'before 3';
  };
}
