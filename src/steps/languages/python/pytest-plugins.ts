/** The plugins that pytest loads because of a project's settings and requirements. */
import type { Gap } from '../../definitions.js';
import { possibleLibrary } from '../reader.js';
import { STEP_FREE_PYTHON } from '../step-free.js';
import type { PythonFile, PythonFiles } from './files.js';

const NAMED = /(?:(?<=[\s"'])(?<!mkdir )-p[\s"',]*(?!no:)|PYTEST_PLUGINS[\s=:"']+)([\w.,]+)/g;
/** Up to the next table, or the end of a list in `setup.py`. */
const ENTRY_POINTS = /pytest11["']?\]?[\s:=[]*([^[\]]*)/g;
const ENTRY_POINT = /=[ "']*([\w.]+)/g;
/** Once such a package is installed, pytest loads it unasked. */
const PACKAGE = /\bpytest[-_]bdd(?:[-_][a-z]+)+\b(?![./]\w)/gi;
const ONLY_TOOLS = /report|html|allure|[-_](?:ng|md|context|wrappers)$/i;

export function configuredPlugins(
  python: PythonFiles,
  settings: string,
): { files: PythonFile[]; gaps: Gap[] } {
  const users = python.given.filter(({ names }) => names.importsFrom('pytest_bdd'));
  const [user] = users;
  if (!user) return { files: [], gaps: [] };
  const captured = (text: string, pattern: RegExp): string[] =>
    Array.from(text.matchAll(pattern), ([, part = '']) => part);
  const packages = (settings.match(PACKAGE) ?? []).filter((name) => !ONLY_TOOLS.test(name));
  const modules = new Set([
    ...captured(settings, NAMED).flatMap((list) => list.split(',')),
    ...captured(settings, ENTRY_POINTS).flatMap((list) => captured(list, ENTRY_POINT)),
    ...packages.map((name) => name.toLowerCase().replaceAll('-', '_')),
  ]);
  const named = [...modules].filter((name) => /^\w/.test(name));
  const filesOf = (name: string): PythonFile[] =>
    users.flatMap((each) => python.module(name, each) ?? []);
  return {
    files: [...new Set(named.flatMap(filesOf))],
    gaps: named
      .filter((name) => !STEP_FREE_PYTHON.test(name) && !ONLY_TOOLS.test(name))
      .filter((name) => filesOf(name).length === 0 && !python.holdsPackage(name))
      .map((name) => possibleLibrary(name, user.code.path)),
  };
}
