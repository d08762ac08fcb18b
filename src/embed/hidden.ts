/** What the generator runs of a build hide of a file stays hidden where a page embeds it. */
import type { Options } from '../config/options.js';
import { settle } from '../config/settings.js';
import { type TagTest, tagTest } from '../suite/filter.js';
import { isInside, realPath } from '../support/paths.js';

export interface Hiding {
  /** Equal for the files that the same runs read. */
  readonly key: string;
  readonly test?: TagTest;
  readonly shownTags: Pick<Options, 'featureTags' | 'scenarioTags'>;
}

/** What one run shows is published anyway. A filter in `defaults` takes the place of the runs'. */
export async function hidingOf(
  file: string,
  runs: readonly Options[],
  defaults: Partial<Options>,
): Promise<Hiding> {
  const readers = runs.filter((run) => reads(run, file));
  const key = readers.map((run) => runs.indexOf(run)).join();
  if (readers.length === 0) return { key, shownTags: {} };
  const shownTags = {
    featureTags: readers.some(({ featureTags }) => featureTags !== false),
    scenarioTags: readers.some(({ scenarioTags }) => scenarioTags !== false),
  };
  const tests = await Promise.all(readers.map(tagTest));
  const hasOwnFilter =
    (defaults.tags ?? defaults.includeTags ?? defaults.excludeTags) !== undefined;
  if (hasOwnFilter || tests.includes(undefined)) return { key, shownTags };
  return { key, shownTags, test: (tags) => tests.some((test) => test?.(tags)) };
}

function reads(run: Options, file: string): boolean {
  const settings = settle(run);
  return (settings.members ?? [settings]).some(
    ({ input }) => isInside(input, file) || isInside(input, realPath(file)),
  );
}
