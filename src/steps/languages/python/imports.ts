/** Which imports bring in step definitions, and which of those lead to code that is not at hand. */
import { dirname, join, sep } from 'node:path';
import { isFile } from '../../../support/paths.js';
import type { Gap } from '../../definitions.js';
import { missingLibrary } from '../reader.js';
import { positionOf } from '../tree-nodes.js';
import { type PythonFile, type PythonFiles, submodule } from './files.js';
import { type Import, mentionsIn } from './names.js';
import { textOf, textsOf } from './values.js';

/** The runners, and libraries that test code often imports whole although they define no steps. */
const STEPLESS = new Set(
  `__future__ _pytest abc allure appium argparse assertpy asyncio behave collections compare ctypes
  dataclasses datetime decimal django doublex ensure enum expects flask fractions functools glob grappa
  hamcrest helium httpx hypothesis io itertools json locale logging math matplotlib mock mockito nose numpy
  operator os pandas parse parse_type pathlib playwright pprint pyautogui pydantic pyparsing pyshould pyspark
  pytest pytest_bdd pytester random re readline requests scipy selene selenium should_dsl shutil socket
  splinter sqlalchemy stat string struct subprocess sure sympy sys tempfile threading time tkinter types
  typing unittest urllib uuid yaml`.split(/\s+/),
);
const NAMED_FOR_STEPS =
  /(?:^|[._])(?:steps|step_?defs?|step_?definitions?|step_?lib(?:rary)?)\d*(?:$|[._])/i;
const NAMED_FOR_RUNNER = /behav|bdd|gherkin|(?:^|[._])step(?:$|[._])/i;
const MAY_DEFINE_STEPS =
  /\b(?:import|from) +(?:behave|pytest_bdd)\b|^\s*@(?:\w+\.)*(?:given|when|then|step)\(|^(?:from|import) .*steps/im;

export interface StepFiles {
  /** Those that were given, and then those that the runner would load with them. */
  readonly files: readonly PythonFile[];
  readonly gaps: readonly Gap[];
}

/** The `environment.py` that behave runs before a file. */
export function environmentBefore(file: PythonFile): PythonFile | undefined {
  const path = environmentOf(file.files.absolute(file));
  return path ? file.files.at(path) : undefined;
}

/** The files that an import runs: its module, and the submodule that it takes. */
export function filesOf({ module, member }: Import, importer: PythonFile): PythonFile[] {
  const names = member && member !== '*' ? [submodule(module, member), module] : [module];
  return names.flatMap((name) => importer.files.module(name, importer) ?? []);
}

export function stepFiles(project: PythonFiles): StepFiles {
  const files = new Set(project.given);
  const gaps: Gap[] = [];
  for (const file of files) {
    const isPytest = file.names.importsFrom('pytest_bdd');
    const conftests = isPytest
      ? project.foldersAbove(file).map((folder) => project.at(join(folder, 'conftest.py')))
      : [];
    for (const each of [file.given && environmentBefore(file), ...conftests])
      if (each) files.add(each);

    for (const taken of [...file.names.imports, ...plugins(file)]) {
      const { module, member, statement } = taken;
      const found = filesOf(taken, file);
      const wanted = bringsSteps(taken, file);
      // pytest-bdd's steps are fixtures, which only `*` and plugins carry to another module.
      if (isPytest && member !== '*') continue;
      for (const each of found)
        if (wanted || MAY_DEFINE_STEPS.test(each.code.text)) files.add(each);
      if (wanted && found.length === 0 && !project.holdsPackage(module)) {
        gaps.push(missingLibrary(module, file.code.path, positionOf(statement)));
      }
    }
  }
  return { files: [...files], gaps };
}

/** pytest takes all that the modules of `pytest_plugins` hold. */
function plugins(file: PythonFile): Import[] {
  const binding = file.names.memberOf('pytest_plugins');
  if (binding?.kind !== 'value') return [];
  const value = { file, node: binding.node };
  const modules = value.node.type === 'string' ? [textOf(value)] : textsOf(value);
  return modules
    .filter((module) => /^[\w.]+$/.test(module))
    .map((module) => ({ module, member: '*', statement: value.node }));
}

/** An import for the sake of steps takes everything, is named for them, or is there to be run. */
function bringsSteps(
  { module, member, alias, statement }: Import,
  { code, root }: PythonFile,
): boolean {
  if (STEPLESS.has(module.split('.')[0] ?? '')) return false;
  if (!alias || NAMED_FOR_STEPS.test(module)) return true;
  const lineEnd = code.text.indexOf('\n', statement.endIndex);
  const excused = /#\s*(?:noqa\s*$|noqa:.*F401|pylint:.*unused-import)/im.test(
    code.text.slice(statement.startIndex, lineEnd < 0 ? undefined : lineEnd),
  );
  const name = `${module}.${member ?? ''}`;
  if (!excused && !NAMED_FOR_STEPS.test(name) && !NAMED_FOR_RUNNER.test(name)) return false;
  return mentionsIn(root, (text) => text === alias).length === 0;
}

/** The `environment.py` beside the `steps` folder that holds `file`. */
function environmentOf(file: string): string | undefined {
  const steps = file.lastIndexOf(`${sep}steps${sep}`);
  const suite = steps >= 0 ? file.slice(0, steps + 1) : dirname(dirname(file));
  const environment = join(suite, 'environment.py');
  return isFile(environment) ? environment : undefined;
}
