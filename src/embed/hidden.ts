/** What the generated pages of a project hide of a file stays hidden where a page embeds it. */
import type { Options } from '../config/options.js';
import { settle } from '../config/settings.js';
import { type Showing, storedShowings } from '../output/shown.js';
import { type TagTest, tagTest } from '../suite/filter.js';
import { memoized } from '../support/memoized.js';
import { isInside, realPath } from '../support/paths.js';
import { type Library, readingOf } from './library.js';

export interface Hiding {
  /** Equal for the files that the same runs read. */
  readonly key: string;
  readonly test?: TagTest;
  /** The test is that of the generated pages, and not one that was set for embedded parts. */
  readonly isOfPages?: boolean;
  readonly shownTags: Pick<Options, 'featureTags' | 'scenarioTags'>;
}

export class Hidden {
  /** `runs` are the generator runs of the same build. */
  constructor(
    private readonly library: Library,
    private readonly runs: readonly Options[],
    private readonly defaults: Partial<Options>,
  ) {}

  /**
   * What one run shows is published anyway. A filter in `defaults` takes the place of the runs'. A
   * directive's own tags only narrow the test.
   */
  async of(file: string, outputFolders: readonly string[] = []): Promise<Hiding> {
    const { runs, defaults } = this;
    const own = await Promise.all(runs.map((run) => this.showingOf(run)));
    const all = own.some((run) => isAround(run, file)) ? own : await this.stored(outputFolders);
    const readers = await readersOf(file, all);
    const key = `${all === own}${readers.map((run) => all.indexOf(run))}`;
    const shownTags = readers[0]
      ? {
          featureTags: readers.some(({ featureTags }) => featureTags !== false),
          scenarioTags: readers.some(({ scenarioTags }) => scenarioTags !== false),
        }
      : {};
    const hasOwnFilter =
      (defaults.tags ?? defaults.includeTags ?? defaults.excludeTags) !== undefined;
    const tests = hasOwnFilter ? [await tagTest(defaults)] : readers.map(({ test }) => test);
    if (tests.length === 0 || tests.includes(undefined)) return { key, shownTags };
    const test: TagTest = (tags) => tests.some((each) => each?.(tags));
    return { key, shownTags, test, isOfPages: !hasOwnFilter };
  }

  /** The runs that wrote their pages before the build. */
  private readonly stored = memoized(async (folders: readonly string[]) =>
    (await Promise.all(folders.map((folder) => storedShowings(realPath(folder))))).flat(),
  );

  private readonly showingOf = memoized(async (run: Options): Promise<Showing> => {
    const settings = settle(run);
    const inputs = (settings.members ?? [settings]).map(({ input }) => input);
    const exclude = [...(run.exclude ?? []), ...(run.excludePatterns ?? [])];
    const reads = async (file: string): Promise<boolean> => {
      const around = inputs.filter((input) => holds(input, file));
      const files = await this.library.files(around, { ...readingOf(run), exclude });
      return files.has(file) || files.has(realPath(file));
    };
    const { featureTags, scenarioTags } = run;
    return { inputs, featureTags, scenarioTags, test: await tagTest(run), reads };
  });
}

/** A run that excludes the file shows nothing of it, so it must not lift another run's filter. */
async function readersOf(file: string, runs: readonly Showing[]): Promise<Showing[]> {
  const around = runs.filter((run) => isAround(run, file));
  if (around.length < 2) return around;
  const readers: Showing[] = [];
  for (const run of around) if (await run.reads(file)) readers.push(run);
  return readers.length > 0 ? readers : around;
}

function isAround({ inputs }: Showing, file: string): boolean {
  return inputs.some((input) => holds(input, file));
}

function holds(input: string, file: string): boolean {
  return isInside(input, file) || isInside(input, realPath(file));
}
