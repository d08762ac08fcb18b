/** The feature files that the pages of one Sphinx build may embed. Each folder is read once. */
import { existsSync } from 'node:fs';
import { loadSuite } from '../api/load-suite.js';
import type { Options } from '../config/options.js';
import { settle } from '../config/settings.js';
import { type FeatureFile, featureFiles, type Suite } from '../suite/suite.js';
import { groupBy } from '../support/collections.js';
import { type Diagnostic, UsageError } from '../support/diagnostic.js';
import { memoized } from '../support/memoized.js';
import { realPath } from '../support/paths.js';

export interface LibraryFile {
  readonly file: FeatureFile;
  readonly suite: Suite;
  readonly diagnostics: readonly Diagnostic[];
  readonly dictionaryProblems: readonly Diagnostic[];
}

/** By absolute path. */
export type LibraryFiles = ReadonlyMap<string, LibraryFile>;

type Reading = Pick<Options, 'exclude' | 'language' | 'encoding' | 'parser' | 'tagDictionary'>;

export class Library {
  private readonly read = memoized(readFiles);

  /** One folder may lie inside another; the first to list a file names it. */
  private readonly merged = memoized(async (roots: readonly string[], reading: Reading) => {
    const merged = new Map<string, LibraryFile>();
    for (const root of roots.filter((folder) => existsSync(folder))) {
      for (const [path, file] of await this.read({ ...reading, gherkinPath: root })) {
        if (!merged.has(path)) merged.set(path, file);
      }
    }
    return merged;
  });

  files(roots: readonly string[], options: Reading): Promise<LibraryFiles> {
    return this.merged(roots, readingOf(options));
  }

  /** A file that no root lists is read alone. */
  async file(path: string, roots: readonly string[], options: Reading): Promise<LibraryFile> {
    const files = await this.files(roots, options);
    const listed = files.get(path) ?? files.get(realPath(path));
    if (listed) return listed;
    const [alone] = (await this.read({ ...readingOf(options), gherkinPath: path })).values();
    if (!alone) throw new UsageError(`${path} holds no feature`);
    return alone;
  }
}

/** The options that change what is read. */
export function readingOf({
  exclude,
  language,
  encoding,
  parser,
  tagDictionary,
}: Reading): Reading {
  return { exclude, language, encoding, parser, tagDictionary };
}

async function readFiles(options: Options): Promise<LibraryFiles> {
  const all: Diagnostic[] = [];
  const suite = await loadSuite(settle(options), (problem) => void all.push(problem));
  const byPath = groupBy(all, ({ path }) => path);
  const dictionaryProblems = all.filter(({ path }) => path === options.tagDictionary);
  return new Map(
    featureFiles(suite.root).map((file) => [
      file.file,
      { file, suite, diagnostics: byPath.get(file.path) ?? [], dictionaryProblems },
    ]),
  );
}
