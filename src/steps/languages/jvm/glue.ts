/** The packages that Cucumber loads steps from, in each of the ways that a project starts it. */
import { posix } from 'node:path';
import { HOLE, type Run, type Runner } from '../../definitions.js';
import { inScope } from '../../match/scopes.js';
import type { Constants } from '../constants.js';
import type { Project } from '../reader.js';
import { STEP_FREE_JVM } from '../step-free.js';
import { BUILD_FILE, classPathOf, ownBuilds } from './builds.js';
import { moduleOf } from './cucumber-jvm.js';
import type { Unit, Usage } from './unit.js';

const GLUE_SETTING =
  /^[ \t]*cucumber\.glue[ \t]*[=:]((?:\\\r?\n|.)*)|<glue>([\s\S]*?)<\/glue>|(?:--glue|(?<!\/)cucumber\.glue)(?:<\/?\w+>|[\s"'=,>])+([\w.:/$]+(?:, ?[\w.]+)*)/gm;
const STARTS_JUNIT_4 = /@RunWith\(\s*Cucumber|\bAbstractTestNGCucumberTests\s*[({]/;
const STARTS_PLATFORM =
  /@IncludeEngines\(\s*"cucumber"|@SelectClasspathResource|@Cucumber\b(?!\.)|cucumber[\s\S]*@Suite\b/;
/** Options are inherited, and code may hand any to Cucumber's command line. */
const HAS_MORE_OPTIONS =
  /\bclass \w+\s*(?:extends|:)\s*(?!\s|AbstractTestNG)|\babstract class|\bcli\.Main\b/;

/** A runner class, or a file of settings. */
export interface Start {
  readonly path: string;
  /** The packages that it names. */
  readonly named: readonly string[];
  /** All that it loads. The empty name stands for the whole class path. */
  readonly glue: readonly string[];
  /** Paths, from its module or from the class path. None stands for all. */
  readonly features: readonly string[];
  readonly tags?: string;
}

function homeOf(path: string, project: Project): string {
  return project.nearestWith(BUILD_FILE, path) ?? project.pathOf(moduleOf(path) ?? '.');
}

export function startsOf(units: readonly Unit[], constants: Constants, project: Project): Start[] {
  const builds = ownBuilds(units, project);
  const paths = [...project.features, ...units.map(({ path }) => path)];
  const glueIn = (path: string): string[] =>
    [
      ...project
        .peek(path)
        .replace(/<!--[\s\S]*?-->|^\s*(?:\/\/|#).*/gm, '')
        .matchAll(GLUE_SETTING),
    ]
      .flatMap(([, ...lists]) => lists.join('').match(/(?<![<\w/])[\p{L}$][\p{L}\d_.:/]*/gu) ?? [])
      .map(packageNamed);
  return [...new Set(paths.map((path) => homeOf(path, project)))].flatMap((home) => {
    const settings = [
      ...project.find(`${home}/src`, '*/resources/{cucumber,junit-platform}.properties'),
      ...builds.filter((path) => homeOf(path, project) === home),
    ].flatMap((path): Start | [] => {
      const glue = glueIn(path);
      return glue.length > 0 ? { path, named: glue, glue, features: [] } : [];
    });
    const setIn = (name: RegExp): string[] =>
      settings.flatMap(({ path, glue }) => (name.test(path) ? glue : []));
    // A system property that the build sets wins over an annotation.
    const overriding = setIn(/(?<!\.properties)$/);
    const classes = units
      .filter(({ path }) => homeOf(path, project) === home)
      .flatMap((unit) => startIn(unit, constants, setIn(/junit-platform\.properties$/)) ?? [])
      .map((start) => ({
        ...start,
        named: [...start.named, ...overriding],
        glue: [...start.glue, ...overriding],
      }));
    const [build] = project.named(BUILD_FILE, [home]);
    const hasCode = units.some(({ path }) => homeOf(path, project) === home);
    if (classes.length + settings.length === 0 && build && hasCode && builds.includes(build))
      return { path: build, named: [], glue: [''], features: [] };
    // Beside a runner class, the settings serve only a command line, which may name any feature.
    return classes.length > 0
      ? [...classes, ...settings.map((each) => ({ ...each, features: [HOLE] }))]
      : settings;
  });
}

function startIn(unit: Unit, constants: Constants, configured: string[]): Start | undefined {
  const { path, packageName, usages } = unit;
  const text = unit.text.replace(/^\s*(?:\/\/|\/?\*).*/gm, '');
  const textsOf = (annotation: RegExp, wanted: (name: string, usage: Usage) => boolean): string[] =>
    usages
      .filter(({ name }) => annotation.test(name))
      .flatMap((usage) =>
        usage.arguments
          .filter(({ name }) => wanted(name ?? 'value', usage))
          .flatMap(({ values }) => values.map((value) => constants.textOf(value, usage))),
      );
  const OPTIONS = /\bCucumber\.?Options$/;
  const option = (wanted: string): string[] => textsOf(OPTIONS, (name) => name === wanted);
  const parameter = (key: RegExp): string[] =>
    usages.flatMap((usage) => {
      const found = usage.arguments.find(({ code }) => key.test(code));
      const others = found ? usage.arguments.filter((each) => each !== found) : [];
      return others.flatMap(({ values }) => values.map((each) => constants.textOf(each, usage)));
    });
  const packages = (lists: string[]): string[] =>
    lists.flatMap((list) => list.split(',')).map(packageNamed);

  const given = packages([...option('glue'), ...parameter(/GLUE_PROPERTY_NAME$|"cucumber\.glue"/)]);
  const named = [...given, ...packages(option('extraGlue'))];
  const isOld = STARTS_JUNIT_4.test(text) || usages.some(({ name }) => OPTIONS.test(name));
  if (!isOld && named.length === 0 && !STARTS_PLATFORM.test(text) && !/\bcli\.Main\b/.test(text))
    return undefined;
  // JUnit 4 and TestNG start from the class's package, and the JUnit Platform from its settings.
  const fallback = isOld ? [packageName] : configured.length > 0 ? configured : [''];
  const features = [
    ...option('features'),
    ...textsOf(/Select(?:ClasspathResource|Directories|File)$/, (name) => name === 'value'),
    ...textsOf(/SelectPackages$/, () => true).map((name) => name.replaceAll('.', '/')),
  ];
  const tags = [...option('tags'), ...parameter(/FILTER_TAGS_PROPERTY_NAME$|\.filter\.tags"/)];
  const isOpen = HAS_MORE_OPTIONS.test(text);
  return {
    path,
    named,
    glue: [...named, ...(given.length > 0 ? [] : fallback), ...(isOpen ? [''] : [])],
    features: isOld && features.length === 0 ? [packageName.replaceAll('.', '/')] : features,
    tags: tags.flatMap((each) => (each ? `(${each})` : [])).join(' and '),
  };
}

/** A computed name may be any. */
function packageNamed(glue: string): string {
  if (glue.includes(HOLE) || glue.includes('$')) return '';
  return glue
    .trim()
    .replace(/^classpath:|^.*src[/.]test[/.](?:java|kotlin)/, '')
    .replaceAll('/', '.')
    .replace(/^\.+|\.+$/g, '');
}

export function isInGlue(packageName: string, glue: readonly string[]): boolean {
  return glue.some((name) => name === '' || `${packageName}.`.startsWith(`${name}.`));
}

/** False only for code in another module, where every dependency that may have steps is known. */
function mayDependOn(path: string, other: string, project: Project): boolean {
  const [home, far] = [path, other].map((each) => project.nearestWith(BUILD_FILE, each));
  if (!home || !far || home === far) return true;
  const { modules, libraries } = project.once(`class path ${home}`, () =>
    classPathOf(project.named(BUILD_FILE, [home]), project),
  );
  return (
    modules.some((module) => project.holds(module, other)) ||
    /srcDir|add-(?:test-)?source|[sS]ourceDirectory/.test(
      project
        .named(BUILD_FILE, [home])
        .map((each) => project.peek(each))
        .join(),
    ) ||
    libraries.some(({ group, name }) => !STEP_FREE_JVM.test(`${group}:${name}`))
  );
}

/** A feature that no start of its module names may be given to any of them. */
export function byGlue(
  starts: readonly Start[],
  units: readonly Unit[],
  project: Project,
): Pick<Runner, 'runsOf' | 'loadsBoth'> {
  const filesOf = (start: Start): Set<string> =>
    project.once(`glue ${start.path}`, () => {
      const inside = units.filter(
        ({ path, packageName }) =>
          isInGlue(packageName, start.glue) && mayDependOn(start.path, path, project),
      );
      // A class in the glue may run the lambdas of any other.
      const isCalled = ({ path, usages }: Unit): boolean =>
        usages.some(({ kind }) => kind === 'call') &&
        inside.some(({ text }) =>
          new RegExp(`\\b${posix.parse(path).name.replace(/\W/g, '.')}\\b`).test(text),
        );
      return new Set([...inside, ...units.filter(isCalled)].map(({ path }) => path));
    });
  const loads = (start: Start, path: string): boolean => filesOf(start).has(path);
  const runOf = (start: Start, isSure: boolean): Run => {
    const isWhole = start.glue.includes('');
    return {
      name: `the ${isWhole ? 'class path' : 'glue'} of ${start.path}`,
      hint: `add ${isWhole ? '' : 'its package to the glue, and '}its module to the dependencies`,
      isSure,
      loads: ({ path }) => loads(start, path),
    };
  };
  const names = ({ features }: Start, feature: string): boolean =>
    features.length === 0 ||
    features.some((each) => {
      const tail = each.replace(/^(?:classpath:|file:)?[./]*|\/$|(?::\d+)+$/g, '');
      return tail === '' || `/${feature}/`.includes(`/${tail}/`);
    });
  return {
    runsOf(holder) {
      const path = project.pathOf(holder.feature.path);
      const [own, naming] = project.once(`starts ${path}`, (): [Start[], Start[]] => {
        const all = starts.filter((each) => homeOf(each.path, project) === homeOf(path, project));
        return [all, all.filter((each) => names(each, path))];
      });
      const taking = naming.filter(({ tags }) => inScope({ scopes: [{ tags }] }, holder));
      return (taking.length > 0 ? taking : own).map((each) => runOf(each, taking.length > 0));
    },
    loadsBoth(path, other) {
      const [first = [], second = []] = [path, other].map((file) =>
        starts.filter((each) => loads(each, file)),
      );
      return first.length * second.length === 0 || first.some((each) => second.includes(each));
    },
  };
}
