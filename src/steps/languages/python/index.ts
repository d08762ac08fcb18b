import type { Gap, StepCode, StepDefinition } from '../../definitions.js';
import type { CodeFile, Project } from '../reader.js';
import { isInText } from '../tree-nodes.js';
import { withParser } from '../tree-sitter.js';
import { unparsedDefinitions } from '../unparsed.js';
import { behaveRunner } from './behave.js';
import { settledDefinitions } from './behave-patterns.js';
import { behaveSuites, loaderGaps } from './behave-suites.js';
import { type PythonFile, PythonFiles } from './files.js';
import { stepFiles } from './imports.js';
import { readModule } from './module.js';
import { pytestRunner } from './pytest-bdd.js';
import { behaveSettings, settingsOf } from './settings.js';
import { Wrappers } from './wrappers.js';

const LOOKS_DEFINED = /^\s*@(?:given|when|then|step)\(/i;

export function readSteps(given: readonly CodeFile[], project: Project): Promise<StepCode> {
  return withParser('python', (parse) => stepCodeOf(new PythonFiles(given, project, parse)));
}

function stepCodeOf(python: PythonFiles): StepCode {
  const { cwd } = python.project;
  const found = stepFiles(python);
  const wrappers = new Wrappers();
  const modules = new Map(found.files.map((file) => [file, readModule(file, wrappers)]));
  const settings = settingsOf(python);
  const behave = behaveSettings(settings);
  const suites = behaveSuites(found, behave.nested);
  const definitions = settledDefinitions(modules, suites, behave);
  const defining = found.files.filter((file) => definitions.get(file)?.length);
  const bindings = new Map(Array.from(modules, ([file, module]) => [file, module.bindings]));
  return {
    definitions: [...definitions.values()].flat(),
    runners: [
      behaveRunner(suites, definitions, behave, cwd),
      pytestRunner(found, bindings, settings, cwd),
    ],
    gaps: [
      ...found.gaps,
      ...suites.flatMap((suite) => loaderGaps(suite, defining)),
      ...[...definitions].flatMap(([file, own]) => lostTo(file, own)),
    ],
  };
}

/** The definitions that a syntax error hides. */
function lostTo({ code, root }: PythonFile, found: readonly StepDefinition[]): Gap[] {
  if (!root.hasError) return [];
  const lines = new Set(found.map(({ line }) => line));
  const looksDefined = (line: string): boolean => LOOKS_DEFINED.test(line);
  return unparsedDefinitions(code, looksDefined, lines, (offset) => isInText(root, offset));
}
