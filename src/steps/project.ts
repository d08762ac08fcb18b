/** The files around the step code that was given, which tell what else its runner loads. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { isFile, isFolder, isInside, realPath, slashed } from '../support/paths.js';
import { projectFolders } from '../support/project-folders.js';

export interface CodeFile {
  /** From the working folder, with `/`. */
  readonly path: string;
  readonly text: string;
}

const NOT_OWN = ['node_modules', 'site-packages', 'vendor', 'obj'].map((name) => `**/${name}/**`);

/** Every path starts from the working folder, and has `/`. */
export class Project {
  /** The feature files that steps are sought for. */
  readonly features: readonly string[];
  /** What was asked for, but lies outside the projects of the features and of the given code. */
  readonly refused = new Set<string>();
  private readonly tops: readonly string[];
  private readonly known = new Map<string, unknown>();

  constructor(
    readonly cwd: string,
    features: readonly string[],
    given: readonly string[],
    private readonly read: (file: string) => CodeFile | undefined,
  ) {
    this.features = features.map((path) => this.pathOf(path));
    const files = [...features, ...given].map((path) => resolve(cwd, path));
    const tops = [...files, ...files.map(realPath)].flatMap((file) => this.above(file).slice(-1));
    this.tops = [...new Set(tops)].map((top) => realPath(resolve(cwd, top)));
  }

  /** Undefined when there is no such file in the project, or it cannot be read. */
  load(path: string): CodeFile | undefined {
    const file = resolve(this.cwd, path);
    return isFile(file) && this.admits(file) ? this.read(file) : undefined;
  }

  /** Links are followed. */
  admits(path: string): boolean {
    const real = realPath(resolve(this.cwd, path));
    if (this.tops.some((top) => isInside(top, real))) return true;
    if (existsSync(real)) this.refused.add(this.pathOf(path));
    return false;
  }

  pathOf(...parts: string[]): string {
    return slashed(relative(this.cwd, resolve(this.cwd, ...parts))) || '.';
  }

  /** A file's text, in which to look for ASCII names, or '' when there is none. */
  peek(path: string): string {
    const file = resolve(this.cwd, path);
    return this.once(`text ${file}`, () =>
      quietly(() => (isFile(file) && this.admits(file) ? readFileSync(file, 'utf8') : ''), ''),
    );
  }

  namesIn(folder: string): string[] {
    return this.listed(folder, () => readdirSync(resolve(this.cwd, folder)));
  }

  /** The files that a glob names, apart from installed packages. */
  find(folder: string, glob: string): string[] {
    const cwd = resolve(this.cwd, folder);
    return this.listed(`${folder}\0${glob}`, () =>
      (isFolder(cwd) && this.admits(cwd)
        ? globSync(glob, { cwd, ignore: NOT_OWN, followSymbolicLinks: false })
        : []
      )
        .map((path) => this.pathOf(folder, path))
        .sort(),
    );
  }

  holds(folder: string, path: string): boolean {
    return isInside(resolve(this.cwd, folder), resolve(this.cwd, path));
  }

  /** The folders around some files, nearest first, up to the top of their project. */
  above(...paths: readonly string[]): string[] {
    const starts = new Set(paths.map((path) => dirname(resolve(this.cwd, path))));
    const chains = [...starts].flatMap((start) =>
      this.listed(`\0${start}`, () =>
        projectFolders(start, this.cwd).map((each) => this.pathOf(each)),
      ),
    );
    return [...new Set(chains)];
  }

  /** The nearest folder around a file that has an entry with such a name. */
  nearestWith(name: RegExp, path: string): string | undefined {
    return this.above(path).find((folder) => this.namesIn(folder).some((each) => name.test(each)));
  }

  /** The files with such a name in some folders. */
  named(name: RegExp, folders: readonly string[]): string[] {
    return folders.flatMap((folder) =>
      this.namesIn(folder).flatMap((each) => (name.test(each) ? this.pathOf(folder, each) : [])),
    );
  }

  /** Works a fact about the files out only once. */
  once<Result>(key: string, find: () => Result): Result {
    if (!this.known.has(key)) this.known.set(key, find());
    return this.known.get(key) as Result;
  }

  private listed(key: string, list: () => string[]): string[] {
    return this.once(`list ${key}`, () => quietly(list, []));
  }
}

/** What was not given need not be readable. */
function quietly<Result>(read: () => Result, otherwise: Result): Result {
  try {
    return read();
  } catch {
    return otherwise;
  }
}
