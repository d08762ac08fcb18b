import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { isFile } from '../../support/paths.js';
import type { RecordedFeature } from '../recorded-run.js';

/** No path has more parts than this that matter. */
const MAX_PARTS = 24;

/** The input is searched once for each set of known files. */
const answers = new WeakMap<ReadonlySet<string>, boolean>();

/** Whether a recorded feature names a file in the input that is none of the `known` ones. */
export function isExcludedFile(
  { uri, format }: RecordedFeature,
  input: string,
  known: ReadonlySet<string>,
): boolean {
  // A name does not tell its file, so it may be that of any file that is left out.
  if (format.naming) return hasExcludedFile(input, known);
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

function hasExcludedFile(input: string, known: ReadonlySet<string>): boolean {
  let answer = answers.get(known);
  if (answer === undefined) {
    const options = { cwd: input, ignore: ['**/node_modules'] };
    const files = isFile(input) ? [] : globSync('**/*.feature{,.md}', options);
    answer = files.some((file) => !known.has(join(input, file)));
    answers.set(known, answer);
  }
  return answer;
}
