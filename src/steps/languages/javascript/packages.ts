/** Whether a module that was not read may define steps, though its name says nothing of them. */
import { isBuiltin } from 'node:module';
import { posix, relative, resolve } from 'node:path';
import { realPath } from '../../../support/paths.js';
import type { Gap } from '../../definitions.js';
import { type Project, possibleLibrary } from '../reader.js';
import { STEP_FREE_JAVASCRIPT } from '../step-free.js';
import { IS_CODE, importedFile, importedNames, placesOf } from './sources.js';

const DATA = /\.(?:json|ya?ml|s?css)$/;
const RUNNERS = /cucumber|playwright-bdd/;
const PACKAGE = /^(?:@[\w.-]+\/)?\w[\w.-]*/;
const DEPENDENCIES = /(?<="(?:peerD|d)ependencies"\s*:\s*\{)[^}]*/g;

/** The gap that an import may leave. A package's code is searched only once a step lacks a definition. */
export function possibleGaps(
  name: string,
  importer: string,
  read: readonly string[],
  project: Project,
): Gap[] {
  const isOwn =
    importedFile(importer, name, project) ||
    placesOf(importer, name, project).some((path) => isThere(path, project));
  if (
    isOwn ||
    DATA.test(name) ||
    isBuiltin(name) ||
    name.includes(':') ||
    STEP_FREE_JAVASCRIPT.test(name)
  )
    return [];
  const [root] = PACKAGE.exec(name) ?? [];
  const gap = possibleLibrary(root ?? name, importer);
  // A file that is not there is made by a build, or found by a bundler.
  if (!root) return [gap];
  const home = folderOf(root, importer, project);
  if (!home)
    return [
      gap.isRemote
        ? { ...gap, hint: 'install the packages, so that their code can be searched' }
        : gap,
    ];
  const covers = (): boolean =>
    project.once(`steps in ${home}`, () => mayUseRunner(home, read, project));
  return [{ ...gap, covers }];
}

/** Where a package is installed, or lies among the project's own. */
function folderOf(name: string, importer: string, project: Project): string | undefined {
  const folders = project.above(importer);
  const installed = folders
    .map((folder) => `${folder}/node_modules/${name}`)
    .find((folder) => project.peek(`${folder}/package.json`));
  // pnpm puts a package's dependencies beside the folder that its link leads to.
  return installed
    ? project.pathOf(relative(realPath(project.cwd), realPath(resolve(project.cwd, installed))))
    : workspacesIn(folders.at(-1) ?? '.', project).get(name);
}

/** False only if all of a package and its dependencies is here, and no unread file imports a runner. */
function mayUseRunner(home: string, read: readonly string[], project: Project): boolean {
  const usesRunner = (path: string): boolean =>
    IS_CODE.test(path) &&
    !read.includes(path) &&
    importedNames(path, project).some((each) => RUNNERS.test(each));
  const folders = new Set([home]);
  for (const folder of folders) {
    if (project.find(folder, '**').some(usesRunner)) return true;
    const manifest = `${folder}/package.json`;
    const lists = project.peek(manifest).match(DEPENDENCIES)?.join() ?? '';
    for (const [, name = ''] of lists.matchAll(/"([^"]+)"\s*:/g)) {
      if (STEP_FREE_JAVASCRIPT.test(name)) continue;
      const next = folderOf(name, manifest, project);
      if (!next) return true;
      folders.add(next);
    }
  }
  return false;
}

/** Whether a path leads to a folder, or to a file of any kind. */
function isThere(path: string, project: Project): boolean {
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
