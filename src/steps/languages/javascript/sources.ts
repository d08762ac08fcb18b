/** The files that imports lead to, where built code is read from its source. */
import { posix } from 'node:path';
import type { Project } from '../reader.js';

const IMPORT = /(?<![.\w])(?:from|import|require)[ (]*['"]([^'"\s]+)['"]/g;
const NEVER_RUN = /^\s*(?:\/\/|\*).*|^(?:import|export) type\b[^'"]*['"].*/gm;
const ENDINGS = ['', '.js', '.ts', '.cjs', '.mjs', '.jsx', '.tsx', '/index.js', '/index.ts'];
const ALIAS = /"(?!(?:in|ex)clude")([^"*]*)\*?"\s*:\s*\[\s*"([^"]*)"/g;
const BUILD_FOLDER = /(?<=^|\/)(?:dist|build|lib|out)(?:\/(?:esm?|cjs|src))?(?=\/|$)/;
export const IS_CODE = /(?<!\.d)\.[cm]?[jt]sx?$/;

/** Where the source of a path or a glob may lie, if it leads through a folder of built code. */
export function sourcesOf(path: string): string[] {
  if (!BUILD_FOLDER.test(path)) return [];
  return ['src', '.'].map((folder) => path.replace(BUILD_FOLDER, folder));
}

/** The paths that an import may mean, if it is relative or a `tsconfig.json` gives it a place. */
export function placesOf(importer: string, name: string, project: Project): string[] {
  const folder = posix.dirname(importer);
  if (name.startsWith('.'))
    return [name, ...sourcesOf(name)].map((each) => project.pathOf(folder, each));
  const aliases = project.once(`aliases ${folder}`, () =>
    project.named(/^[tj]sconfig.*\.json$/, project.above(importer)).flatMap((path) => {
      const text = project.peek(path);
      const base = project.pathOf(
        posix.dirname(path),
        /"baseUrl"\s*:\s*"(.*?)"/.exec(text)?.[1] ?? '.',
      );
      const listed = Array.from(text.matchAll(ALIAS), ([, start = '', target = '']) => ({
        start,
        base,
        target,
      }));
      return text.includes('"baseUrl"') ? [...listed, { start: '', base, target: '*' }] : listed;
    }),
  );
  return aliases
    .filter(({ start, target }) => (target.includes('*') ? name.startsWith(start) : name === start))
    .map(({ start, base, target }) =>
      project.pathOf(base, target.split('*').join(name.slice(start.length))),
    );
}

export function importedFile(importer: string, name: string, project: Project): string | undefined {
  return placesOf(importer, name, project)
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
