/** pytest-bdd's steps are fixtures: a scenario has those that pytest shows to its test module. */
import { dirname, posix, resolve, sep } from 'node:path';
import type { Feature } from '../../../suite/feature.js';
import { oldPytestName } from '../../../suite/old-pytest-names.js';
import { isInside, realPath, slashed } from '../../../support/paths.js';
import { releaseIn } from '../../../support/python-requirements.js';
import { compareText } from '../../../support/text.js';
import { type Gap, HOLE, type Runner, type StepDefinition } from '../../definitions.js';
import type { PythonDefinition } from './definition.js';
import type { Call } from './expressions.js';
import { follow } from './expressions.js';
import type { PythonFile, PythonFiles } from './files.js';
import { pluginsOf, type StepFiles } from './imports.js';
import { textOf } from './values.js';

const TEST_MODULE = /^test_|_test\.py$/;
/** Code that brings in fixtures in a way that cannot be followed. */
const ADDS_FIXTURES =
  /\b(?:globals|locals|vars)\(\)\s*(?:\[|\.update)|\bexec\(|\bsys\.modules\b|\bpluginmanager\.(?:register|import_plugin|consider)/;
const DOUBT = {
  release: 'pytest-bdd 4 or older',
  hint: 'from 5 on, values take the place of <placeholders> first; name your release of pytest-bdd in your requirements',
};
const PLUGIN = 1;
/** Nearer than any `conftest.py`, whose nearness grows with the length of its path. */
const OWN_MODULE = 1_000_000;

/** One feature file or folder in a call of `scenario` or `scenarios`. */
export interface Binding {
  /** Absent when it is computed. */
  readonly path?: string;
  /** Whether `path` is whole, and starts from the module's folder. */
  readonly exact: boolean;
  /** Absent for all of them. */
  readonly scenario?: string;
}

/** A test module. */
interface Binder {
  readonly bindings: readonly Binding[];
  readonly folder: string;
  /** False where another module may be the one that runs its scenarios. */
  readonly collected: boolean;
  /** How near each file of steps is, by its path. A nearer one overrides. */
  readonly view: ReadonlyMap<string, number>;
  readonly seesAll: boolean;
}

export function bindingsIn({ at, name, positional, keywords }: Call): Binding[] {
  const isOne = name === 'scenario';
  const title = isOne ? textOf(positional[1] ?? keywords.get('scenario_name')) : HOLE;
  const scenario = title.includes(HOLE) ? undefined : title;
  const paths = isOne ? [positional[0] ?? keywords.get('feature_name')] : positional;
  // A function binds for whichever module calls it.
  if (paths.length === 0 || at.file.names.functionsAround(at.node).length > 0)
    return [{ exact: false }];
  return paths.map((argument) => {
    const path = textOf(argument);
    if (!path.includes(HOLE)) return { path, exact: !keywords.has('features_base_dir'), scenario };
    // As in `str(HERE / "a.feature")`.
    const code = argument ? follow(argument).node.text : '';
    return {
      path: /(?<!\+\s*)["'/]([\w -]+\.feature)["'][\s)]*$/.exec(code)?.[1],
      exact: false,
      scenario,
    };
  });
}

/** The project's tests that use pytest-bdd. Any of them may bind a feature, and bring its own steps. */
export function testModules(python: PythonFiles): PythonFile[] {
  const { project } = python;
  const users = python.given.filter(({ names }) => names.importsFrom('pytest_bdd'));
  return [...new Set(users.flatMap((file) => python.foldersAbove(file).slice(-1)))]
    .flatMap((top) => project.find(top, '**/{test_*,*_test}.py'))
    .filter((path) => /^(?:from|import) pytest_bdd\b|^@?scenarios?\(/m.test(project.peek(path)))
    .flatMap((path) => python.at(resolve(project.cwd, path)) ?? []);
}

export function pytestRunner(
  stepFiles: StepFiles,
  bindings: ReadonlyMap<PythonFile, readonly Binding[]>,
  configured: readonly PythonFile[],
  settings: string,
  cwd: string,
): Runner {
  const { binders, strays } = bindersOf(stepFiles, bindings, configured);
  const doubts = new Map(strays.map(({ code: { path } }) => [path, strayModule(path)]));
  const release = releaseIn(settings, 'pytest[-_]bdd', '5');
  const hasBase = settings.includes('bdd_features_base_dir');
  const known = new Map<Feature, { binder: Binder; binding: Binding }[]>();
  const boundBy = (feature: Feature): { binder: Binder; binding: Binding }[] => {
    const path = resolve(cwd, feature.path);
    const found =
      known.get(feature) ??
      binders.flatMap((binder) =>
        binder.bindings
          .filter((binding) => mayBind(binding, hasBase ? undefined : binder.folder, path))
          .map((binding) => ({ binder, binding })),
      );
    known.set(feature, found);
    return found;
  };
  return {
    name: 'pytest-bdd',
    fillsBackgrounds: true,
    ...(release !== 'new' && {
      oldRelease: { textOf: ({ text }) => text, doubt: release ? undefined : DOUBT },
    }),
    oldName: {
      of: oldPytestName,
      // Only indented text proves that pytest-bdd is older than 8.
      isSure: (step) => step.arguments.some((each) => each.kind === 'docstring' && each.indented),
    },
    sees({ path, local }: PythonDefinition, { feature, block }) {
      const own = boundBy(feature).filter(
        ({ binding: { scenario } }) =>
          !scenario || block.kind !== 'scenario' || scenario === block.name,
      );
      // With no module that is sure to run a scenario, any might.
      if (local || !own.some(({ binder, binding }) => binder.collected && binding.path))
        return true;
      return own.some(({ binder }) => binder.seesAll || binder.view.has(path));
    },
    doubtAbout: ({ path }) => doubts.get(path),
    rank(matching, feature) {
      const all = boundBy(feature);
      const named = all.filter(({ binding }) => binding.path);
      const views = [...new Set((named.length > 0 ? named : all).map(({ binder }) => binder.view))];
      const nearness = ({ path }: StepDefinition): number =>
        views.length > 0
          ? Math.max(...views.map((view) => view.get(path) ?? 0))
          : unboundNearness(resolve(cwd, path), resolve(cwd, feature.path));
      // Of one module's fixtures, pytest takes the last by name.
      const fixtureName = ({ type, pattern }: StepDefinition): string =>
        `${type ?? '*'}_${pattern}`;
      return matching.toSorted(
        (a, b) =>
          Math.ceil(nearness(b)) - Math.ceil(nearness(a)) ||
          compareText(fixtureName(b), fixtureName(a)) ||
          nearness(b) - nearness(a) ||
          compareText(a.path, b.path) ||
          b.line - a.line,
      );
    },
  };
}

function strayModule(path: string): Gap {
  return {
    path,
    origin: `${path}, which pytest loads only if its command line names it with -p`,
    hint: `name ${path} in pytest_plugins, or import * from it`,
  };
}

/** For a feature that no module is known to bind: how many folders a file shares with it. */
function unboundNearness(file: string, feature: string): number {
  const folders = feature.split(sep);
  return file.split(sep).findIndex((folder, index) => folder !== folders[index]);
}

function mayBind({ path, exact }: Binding, folder: string | undefined, feature: string): boolean {
  if (path === undefined) return true;
  if (exact && folder) return isInside(realPath(resolve(folder, path)), realPath(feature));
  const tail = posix.normalize(slashed(path)).replace(/^(?:\.\.?(?:\/|$))+|\/$/g, '');
  return tail === '' || `${slashed(feature)}/`.includes(`/${tail}/`);
}

/** `strays` are the modules that nothing imports, and that are no tests. */
function bindersOf(
  { files, links }: StepFiles,
  bindings: ReadonlyMap<PythonFile, readonly Binding[]>,
  configured: readonly PythonFile[],
): { binders: Binder[]; strays: PythonFile[] } {
  const imported = new Set([...links.values()].flat().map(({ file }) => file));
  const conftests = files.filter(({ name }) => name === 'conftest.py');
  const shared = files.filter(
    (file) =>
      !conftests.includes(file) && !TEST_MODULE.test(file.name) && !bindings.get(file)?.length,
  );
  const anyPlugin = files.some((file) =>
    pluginsOf(file).some(({ module }) => module.includes(HOLE)),
  );
  const plugins = [
    ...[...links.values()]
      .flat()
      .filter(({ isPlugin }) => isPlugin)
      .map(({ file }) => file),
    ...configured,
    ...(anyPlugin ? shared : []),
  ];
  const strays = shared.filter((file) => !imported.has(file));
  const binders = files.flatMap((file) => {
    const own = bindings.get(file) ?? [];
    if (own.length === 0) return [];
    const above = conftests.filter(({ absolute }) => isInside(dirname(absolute), file.absolute));
    const isNear = ({ absolute }: PythonFile): boolean =>
      !absolute.includes('site-packages') &&
      [file, ...above].some((each) => isInside(dirname(each.absolute), absolute));
    // What was given from elsewhere, and nothing imports, is taken for an installed plugin.
    const installed = shared.filter((each) => each.given && !imported.has(each) && !isNear(each));
    const view = new Map<string, number>();
    let seesAll = false;
    const show = (shown: PythonFile, nearness: number): void => {
      if ((view.get(shown.code.path) ?? 0) >= nearness) return;
      view.set(shown.code.path, nearness);
      seesAll ||= ADDS_FIXTURES.test(shown.code.text);
      for (const { file: other, taken, isPlugin } of links.get(shown) ?? []) {
        if (taken.member === '*' && !isPlugin) show(other, Math.ceil(nearness) - 0.5);
      }
    };
    show(file, OWN_MODULE);
    for (const each of above) show(each, PLUGIN + each.absolute.length);
    for (const each of [...plugins, ...installed]) show(each, PLUGIN);
    const collected =
      TEST_MODULE.test(file.name) || (!imported.has(file) && !conftests.includes(file));
    return { bindings: own, folder: dirname(file.absolute), collected, view, seesAll };
  });
  return { binders, strays };
}
