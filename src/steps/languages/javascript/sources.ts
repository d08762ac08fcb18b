/** The files that relative imports lead to, where built code is read from its source. */
import { posix } from 'node:path';
import type { Project } from '../reader.js';

const IMPORT = /(?<![.\w])(?:from|import|require)[ (]*['"]([^'"\s]+)['"]/g;
const NEVER_RUN = /^\s*(?:\/\/|\*).*|^(?:import|export) type\b[^'"]*['"].*/gm;
const ENDINGS = ['', '.js', '.ts', '.cjs', '.mjs', '.jsx', '.tsx', '/index.js', '/index.ts'];
const BUILD_FOLDER = /(?<=^|\/)(?:dist|build|lib|out)(?:\/(?:esm?|cjs|src))?(?=\/|$)/;
export const IS_CODE = /(?<!\.d)\.[cm]?[jt]sx?$/;

/** Where the source of a path or a glob may lie, if it leads through a folder of built code. */
export function sourcesOf(path: string): string[] {
  if (!BUILD_FOLDER.test(path)) return [];
  return ['src', '.'].map((folder) => path.replace(BUILD_FOLDER, folder));
}

export function importedFile(importer: string, name: string, project: Project): string | undefined {
  if (!name.startsWith('.')) return undefined;
  return [name, ...sourcesOf(name)]
    .map((each) => project.pathOf(posix.dirname(importer), each))
    .flatMap((path) => [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, 'ts')])
    .find((path) => IS_CODE.test(path) && project.peek(path));
}

export function importedNames(path: string, project: Project): string[] {
  const code = project.peek(path).replace(NEVER_RUN, '');
  return Array.from(code.matchAll(IMPORT), ([, name = '']) => name);
}

export function importsOf(path: string, project: Project): string[] {
  return project.once(`imports ${path}`, () =>
    importedNames(path, project).flatMap((name) => importedFile(path, name, project) ?? []),
  );
}
