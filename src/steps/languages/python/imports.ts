/** Which imports bring in step definitions, and which of those lead to code that is not at hand. */
import { basename, dirname, join } from 'node:path';
import { isInside } from '../../../support/paths.js';
import { type Gap, HOLE } from '../../definitions.js';
import { onTheWayToSteps } from '../import-ways.js';
import { possibleLibrary } from '../reader.js';
import { STEP_FREE_PYTHON } from '../step-free.js';
import { positionOf } from '../tree-nodes.js';
import { type PythonFile, type PythonFiles, submodule } from './files.js';
import { type Import, mentionsIn } from './names.js';
import { textOf, textsOf } from './values.js';

const NAMED_FOR_STEPS =
  /(?:^|[._])(?:steps|step_?defs?|step_?definitions?|step_?lib(?:rary)?)\d*(?:$|[._])/i;
const NAMED_FOR_RUNNER = /behav|bdd|gherkin|(?:^|[._])step(?:$|[._])/i;
const MAY_DEFINE_STEPS =
  /\b(?:import|from) +(?:behave|pytest_bdd)\b|^\s*@(?:\w+\.)*(?:given|when|then|step)\(/im;
const IMPORTS_STEPS = /^(?:from|import) .*steps/im;

/** One file that an import runs. */
export interface Link {
  readonly file: PythonFile;
  readonly taken: Import;
  readonly isPlugin: boolean;
  /** Whether it is sure to run, and to mean this file. */
  readonly certain: boolean;
}

export interface StepFiles {
  /** Those that were given, and then those that the runner would load with them. */
  readonly files: readonly PythonFile[];
  /** What they import, and what the files between them do. */
  readonly links: ReadonlyMap<PythonFile, readonly Link[]>;
  readonly gaps: readonly Gap[];
}

/** The folder named `steps` that holds a file, within its project. */
export function stepsFolderOf(file: PythonFile): string | undefined {
  return file.files.foldersAbove(file).find((folder) => basename(folder) === 'steps');
}

/** The `environment.py` that behave runs before a file. */
export function environmentBefore(file: PythonFile): PythonFile | undefined {
  return file.files.at(join(stepsFolderOf(file) ?? dirname(file.absolute), '..', 'environment.py'));
}

/** The files that an import runs: the packages on its way, and last the one that it names. */
export function filesOf({ module, member }: Import, importer: PythonFile): PythonFile[] {
  const { files } = importer;
  const named = [module, ...(member && member !== '*' ? [submodule(module, member)] : [])];
  const found = named.flatMap((name) => files.module(name, importer) ?? []);
  const packages = Array.from(module.matchAll(/(?<=\w)\./g), ({ index }) =>
    files.module(module.slice(0, index), importer),
  ).filter(
    (file): file is PythonFile =>
      !!file && !!found[0] && isInside(dirname(file.absolute), found[0].absolute),
  );
  const listed = member === '*' && found[0] ? listedIn(found[0]) : [];
  return [...packages, ...listed, ...found];
}

/** The submodules that a `*` takes from a package: those in its `__all__`, or any if that is computed. */
function listedIn(file: PythonFile): PythonFile[] {
  const binding =
    file.name === '__init__.py' &&
    file.code.text.includes('__all__') &&
    file.names.memberOf('__all__');
  if (!binding) return [];
  const listed = binding.kind === 'value' ? textsOf({ file, node: binding.node }) : [];
  const isComputed = listed.length === 0 || listed.join().includes(HOLE);
  const names = isComputed
    ? file.files.project
        .namesIn(dirname(file.absolute))
        .flatMap((name) => /^(?!__)\w+(?=(?:\.py)?$)/.exec(name) ?? [])
    : listed;
  return names.flatMap((name) => file.files.module(`.${name}`, file) ?? []);
}

export function stepFiles(python: PythonFiles, loaded: readonly PythonFile[]): StepFiles {
  const files = new Set([...python.given, ...loaded]);
  const links = new Map<PythonFile, Link[]>();
  const gaps: Gap[] = [];
  const linksOf = (file: PythonFile): Link[] => {
    const own = links.get(file) ?? findLinks(file);
    links.set(file, own);
    return own;
  };
  // To behave, any import on the way to steps loads them.
  const ways = onTheWayToSteps(
    python.given
      .filter(({ names }) => !names.importsFrom('pytest_bdd'))
      .flatMap((file) => [file, environmentBefore(file) ?? []].flat())
      .map(({ code }) => code.path),
    (path) => python.importedPaths(path),
    (path) => MAY_DEFINE_STEPS.test(python.project.peek(path)),
  );
  const passThrough = (file: PythonFile): void => {
    if (MAY_DEFINE_STEPS.test(file.code.text)) files.add(file);
    if (files.has(file) || links.has(file)) return;
    for (const { file: next } of linksOf(file)) {
      const { text } = next.code;
      if (
        ways.has(next.code.path) ||
        next.name === '__init__.py' ||
        IMPORTS_STEPS.test(text) ||
        MAY_DEFINE_STEPS.test(text)
      )
        passThrough(next);
    }
  };
  const folders = new Set<string>();
  for (const file of files) {
    const isPytest = file.names.importsFrom('pytest_bdd');
    const folder = file.given && !isPytest && stepsFolderOf(file);
    const beside =
      folder && !folders.has(folder)
        ? python.project
            .namesIn(folder)
            .filter((name) => /^[^.].*\.py$/.test(name))
            .sort()
            .map((name) => join(folder, name))
        : [];
    if (folder) folders.add(folder);
    const conftests = isPytest
      ? python.foldersAbove(file).map((each) => join(each, 'conftest.py'))
      : [];
    const others = [...beside, ...conftests].map((path) => python.at(path));
    for (const each of [file.given && environmentBefore(file), ...others])
      if (each) files.add(each);

    for (const taken of [...file.names.imports, ...pluginsOf(file)]) {
      const { module, member, statement } = taken;
      // pytest-bdd's steps are fixtures, which only `*` and plugins carry to another module.
      if ((isPytest && member !== '*') || module.includes(HOLE)) continue;
      const found = filesOf(taken, file);
      const wanted = bringsSteps(taken, file);
      const last = found.at(-1);
      if (last && (wanted || IMPORTS_STEPS.test(last.code.text))) files.add(last);
      if (!isPytest) found.forEach(passThrough);
      if (wanted && !last && !python.holdsPackage(module))
        gaps.push(possibleLibrary(module, file.code.path, positionOf(statement)));
    }
    linksOf(file);
  }
  return { files: [...files], links, gaps };
}

function findLinks(importer: PythonFile): Link[] {
  const plugins = pluginsOf(importer);
  return [...importer.names.imports, ...plugins].flatMap((taken) => {
    const { module, member, statement } = taken;
    const found = filesOf(taken, importer);
    // A bare name may mean a library that is already loaded.
    const isBare = !module.includes('.') && (!member || STEP_FREE_PYTHON.test(module));
    const certain = found.length > 0 && !isBare && statement.parent?.type === 'module';
    // A `*` takes nothing from the packages on its way.
    return found.map((file) => ({
      file,
      taken: file === found.at(-1) ? taken : { module, statement },
      isPlugin: file === found.at(-1) && plugins.includes(taken),
      certain: certain && (file === found.at(-1) || file.name === '__init__.py'),
    }));
  });
}

/** pytest takes all that the modules of `pytest_plugins` hold. A computed name holds `HOLE`. */
export function pluginsOf(file: PythonFile): Import[] {
  const binding = file.names.memberOf('pytest_plugins');
  if (!binding) return [];
  const node = binding.kind === 'value' ? binding.node : file.root;
  const modules =
    node.type === 'string' ? textOf({ file, node }).split(',') : textsOf({ file, node });
  if (/\bpytest_plugins\.\w+\(/.test(file.code.text)) modules.push(HOLE);
  return modules.map((module) => ({
    module: /^[\w.]+$/.test(module) ? module : HOLE,
    member: '*',
    statement: node,
  }));
}

/** An import for the sake of steps takes everything, is named for them, or is there to be run. */
function bringsSteps(
  { module, member, alias, statement }: Import,
  { code, root }: PythonFile,
): boolean {
  if (STEP_FREE_PYTHON.test(module)) return false;
  if (!alias || NAMED_FOR_STEPS.test(module)) return true;
  const lineEnd = code.text.indexOf('\n', statement.endIndex);
  const excused = /#\s*(?:noqa\s*$|noqa:.*F401|pylint:.*unused-import)/im.test(
    code.text.slice(statement.startIndex, lineEnd < 0 ? undefined : lineEnd),
  );
  const name = `${module}.${member ?? ''}`;
  if (!excused && !NAMED_FOR_STEPS.test(name) && !NAMED_FOR_RUNNER.test(name)) return false;
  return mentionsIn(root, (text) => text === alias).length === 0;
}
