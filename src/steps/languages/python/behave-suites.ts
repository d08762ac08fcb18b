/** Which files behave loads for the features beside a `steps` folder, and in which order. */
import { basename, dirname } from 'node:path';
import { groupBy } from '../../../support/collections.js';
import { isInside } from '../../../support/paths.js';
import type { Gap } from '../../definitions.js';
import type { PythonFile } from './files.js';
import { environmentBefore, type Link, type StepFiles, stepsFolderOf } from './imports.js';

const LOADER =
  /\b(?:import_module|__import__|load_step_modules|spec_from_file_location|load_source|load_module|run_path|run_module|exec_?file|(?<!\.)exec)\s*\(/;
/** Code that starts behave itself, with further folders. */
const OWN_START = /\b(?:load_step_definitions|extra_step_paths|steps_dir\s*=[^=])/;

export interface Load {
  /** Sorts as the files start to run: a place in the folder, then the offset of each import. */
  readonly turn: readonly number[];
  /** False for a file that only a branch or a function imports. */
  readonly certain: boolean;
}

export interface BehaveSuite {
  /** The absolute path of its `steps` folder. */
  readonly folder: string;
  readonly environment?: PythonFile;
  readonly loads: ReadonlyMap<PythonFile, Load>;
  /** Whether nothing but running the code could change the order of its files. */
  readonly ordered: boolean;
  /** The files that load modules by computed names, which may be any. */
  readonly loaders: readonly PythonFile[];
}

export function behaveSuites(stepFiles: StepFiles, nested: boolean): BehaveSuite[] {
  const starters = stepFiles.files.filter(
    ({ code }) => OWN_START.test(code.text) && /\bbehave\./.test(code.text),
  );
  return [...groupBy(stepFiles.files, stepsFolderOf)].flatMap(([folder, files]) =>
    folder && files.some(({ given }) => given) ? suiteOf(folder, stepFiles, nested, starters) : [],
  );
}

function suiteOf(
  folder: string,
  { files, links }: StepFiles,
  nested: boolean,
  starters: readonly PythonFile[],
): BehaveSuite {
  const inside = files.filter(({ absolute }) => isInside(folder, absolute));
  const own = inside.filter(({ absolute }) => dirname(absolute) === folder);
  const environment = inside
    .filter((file) => stepsFolderOf(file) === folder)
    .map(environmentBefore)[0];
  const loads = new Map<PythonFile, Load>();
  const doubtful: [PythonFile, number[]][] = [];
  let ordered = true;
  const load = (
    file: PythonFile,
    turn: number[],
    certain: boolean,
    running: PythonFile[] = [],
  ): void => {
    // A step file is run outside Python's modules, so a circle of imports runs it again.
    if (running[0] === file && running.length > 1) ordered = false;
    if (loads.has(file)) return;
    loads.set(file, { turn, certain });
    for (const [index, link] of (links.get(file) ?? []).entries()) {
      const next = [...turn, link.taken.statement.startIndex, index];
      if (link.certain) load(link.file, next, certain, [...running, file]);
      else doubtful.push([link.file, next]);
      if (!link.certain && !loads.has(link.file) && own.includes(link.file)) ordered = false;
    }
  };
  const first = [environment ?? [], own.sort((a, b) => (a.name < b.name ? -1 : 1))].flat();
  for (const [index, file] of first.entries()) load(file, [index], true);
  // With its folder on `sys.path`, a file goes by its bare name.
  const unfound = new Set([...loads.keys()].flatMap((file) => unfoundIn(file, links.get(file))));
  for (const file of inside) {
    if (nested || unfound.has(file.name)) doubtful.push([file, [first.length + doubtful.length]]);
  }
  for (const [file, turn] of doubtful) load(file, turn, false);
  const loaders = [...[...loads.keys()].filter(({ code }) => LOADER.test(code.text)), ...starters];
  const isEarly = ([file, turn]: [PythonFile, number[]]): boolean =>
    files.includes(file) &&
    !!loads.get(file)?.certain &&
    compareTurns(turn, loads.get(file)?.turn) < 0;
  ordered &&= loaders.length === 0 && !doubtful.some(isEarly);
  return { folder, environment, loads, ordered, loaders };
}

/** The file names that the imports with no link would mean. */
function unfoundIn(file: PythonFile, links?: readonly Link[]): string[] {
  const unfound =
    links && file.names.imports.filter((each) => !links.some(({ taken }) => taken === each));
  return (unfound ?? []).map(({ module }) => `${module}.py`);
}

/** What is never loaded comes last. */
export function compareTurns(
  a: readonly number[] = [Infinity],
  b: readonly number[] = [Infinity],
): number {
  const index = a.findIndex((each, at) => each !== b[at]);
  return index < 0 ? a.length - b.length : (a[index] ?? 0) - (b[index] ?? -1);
}

/** Whether a run of `suite` may have the steps of a file. */
export function mayLoad(
  suite: BehaveSuite,
  file: PythonFile,
  all: readonly BehaveSuite[],
): boolean {
  if (suite.loads.has(file) || suite.loaders.length > 0) return true;
  if (all.some(({ loads, folder }) => loads.has(file) || isInside(folder, file.absolute)))
    return false;
  // It was given from elsewhere, or for `behave --stage`, so something that we cannot see loads it.
  return (
    !isInside(dirname(suite.folder), file.absolute) ||
    basename(dirname(file.absolute)).endsWith('_steps')
  );
}

/** A file that is there to load steps by computed names, when none were read that it could mean. */
export function loaderGaps(suite: BehaveSuite, defining: readonly PythonFile[]): Gap[] {
  if (defining.some((file) => !suite.loads.has(file))) return [];
  const isForSteps = (file: PythonFile): boolean =>
    dirname(file.absolute) === suite.folder ||
    (file === suite.environment && /["'./]steps\b/.test(file.code.text));
  return suite.loaders
    .filter((file) => !defining.includes(file) && isForSteps(file))
    .map(({ code: { path } }) => ({
      path,
      origin: `the modules that ${path} loads as it runs`,
      hint: 'add their folder with another --step-definitions',
    }));
}
