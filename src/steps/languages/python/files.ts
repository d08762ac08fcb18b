/** Finds the files that Python's imports name, among those given and beside them. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import type { CodeFile, Project } from '../reader.js';
import type { Parse, TreeNode } from '../tree-sitter.js';
import { Names } from './names.js';

const PACKAGE_MARK = /^(?:pyproject\.toml|setup\.py)$/;
/** What these do is known, so their code is not followed even when it lies near. */
const RUNNERS = /^(?:behave|pytest_bdd|pytest|parse|parse_type|functools|re)(?:\.|$)/;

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
    const { project } = this;
    const folders = project.above(file.code.path);
    const top = folders.indexOf(project.nearestWith(PACKAGE_MARK, file.code.path) ?? '');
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

  private search(name: string, importer: PythonFile): PythonFile | undefined {
    const dots = name.search(/[^.]|$/);
    const stem = name.slice(dots).replaceAll('.', sep);
    const tails = [join(stem, '__init__.py'), ...(stem ? [`${stem}.py`] : [])];
    const roots =
      dots > 0
        ? [resolve(importer.absolute, '../'.repeat(dots))]
        : this.foldersAbove(importer).flatMap((folder) => [folder, join(folder, 'src')]);
    for (const root of roots) {
      for (const tail of tails) {
        const found = this.at(join(root, tail));
        if (found) return found;
      }
    }
    if (dots > 0) return undefined;
    // `sys.path` may hold any folder, but a file inside a package does not go by its bare name.
    return this.given.find((file) => {
      const path = file.absolute;
      const tail = tails.find((each) => path.endsWith(sep + each));
      if (!tail) return false;
      return name.includes('.') || !existsSync(join(path.slice(0, -tail.length), '__init__.py'));
    });
  }
}

/** `a.b` for `b` in `a`, and `.b` for `b` in `.`. */
export function submodule(module: string, name: string): string {
  return module.endsWith('.') ? module + name : `${module}.${name}`;
}
