/** The packages and libraries that Cucumber loads a suite's steps from. */
import { posix } from 'node:path';
import type { Gap, Runner } from '../../definitions.js';
import type { Constants } from '../constants.js';
import { type CodeFile, missingLibrary, type Project } from '../reader.js';
import { moduleOf } from './cucumber-jvm.js';
import type { Argument, Unit, Usage } from './unit.js';

const SETTINGS = ['cucumber.properties', 'junit-platform.properties'];
/** These bring hooks, and no steps. */
const WITHOUT_STEPS =
  /^(?:io\.cucumber|cucumber\.(?:api|runtime)|net\.serenitybdd|io\.qameta|com\.epam\.reportportal)\b|(?:^|\.)[Hh]ooks?$/;

const SOURCES = '**/*.{java,kt,scala,groovy}';
const BUILD_FILE = /^(?:pom\.xml|build\.gradle(?:\.kts)?)$/;
const GLUE_SETTING =
  /^[ \t]*cucumber\.glue[ \t]*[=:]((?:\\\r?\n|.)*)|(?:--glue|cucumber\.glue|<glue)(?:<\/?\w+>|[\s"'=,>])+([\w.:/]+(?:, ?[\w.]+)*)/gm;
const DEPENDENCY =
  /<dependency>\s*<groupId>(.*?)<\/groupId>\s*<artifactId>(.*?)<|["']([\w.-]+):([\w.-]+)[:"']|project\(["'][\w:-]*?([\w-]+)["']/g;
const NAMES_STEPS = /step|cucumber|cuke|bdd|gherkin/i;
const ONLY_TOOLS =
  /^(?:io\.cucumber|info\.cukes|net\.serenity-bdd|io\.qameta)\b|report|plugin|adapter|runner|listener|agent/;

function buildFiles(paths: readonly string[], project: Project): string[] {
  const modules = new Set(paths.flatMap((path) => project.nearestWith(BUILD_FILE, path) ?? []));
  return project.named(BUILD_FILE, [...modules]);
}

function dependenciesIn(path: string, project: Project): { group: string; name: string }[] {
  return Array.from(project.peek(path).matchAll(DEPENDENCY), (match) => ({
    group: match[1] ?? match[3] ?? '',
    name: match[2] ?? match[4] ?? match[5] ?? '',
  }));
}

/** The class path holds the whole module of the features, and the modules that it depends on. */
export function loadedWith(files: readonly CodeFile[], project: Project): string[] {
  const own = buildFiles(project.features, project);
  const builds =
    own.length > 0
      ? own
      : buildFiles(
          files.map(({ path }) => path),
          project,
        );
  const siblings = builds.flatMap((path) =>
    dependenciesIn(path, project).flatMap(({ name }) =>
      project.above(path).flatMap((folder) => project.find(`${folder}/${name}/src`, SOURCES)),
    ),
  );
  // Patterns may use the constants of a class that has no steps.
  const imported = files.flatMap(({ text }) =>
    Array.from(
      text.matchAll(/^import static ([\w.]+)\.[A-Z_\d*]+;/gm),
      ([, name = '']) => `/${name.replaceAll('.', '/')}.java`,
    ),
  );
  const sources = builds.flatMap((path) => project.find(`${posix.dirname(path)}/src`, SOURCES));
  return [...sources, ...siblings].filter(
    (path) =>
      /^import (?:static )?(?:io\.)?cucumber\./m.test(project.peek(path)) ||
      imported.some((end) => path.endsWith(end)),
  );
}

/** One package in a list of glue. */
export interface Glue {
  readonly name: string;
  readonly path: string;
  readonly line: number;
}

export function glueOf(units: readonly Unit[], constants: Constants, project: Project): Glue[] {
  const paths = [...project.features, ...units.map(({ path }) => path)];
  const inCode = units
    .flatMap(({ usages }) => usages)
    .flatMap((usage) =>
      glueArguments(usage)
        .flatMap(({ values }) => values)
        .map((value) => ({ ...usage, list: constants.textOf(value, usage) })),
    );
  const inSettings = [...new Set(paths.flatMap((path) => moduleOf(path) ?? []))]
    .flatMap((module) => SETTINGS.map((name) => `${module}src/test/resources/${name}`))
    .concat(ownBuilds(units, project))
    .flatMap((path) => {
      const text = project.peek(path);
      return Array.from(text.matchAll(GLUE_SETTING), ({ 1: property, 2: option, index }) => ({
        path,
        line: text.slice(0, index).split('\n').length,
        list: (property ?? option ?? '').replaceAll('\\', ''),
      }));
    });
  return [...inCode, ...inSettings].flatMap(({ path, line, list }) =>
    list.split(',').map((each) => ({ path, line, name: packageNamed(each) })),
  );
}

function ownBuilds(units: readonly Unit[], project: Project): string[] {
  const { features } = project;
  return buildFiles(features.length > 0 ? features : units.map(({ path }) => path), project);
}

/** Two files are kept apart when each is in some list of glue, and no list has both. */
export function loadsBoth(glue: readonly Glue[], units: readonly Unit[]): Runner['loadsBoth'] {
  const packages = new Map(units.map(({ path, packageName }) => [path, `${packageName}.`]));
  const listsWith = (file: string): string[] =>
    glue
      .filter(({ name }) => name === '' || packages.get(file)?.startsWith(`${name}.`))
      .map(({ path, line }) => `${path}:${line}`);
  return (path, other) => {
    const [first, second] = [listsWith(path), listsWith(other)];
    return first.length === 0 || second.length === 0 || first.some((list) => second.includes(list));
  };
}

/** A gap for each glue package that no file belongs to, and each library of steps in the glue. */
export function missingGlue(
  glue: readonly Glue[],
  units: readonly Unit[],
  project: Project,
): Gap[] {
  const packages = glue
    .filter(({ name }) => /^[\p{L}\d_.]+$/u.test(name) && !WITHOUT_STEPS.test(name))
    .filter(
      ({ name }) => !units.some(({ packageName }) => `${packageName}.`.startsWith(`${name}.`)),
    )
    .map(({ name, path, line }) => missingLibrary(name, path, { line, column: 1 }));

  // With no glue, Cucumber searches the whole class path. A library's packages start as its group does.
  const isInGlue = (group: string): boolean =>
    glue.length === 0 ||
    glue.some(
      ({ name }) => group.includes('$') || group.startsWith(name.split('.').slice(0, 2).join('.')),
    );
  const libraries = ownBuilds(units, project).flatMap((path) =>
    dependenciesIn(path, project)
      .filter(
        ({ group, name }) =>
          NAMES_STEPS.test(name) && !ONLY_TOOLS.test(`${group}:${name}`) && isInGlue(group),
      )
      .filter(({ name }) => !units.some((unit) => `/${unit.path}`.includes(`/${name}/`)))
      .map(({ name }) => missingLibrary(name, path)),
  );
  return [...packages, ...libraries];
}

function glueArguments({ name, arguments: all }: Usage): Argument[] {
  if (/Options$/.test(name))
    return all.filter((each) => /^(?:glue|extraGlue)$/.test(each.name ?? ''));
  const key = all.find(({ code }) => /GLUE_PROPERTY_NAME$|^"cucumber\.glue"$/.test(code));
  return key ? all.filter((each) => each !== key) : [];
}

function packageNamed(glue: string): string {
  return glue
    .trim()
    .replace(/^classpath:|^.*src[/.]test[/.](?:java|kotlin)/, '')
    .replaceAll('/', '.')
    .replace(/^\.+|\.+$/g, '');
}
