/** The libraries that may add steps, though nothing says that they do. */
import type { Gap } from '../../definitions.js';
import { possibleLibrary } from '../reader.js';
import { STEP_FREE_PYTHON } from '../step-free.js';
import type { PythonFile, PythonFiles } from './files.js';

const REQUIREMENTS = /requirements.*\.(?:txt|in)$/;
const SETTINGS = /^(?:pyproject\.toml|setup\.py|Pipfile)$/;
const REQUIREMENT = /^(?:-e +)?(?:\w+\+\S*\/)?([a-z][\w.-]*)/gim;

/** To behave, any import registers the steps of what it runs. */
export function importedLibraries(files: readonly PythonFile[], python: PythonFiles): Gap[] {
  const paths = new Set(files.map(({ code }) => code.path));
  for (const path of paths) for (const each of python.importedPaths(path)) paths.add(each);
  return [...paths].flatMap((path) =>
    python
      .unreadImports(path)
      .filter((name) => !STEP_FREE_PYTHON.test(name))
      .map((name) => possibleLibrary(name.replace(/(?<=\w)\..*/, ''), path)),
  );
}

/** pytest loads every installed plugin, whatever its name. */
export function requiredLibraries(users: readonly PythonFile[], python: PythonFiles): Gap[] {
  const { project } = python;
  const folders = project.above(...users.map(({ code }) => code.path));
  const lists = [
    ...project.named(REQUIREMENTS, folders),
    ...folders.flatMap((folder) => project.find(`${folder}/requirements`, '*.{txt,in}')),
    ...project.named(SETTINGS, folders),
  ];
  return lists.flatMap((path) =>
    listsIn(path, project.peek(path))
      // What an application needs in order to run is no plugin.
      .filter((names) => /test|dev/.test(path) || names.some((name) => /^pytest/.test(name)))
      .flat()
      .filter((name) => {
        const module = name.replaceAll('-', '_');
        return !STEP_FREE_PYTHON.test(module) && !python.holdsPackage(module);
      })
      .map((name) => possibleLibrary(name, path)),
  );
}

function listsIn(path: string, whole: string): string[][] {
  const text = whole.replace(/(?:^|\s)#.*/g, '');
  const namesIn = (list: string, pattern: RegExp): string[] =>
    Array.from(list.matchAll(pattern), ([, name = '']) => name);
  if (/\.(?:txt|in)$/.test(path)) return [namesIn(text, REQUIREMENT)];
  const tables = text.match(/(?<=^\[(?:.*poetry.*dependencies|.*packages)\])(?:\s*\n[^[\n].*)+/gm);
  const arrays = text.match(/\[(?:\s*(?:"[^"\n]*"|'[^'\n]*'|\{.*?\})\s*,?)+\s*\]/g);
  return [
    ...(tables ?? []).map((table) => namesIn(table, REQUIREMENT)),
    ...(arrays ?? [])
      .filter((array) => /["']pytest[-_]/.test(array))
      .map((array) => namesIn(array, /[[,]\s*["']([a-z][\w.-]*)/gi)),
  ];
}
