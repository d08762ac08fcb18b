/** Finds the files that Python's imports name, among those given and beside them. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import type { CodeFile, Project } from '../reader.js';
import type { Parse, TreeNode } from '../tree-sitter.js';
import { Names } from './names.js';

const PACKAGE_MARK = /^(?:pyproject\.toml|setup\.py)$/;
/** What these do is known, so their code is not followed even when it lies near. */
const RUNNERS = /^(?:behave|pytest_bdd|pytest|parse|parse_type|functools|re)(?:\.|$)/;
const IMPORT = /^[ \t]*(?:from +([\w.]+) +)?import +(\([^)]*\)|[\w., ]*)/gm;
const IMPORT_CALL = /\b(?:import_module|__import__)\(['"]([\w.]+)['"]/g;

/** It is parsed only when something is asked of it. */
export class PythonFile {
  private tree?: TreeNode;
  private scopes?: Names;

  constructor(
    readonly code: CodeFile,
    readonly given: boolean,
    readonly files: PythonFiles,
  ) {}

  get absolute(): string {
    return resolve(this.files.project.cwd, this.code.path);
  }

  get name(): string {
    return basename(this.code.path);
  }

  get root(): TreeNode {
    this.tree ??= this.files.parse(this.code).root;
    return this.tree;
  }

  get names(): Names {
    this.scopes ??= new Names(this.root);
    return this.scopes;
  }
}

export class PythonFiles {
  readonly given: readonly PythonFile[];
  /** By absolute path. */
  private readonly known = new Map<string, PythonFile | undefined>();
  private readonly modules = new Map<string, PythonFile | undefined>();

  constructor(
    files: readonly CodeFile[],
    readonly project: Project,
    readonly parse: Parse,
  ) {
    this.given = files.map((code) => new PythonFile(code, true, this));
    for (const file of this.given) this.known.set(file.absolute, file);
  }

  at(absolute: string): PythonFile | undefined {
    if (!this.known.has(absolute)) {
      const code = this.project.load(absolute);
      this.known.set(absolute, code && new PythonFile(code, false, this));
    }
    return this.known.get(absolute);
  }

  /** The file's folder and those above it, up to the top of its project. */
  foldersAbove(file: PythonFile): string[] {
    return this.foldersAround(file.code.path);
  }

  private foldersAround(path: string): string[] {
    const { project } = this;
    const folders = project.above(path);
    const top = folders.indexOf(project.nearestWith(PACKAGE_MARK, path) ?? '');
    return folders.slice(0, top + 1 || undefined).map((folder) => resolve(project.cwd, folder));
  }

  /** The file that a dotted name means when `importer` imports it. */
  module(name: string, importer: PythonFile): PythonFile | undefined {
    if (RUNNERS.test(name)) return undefined;
    const key = `${name} ${dirname(importer.code.path)}`;
    if (!this.modules.has(key)) this.modules.set(key, this.search(name, importer));
    const found = this.modules.get(key);
    // A file `steps/requests.py` that imports `requests` means the library.
    return found === importer && !name.startsWith('.') ? undefined : found;
  }

  /** Whether files of a package were given, which need not have an `__init__.py`. */
  holdsPackage(name: string): boolean {
    const folder = sep + name.replace(/^\.+/, '').replaceAll('.', sep) + sep;
    return this.given.some((file) => file.absolute.includes(folder));
  }

  /** The paths of the project's files that one may import. Nothing is parsed, so a whole application can be crossed. */
  importedPaths(path: string): string[] {
    const { project } = this;
    return project.once(`imports ${path}`, () =>
      this.importedNames(path)
        .flat()
        .flatMap((name) => this.placesOf(name, path).find((each) => project.peek(each)) ?? [])
        .map((each) => project.pathOf(each)),
    );
  }

  /** The modules that a file imports, of which neither the project nor the given files have any code. */
  unreadImports(path: string): string[] {
    const { project } = this;
    const isHere = (name: string): boolean =>
      this.placesOf(name, path).some((each) =>
        project.namesIn(dirname(each)).includes(basename(each)),
      ) ||
      this.holdsPackage(name) ||
      this.given.some(({ absolute }) => absolute.endsWith(sep + tailsOf(name).at(-1)));
    return this.importedNames(path).flatMap((names) =>
      names.some(isHere) ? [] : (names[0] ?? []),
    );
  }

  /** For each import, its module and then the submodules that it may take. */
  private importedNames(path: string): string[][] {
    const code = this.project.peek(path).replace(/("""|''')[\s\S]*?\1/g, '');
    return [...code.replace(IMPORT_CALL, '\nimport $1\n').matchAll(IMPORT)].flatMap(
      ([, from, list = '']) => {
        const names = list.replace(/\bas +\w+/g, '').match(/[\w.]+/g) ?? [];
        return from
          ? [[from, ...names.map((name) => submodule(from, name))]]
          : names.map((name) => [name]);
      },
    );
  }

  private placesOf(name: string, importer: string): string[] {
    const dots = name.search(/[^.]|$/);
    const roots =
      dots > 0
        ? [resolve(this.project.cwd, importer, '../'.repeat(dots))]
        : this.foldersAround(importer).flatMap((folder) => [folder, join(folder, 'src')]);
    return roots.flatMap((root) => tailsOf(name).map((tail) => join(root, tail)));
  }

  private search(name: string, importer: PythonFile): PythonFile | undefined {
    const near = this.placesOf(name, importer.code.path).find((path) => this.at(path));
    if (near) return this.at(near);
    if (name.startsWith('.')) return undefined;
    const tails = tailsOf(name);
    // `sys.path` may hold any folder, but a file inside a package does not go by its bare name.
    return this.given.find((file) => {
      const path = file.absolute;
      const tail = tails.find((each) => path.endsWith(sep + each));
      if (!tail) return false;
      return name.includes('.') || !existsSync(join(path.slice(0, -tail.length), '__init__.py'));
    });
  }
}

function tailsOf(name: string): string[] {
  const stem = name.replace(/^\.+/, '').replaceAll('.', sep);
  return [join(stem, '__init__.py'), ...(stem ? [`${stem}.py`] : [])];
}

/** `a.b` for `b` in `a`, and `.b` for `b` in `.`. */
export function submodule(module: string, name: string): string {
  return module.endsWith('.') ? module + name : `${module}.${name}`;
}
