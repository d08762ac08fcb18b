/** The modules and libraries on the class path of a Maven or Gradle module. */
import { posix } from 'node:path';
import type { CodeFile, Project } from '../reader.js';

export const BUILD_FILE = /^(?:pom\.xml|build\.gradle(?:\.kts)?)$/;
/** What names a library without putting it on the class path. */
const NOT_LOADED =
  /<!--[\s\S]*?-->|<(dependencyManagement|exclusions|plugin)>[\s\S]*?<\/\1>|^\s*(?:\/\/|#|classpath\b|exclude\b).*/gm;
const MAVEN = /<(dependency|parent)>([\s\S]*?)<\/\1>/g;
const GRADLE = [
  /["'](?!-)(?<group>[\w.${}-]+):(?<name>[a-z$][\w.${}-]*)[:"']/gi,
  /\bgroup *[:=] *["'](?<group>.*?)["'], *name *[:=] *["'](?<name>.*?)["']/g,
  /\bproject\((?:path *[:=] *)?["'][\w:.-]*?(?<name>[\w.-]+)["']|\bprojects\.(?:\w+\.)*(?<module>\w+)/g,
  /\b(?:files|fileTree)\(.*?(?<name>[\w*.-]+\.jar)/g,
];

export interface Library {
  /** Empty where the build does not tell. */
  readonly group: string;
  readonly name: string;
  /** The build file that names it. */
  readonly path: string;
}

/** The build files of the features' modules, or else of the code's. */
export function ownBuilds(files: readonly CodeFile[], project: Project): string[] {
  const buildsOf = (paths: readonly string[]): string[] =>
    project.named(BUILD_FILE, [
      ...new Set(paths.flatMap((path) => project.nearestWith(BUILD_FILE, path) ?? [])),
    ]);
  const own = buildsOf(project.features);
  return own.length > 0 ? own : buildsOf(files.map(({ path }) => path));
}

function element(name: string, xml: string): string {
  return new RegExp(`<${name}>\\s*(.*?)\\s*<`).exec(xml)?.[1] ?? '';
}

function dependenciesIn(path: string, project: Project): Library[] {
  const text = project.peek(path).replace(NOT_LOADED, '');
  if (path.endsWith('.xml'))
    return Array.from(text.matchAll(MAVEN), ([, , xml = '']) => ({
      group: element('groupId', xml),
      name: element('artifactId', xml),
      path,
    }));
  return GRADLE.flatMap((pattern) => [...text.matchAll(pattern)]).map(({ groups = {} }) => ({
    group: groups.group ?? '',
    name: groups.name ?? groups.module ?? '',
    path,
  }));
}

/** The group that a build gives to its own code, which a company's libraries share. */
export function groupOf(path: string, project: Project): string {
  const text = project.peek(path);
  const own = element('groupId', text.replace(NOT_LOADED, '').replace(MAVEN, ''));
  return own || (/^\s*group[ =]+["'](.*?)["']/m.exec(text)?.[1] ?? '');
}

/** The build file of the project's module with such a name. In Gradle, that file need not exist. */
function moduleNamed({ name, path }: Library, project: Project): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  const top = project.above(path).at(-1) ?? '.';
  const modules = project.once(`modules ${top}`, () => {
    const builds = project.find(top, '**/{pom.xml,build.gradle,build.gradle.kts}');
    const idOf = (build: string): string =>
      element('artifactId', project.peek(build).replace(NOT_LOADED, '').replace(MAVEN, '')) ||
      posix.basename(posix.dirname(build));
    return new Map(builds.map((build) => [plain(idOf(build)), build]));
  });
  const beside = project.above(path).find((each) => project.namesIn(`${each}/${name}/src`)[0]);
  return (
    modules.get(plain(name)) ??
    (name && beside ? project.pathOf(beside, name, 'build.gradle') : undefined)
  );
}

/** Follows the project's own modules, and the builds above them, whose dependencies they inherit. */
export function classPathOf(
  builds: readonly string[],
  project: Project,
): { modules: string[]; libraries: Library[] } {
  const modules = new Set(builds);
  const libraries: Library[] = [];
  const read = new Set<string>();
  for (const build of modules) {
    const folders = project.above(build);
    const shared = folders.flatMap((folder) => [
      ...project.find(`${folder}/gradle`, '*.{gradle,gradle.kts,toml}'),
      ...project.find(`${folder}/buildSrc/src`, '**/*.{gradle,kts,kt}'),
    ]);
    for (const path of [...project.named(BUILD_FILE, folders), ...shared]) {
      if (read.has(path)) continue;
      read.add(path);
      for (const library of dependenciesIn(path, project)) {
        const module = moduleNamed(library, project);
        if (module) modules.add(module);
        else libraries.push(library);
      }
    }
  }
  return { modules: [...modules].map((path) => posix.dirname(path)), libraries };
}
