/** What the generator runs of a build hide of a file stays hidden where a page embeds it. */
import type { Options } from '../config/options.js';
import { settle } from '../config/settings.js';
import { type TagTest, tagTest } from '../suite/filter.js';
import { isInside, realPath } from '../support/paths.js';
import { type Library, readingOf } from './library.js';

export interface Hiding {
  /** Equal for the files that the same runs read. */
  readonly key: string;
  readonly test?: TagTest;
  readonly shownTags: Pick<Options, 'featureTags' | 'scenarioTags'>;
}

/**
 * What one run shows is published anyway. A filter in `defaults` takes the place of the runs'. A
 * directive's own tags only narrow the test.
 */
export async function hidingOf(
  file: string,
  runs: readonly Options[],
  defaults: Partial<Options>,
  library: Library,
): Promise<Hiding> {
  const readers = await readersOf(file, runs, library);
  const key = readers.map((run) => runs.indexOf(run)).join();
  const shownTags = readers[0]
    ? {
        featureTags: readers.some(({ featureTags }) => featureTags !== false),
        scenarioTags: readers.some(({ scenarioTags }) => scenarioTags !== false),
      }
    : {};
  const hasOwnFilter =
    (defaults.tags ?? defaults.includeTags ?? defaults.excludeTags) !== undefined;
  const tests = await Promise.all((hasOwnFilter ? [defaults] : readers).map(tagTest));
  if (tests.length === 0 || tests.includes(undefined)) return { key, shownTags };
  return { key, shownTags, test: (tags) => tests.some((test) => test?.(tags)) };
}

/** A run that excludes the file shows nothing of it, so it must not lift another run's filter. */
async function readersOf(
  file: string,
  runs: readonly Options[],
  library: Library,
): Promise<Options[]> {
  const around = runs.filter((run) => inputsAround(run, file).length > 0);
  if (around.length < 2) return around;
  const readers: Options[] = [];
  for (const run of around) {
    const exclude = [...(run.exclude ?? []), ...(run.excludePatterns ?? [])];
    const files = await library.files(inputsAround(run, file), { ...readingOf(run), exclude });
    if (files.has(file) || files.has(realPath(file))) readers.push(run);
  }
  return readers.length > 0 ? readers : around;
}

function inputsAround(run: Options, file: string): string[] {
  const settings = settle(run);
  return (settings.members ?? [settings])
    .map(({ input }) => input)
    .filter((input) => isInside(input, file) || isInside(input, realPath(file)));
}
