/** Whether a module that was not read may define steps, though its name says nothing of them. */
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { isLockedWithoutRunner, type LockFormat } from '../lock-files.js';
import type { Project } from '../reader.js';
import { STEP_FREE_JAVASCRIPT } from '../step-free.js';
import { IS_CODE, importedFile, importedNames } from './sources.js';

const DATA = /\.(?:json|ya?ml|s?css)$/;
const RUNNERS = /cucumber|playwright-bdd/;
const LOCKS: LockFormat = {
  files: /^(?:package-lock\.json|yarn\.lock|pnpm-lock\.yaml)$/,
  entry: /(?:"[^"\n]*node_modules\/|^ {0,2}["'/]?(?=@?[\w./-]+@))(@?[\w./-]+)(?:": *\{|@)/m,
  runners: RUNNERS,
};

export function mayHaveSteps(
  name: string,
  importer: string,
  read: readonly string[],
  project: Project,
): boolean {
  // A file that is not there is made by a build.
  if (name.startsWith('.'))
    return (
      !DATA.test(name) &&
      !importedFile(importer, name, project) &&
      !isThere(name, importer, project)
    );
  const [root] = /^(?:@[\w.-]+\/)?\w[\w.-]*/.exec(name) ?? [];
  if (!root || isBuiltin(name) || name.includes(':') || STEP_FREE_JAVASCRIPT.test(name))
    return false;
  const folders = project.above(importer);
  const workspace = workspacesIn(folders.at(-1) ?? '.', project).get(root);
  if (workspace)
    return project
      .find(workspace, '**')
      .filter((path) => IS_CODE.test(path) && !read.includes(path))
      .some((path) => importedNames(path, project).some((each) => RUNNERS.test(each)));
  const mentions = (files: RegExp, text: string): boolean =>
    project.named(files, folders).some((path) => project.peek(path).includes(text));
  const [head = ''] = name.split('/');
  const isAlias =
    mentions(/^[tj]sconfig.*\.json$/, `"${head}/*"`) ||
    mentions(/^[tj]sconfig.*\.json$/, `"${name}": [`) ||
    folders.some((each) =>
      [each, `${each}/src`].some((base) => isThere(head, `${base}/_`, project)),
    );
  if (isAlias && !mentions(/^package\.json$/, `"${root}"`)) return false;
  // The lock file of Yarn 1 leaves out peer dependencies.
  const installed = folders.map((each) =>
    project.peek(`${each}/node_modules/${root}/package.json`),
  );
  return RUNNERS.test(installed.join()) || !isLockedWithoutRunner(root, importer, LOCKS, project);
}

/** Whether a path from a file leads to a folder, or to a file of any kind. */
function isThere(name: string, importer: string, project: Project): boolean {
  const path = project.pathOf(posix.dirname(importer), name);
  const base = posix.basename(path);
  return project
    .namesIn(posix.dirname(path))
    .some((each) => each === base || each.startsWith(`${base}.`));
}

/** The folder of each of the project's own packages, by its name. */
function workspacesIn(top: string, project: Project): Map<string | undefined, string> {
  const nameIn = (path: string): string | undefined =>
    /"name"\s*:\s*"(.*?)"/.exec(project.peek(path))?.[1];
  return project.once(
    `workspaces ${top}`,
    () =>
      new Map(
        project.find(top, '**/package.json').map((path) => [nameIn(path), posix.dirname(path)]),
      ),
  );
}
