/** The files around the step code that was given, which tell what else its runner loads. */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { isFile, isFolder, slashed } from '../support/paths.js';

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
  private readonly known = new Map<string, unknown>();

  constructor(
    readonly cwd: string,
    features: readonly string[],
    /** Undefined when there is no such file, or it cannot be read. */
    readonly load: (path: string) => CodeFile | undefined,
  ) {
    this.features = features.map((path) => this.pathOf(path));
  }

  pathOf(...parts: string[]): string {
    return slashed(relative(this.cwd, resolve(this.cwd, ...parts))) || '.';
  }

  /** A file's text, in which to look for ASCII names, or '' when there is none. */
  peek(path: string): string {
    const file = resolve(this.cwd, path);
    return this.once(`text ${file}`, () =>
      quietly(() => (isFile(file) ? readFileSync(file, 'utf8') : ''), ''),
    );
  }

  namesIn(folder: string): string[] {
    return this.listed(folder, () => readdirSync(resolve(this.cwd, folder)));
  }

  /** The files that a glob names, apart from installed packages. */
  find(folder: string, glob: string): string[] {
    const cwd = resolve(this.cwd, folder);
    return this.listed(`${folder}\0${glob}`, () =>
      (isFolder(cwd) ? globSync(glob, { cwd, ignore: NOT_OWN, followSymbolicLinks: false }) : [])
        .map((path) => this.pathOf(folder, path))
        .sort(),
    );
  }

  holds(folder: string, path: string): boolean {
    const way = relative(resolve(this.cwd, folder), resolve(this.cwd, path));
    return !isAbsolute(way) && !/^\.\.(?:[\\/]|$)/.test(way);
  }

  /** The folders around some files, nearest first, up to the repository or the working folder. */
  above(...paths: readonly string[]): string[] {
    const starts = new Set(paths.map((path) => dirname(resolve(this.cwd, path))));
    const chains = [...starts].flatMap((start) =>
      this.listed(`\0${start}`, () => {
        const chain = [start];
        for (let at = start; at !== dirname(at); at = dirname(at)) chain.push(dirname(at));
        const top = chain.findIndex((folder) => this.namesIn(folder).includes('.git'));
        const last = top < 0 ? chain.findIndex((folder) => this.holds(folder, '.')) : top;
        return chain.slice(0, last + 1 || undefined).map((folder) => this.pathOf(folder));
      }),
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
