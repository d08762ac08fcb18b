/** Which release of Cucumber-JVM a file is written for, since they read patterns differently. */
import type { CodeFile, Project } from '../reader.js';
import { moduleOf, type Release } from './cucumber-jvm.js';

const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts'];
const DEPENDENCY =
  /cucumber-(?:java8?|bom)(?:<\/artifactId>\s*<version>|:|['"], *version: *['"])(\d+)\./;
const PROPERTY = /(?<![\w.-])cucumber[._-]?version(?:>|\s*=\s*['"])(\d+)\./i;
const OLD_PACKAGE = /^import cucumber\.(?:api|annotation)\./m;

/** The build file of a file's module tells, or else the packages that the suite imports. */
export function releaseFinder(
  files: readonly CodeFile[],
  hasExpressions: boolean,
  project: Project,
): (file: CodeFile) => Release {
  const hasOldPackages = files.some(({ text }) => OLD_PACKAGE.test(text));
  const builds = new Map(
    [...new Set(files.map(({ path }) => moduleOf(path) ?? ''))].map((module) => [
      module,
      BUILD_FILES.map((name) => project.peek(module + name)).join('\n'),
    ]),
  );
  return ({ path, text }) => {
    const build = builds.get(moduleOf(path) ?? '') ?? '';
    const major = Number((DEPENDENCY.exec(build) ?? PROPERTY.exec(build))?.[1]);
    if (major >= 5 && !OLD_PACKAGE.test(text)) return '5 or later';
    if (major === 3 || major === 4) return '3 or 4';
    if (!hasOldPackages) return 'unknown';
    return hasExpressions || /^import io\.cucumber\./m.test(text) ? '3 or 4' : 'before 3';
  };
}
