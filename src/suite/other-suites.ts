/** A shell turns `services/*` into several suites, where a command expects a pattern or an output. */
import { existsSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { UsageError } from '../support/diagnostic.js';
import { isFile, isFolder, isInside, realPath, resolveTyped } from '../support/paths.js';
import { type DiscoverOptions, discover, FEATURE_FILE, type Listing } from './discover.js';

/** The paths of the feature files in a folder, from that folder. */
export function featuresBelow(folder: string, options: Partial<DiscoverOptions> = {}): string[] {
  if (!isFolder(folder)) return [];
  const everything = { private: true, excludePatterns: [], outputFolders: [], ...options };
  const pathsOf = ({ files, folders }: Listing): string[] => [
    ...files.map(({ path }) => path).filter((path) => FEATURE_FILE.test(path)),
    ...folders.flatMap(pathsOf),
  ];
  return pathsOf(discover(folder, '.', everything, () => {}).listing);
}

export interface SortedWords {
  /** Folders of features, and feature files, that lie outside the input. */
  readonly suites: readonly string[];
  readonly patterns: readonly string[];
  /** The patterns that have no wildcard and name nothing, as a misspelt folder does. */
  readonly idle: readonly string[];
}

/** Tells other suites from exclude patterns among the words that follow `gherkinPath`. */
export function sortWords(cwd: string, gherkinPath: string, words: readonly string[]): SortedWords {
  const inputs = [resolveTyped(cwd, gherkinPath)];
  const suites: string[] = [];
  const patterns: string[] = [];
  const idle: string[] = [];
  for (const word of words) {
    const path = resolveTyped(cwd, word);
    const isOwn = inputs.some(
      (input) => isInside(input, path) || isInside(realPath(input), realPath(path)),
    );
    const holder = isOwn ? undefined : inputs.find((input) => hasPart(input, word));
    const isSuite =
      !isOwn && (isFile(path) ? FEATURE_FILE.test(path) : featuresBelow(path).length > 0);
    if (isSuite && holder && !/^\.\.?(?:[\\/]|$)/.test(word)) {
      throw new UsageError(
        `"${word}" names both a part of the features and other features; ` +
          `write "--exclude ${word}" to leave the part out, or "./${word}" for the others`,
      );
    }
    if (isSuite) inputs.push(path);
    (isSuite ? suites : patterns).push(word);
    if (!isOwn && !holder && !existsSync(path) && !/[*?[]|\.(?:md|rst)$/i.test(word))
      idle.push(word);
  }
  return { suites, patterns, idle };
}

/** Whether the word, as an exclude pattern, names a subfolder or a feature file of the input. */
function hasPart(input: string, word: string): boolean {
  const name = posix.normalize(word.replaceAll('\\', '/'));
  if (FEATURE_FILE.test(name)) return featuresBelow(input).some((path) => basename(path) === name);
  return [name, posix.relative(basename(input), name)].some(
    (path) => !path.startsWith('..') && isFolder(join(input, path)),
  );
}

/** `input` and `output` are real paths. A Sphinx project may keep features in its subfolders. */
export function refuseOtherSuite(input: string, output: string, typed: string): void {
  if (isInside(input, output) || isInside(output, input)) return;
  const isProject = existsSync(join(output, 'conf.py'));
  const feature = featuresBelow(output, { private: false }).find(
    (path) => !isProject || !path.includes('/'),
  );
  if (!feature) return;
  throw new UsageError(
    `${typed} holds other features, such as ${feature}, so it cannot take the output; ` +
      'name one folder of features, and then a folder for the output alone',
  );
}
