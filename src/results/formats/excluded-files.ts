import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import type { Feature } from '../../suite/feature.js';
import { type ReadOptions, readFeatureFile } from '../../suite/read-folder.js';
import { type FeatureFile, type Folder, featuresOf } from '../../suite/suite.js';
import { stepHolders } from '../../suite/walk.js';
import { isFile } from '../../support/paths.js';
import type { RecordedFeature } from '../recorded-run.js';

/** No path has more parts than this that matter. */
const MAX_PARTS = 24;

/** The input is searched once for each set of known files. */
const listings = new WeakMap<ReadonlySet<string>, string[]>();

/** Whether a recorded feature names a file in the input that is none of the `known` ones. */
export function isExcludedFile(
  { uri, name, format }: RecordedFeature,
  input: string,
  known: ReadonlySet<string>,
): boolean {
  // A name does not tell its file, so it may be that of any file that is left out.
  if (format.naming || (format.featureLabel && uri === name))
    return excludedNames(input, known).length > 0;
  const parts = uri
    .split(format.featureLabel ? '.' : /[\\/:]/)
    .filter((part) => part !== '..')
    .slice(-MAX_PARTS);
  const endings = parts.map((_, start) => parts.slice(start));
  // A label has no extension, and may go on with the feature's name.
  const paths = format.featureLabel
    ? endings.flatMap((ending) =>
        ending.map((_, end) => `${join(...ending.slice(0, end + 1))}.feature`),
      )
    : endings.map((ending) => join(...ending));
  const file = paths.map((path) => join(input, path)).find(isFile);
  return file !== undefined && !known.has(file);
}

/** The input's feature files that are no part of the suite. A build's copy of a feature is none. */
export async function excludedFiles(
  root: Folder,
  input: string,
  known: ReadonlySet<string>,
  options: Omit<ReadOptions, 'summaries'>,
): Promise<FeatureFile[]> {
  const names = excludedNames(input, known);
  const own = new Set(names.length > 0 ? featuresOf(root).map(wordingOf) : []);
  const files: FeatureFile[] = [];
  for (const name of names) {
    const place = {
      file: join(input, name),
      source: `${root.source}/${name}`,
      path: `${root.path}/${name}`,
    };
    const file = await readFeatureFile(place, options, () => {});
    if (file && !(file.feature && own.has(wordingOf(file.feature)))) files.push(file);
  }
  return files;
}

function wordingOf(feature: Feature): string {
  const blocks = [...stepHolders(feature)].map(({ block }) => block);
  return JSON.stringify([
    feature.name,
    blocks.map(({ name, steps }) => [name, steps.map(({ text }) => text)]),
  ]);
}

function excludedNames(input: string, known: ReadonlySet<string>): string[] {
  let names = listings.get(known);
  if (!names) {
    const options = { cwd: input, ignore: ['**/node_modules'] };
    const files = isFile(input) ? [] : globSync('**/*.feature{,.md}', options);
    names = files.filter((file) => !known.has(join(input, file)));
    listings.set(known, names);
  }
  return names;
}
