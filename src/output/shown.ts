/**
 * What a run chose to show, as its list records it, so that a page that embeds a feature later hides
 * the same. A tag or a file's name may itself be the secret, so only their hashes are stored.
 */
import { existsSync } from 'node:fs';
import { join, parse, relative, resolve } from 'node:path';
import { FILTER_MARK, type TagFilters, type TagTest, tagTest, withAt } from '../suite/filter.js';
import { shortHash } from '../suite/page-names.js';
import { featureFiles, type Suite } from '../suite/suite.js';
import { UsageError } from '../support/diagnostic.js';
import { realPath, slashed } from '../support/paths.js';
import { namesIn, plainContentOf } from './disk.js';
import { readLists } from './lists.js';

interface Choices extends TagFilters {
  readonly featureTags?: boolean;
  readonly scenarioTags?: boolean;
}

interface Stored extends Choices {
  /** From the output folder. */
  readonly inputs: readonly string[];
  /** The files that it read, if it excludes any. */
  readonly read?: readonly string[];
}

/** A run of the generator, as far as it decides what is shown of a file. */
export interface Showing extends Pick<Choices, 'featureTags' | 'scenarioTags'> {
  readonly inputs: readonly string[];
  readonly test?: TagTest;
  reads(file: string): boolean | Promise<boolean>;
}

const WORD = /(?:\\.|[^\s()\\])+/g;

const maskedTag = (tag: string): string => `@${shortHash(withAt(tag), 16)}`;
const maskedFile = (folder: string, file: string): string =>
  shortHash(slashed(relative(folder, realPath(file))));

export function showingText(
  folder: string,
  inputs: readonly string[],
  { unfiltered }: Suite,
  settings: Choices & { readonly excludePatterns?: readonly string[] },
): string {
  const { tags, includeTags, excludeTags, featureTags, scenarioTags, excludePatterns } = settings;
  return JSON.stringify({
    inputs,
    tags: tags?.replace(WORD, (word) =>
      /^(?:and|or|not)$/.test(word) ? word : maskedTag(word.replace(/\\(.)/g, '$1')),
    ),
    includeTags: includeTags?.map(maskedTag),
    excludeTags: excludeTags?.map(maskedTag),
    featureTags,
    scenarioTags,
    read: excludePatterns?.length
      ? featureFiles(unfiltered).map(({ file }) => maskedFile(folder, file))
      : undefined,
  } satisfies Stored);
}

/** Of the runs whose pages are in this output folder. */
export async function storedShowings(folder: string): Promise<Showing[]> {
  const lists = readLists(folder).filter(
    ({ top, shows }) => shows && existsSync(join(folder, top)),
  );
  // Several runs may share the folder, and only some of them may have written their lists again.
  const unlisted = namesIn(folder).filter((name) => !lists.some(({ files }) => files.has(name)));
  if (unlisted.some((name) => isFilteredPage(join(folder, name)))) return [lostShowing(folder)];
  const stored = lists.map(({ shows = '' }): Stored => JSON.parse(shows));
  return Promise.all(
    stored.map(async ({ inputs, read, featureTags, scenarioTags, ...filters }) => {
      const test = await tagTest(filters);
      return {
        inputs: inputs.map((input) => realPath(resolve(folder, input))),
        featureTags,
        scenarioTags,
        test: test && ((tags: readonly string[]) => test(tags.map(maskedTag))),
        reads: (file: string) => read?.includes(maskedFile(folder, file)) ?? true,
      };
    }),
  );
}

function isFilteredPage(file: string): boolean | undefined {
  return file.endsWith('.rst') && plainContentOf(file)?.includes(FILTER_MARK);
}

/** The run may have hidden any scenario or tag of any file. */
function lostShowing(folder: string): Showing {
  const test = (): never => {
    throw new UsageError(
      `the pages in ${folder} hide scenarios or tags, but their list in .gherkindoc is missing; ` +
        'generate them again, or set "tags" in gherkin_embed_options',
    );
  };
  return {
    inputs: [parse(folder).root],
    test,
    featureTags: false,
    scenarioTags: false,
    reads: () => true,
  };
}
