import { settingsIn } from '../../../support/python-requirements.js';
import type { StepCode } from '../../definitions.js';
import type { CodeFile, Project } from '../reader.js';
import { withParser } from '../tree-sitter.js';
import { behaveRunner } from './behave.js';
import { settledDefinitions } from './behave-patterns.js';
import { behaveSuites, loaderGaps } from './behave-suites.js';
import { PythonFiles } from './files.js';
import { stepFiles } from './imports.js';
import { importedLibraries, requiredLibraries } from './libraries.js';
import { readModule } from './module.js';
import { pytestRunner, testModules } from './pytest-bdd.js';
import { configuredPlugins } from './pytest-plugins.js';
import { behaveSettings } from './settings.js';
import { Wrappers } from './wrappers.js';

export function readSteps(given: readonly CodeFile[], project: Project): Promise<StepCode> {
  return withParser('python', (parse) => stepCodeOf(new PythonFiles(given, project, parse)));
}

function stepCodeOf(python: PythonFiles): StepCode {
  const { cwd } = python.project;
  const settings = settingsIn(new Set(python.given.flatMap((file) => python.foldersAbove(file))));
  const plugins = configuredPlugins(python, settings);
  const found = stepFiles(python, [...plugins.files, ...testModules(python)]);
  const wrappers = new Wrappers();
  const modules = new Map(found.files.map((file) => [file, readModule(file, wrappers)]));
  const behave = behaveSettings(settings);
  const suites = behaveSuites(found, behave.nested);
  const definitions = settledDefinitions(modules, suites, behave);
  const defining = found.files.filter((file) => definitions.get(file)?.length);
  const bindings = new Map(Array.from(modules, ([file, module]) => [file, module.bindings]));
  const forPytest = found.files.filter(({ names }) => names.importsFrom('pytest_bdd'));
  const forBehave = found.files.filter(
    (file) =>
      !forPytest.includes(file) &&
      (file.names.importsFrom('behave') || suites.some(({ loads }) => loads.has(file))),
  );
  return {
    definitions: [...definitions.values()].flat(),
    runners: [
      behaveRunner(suites, definitions, behave, cwd),
      pytestRunner(found, bindings, plugins.files, settings, cwd),
    ],
    gaps: [
      ...found.gaps,
      ...plugins.gaps,
      ...importedLibraries(forBehave, python),
      ...requiredLibraries(forPytest, python),
      ...suites.flatMap((suite) => loaderGaps(suite, defining)),
    ],
  };
}
