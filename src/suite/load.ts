import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../support/diagnostic.js';
import { realPath, resolveTyped, shownPath } from '../support/paths.js';
import { discover, inputName } from './discover.js';
import { readBookIgnore, readFeatureBook } from './featurebook.js';
import { filterFolder, type TagFilters, tagTest } from './filter.js';
import { resolveLanguage } from './gherkin/keywords.js';
import { refuseMissedTags, refuseTagsAsPatterns } from './missed-tags.js';
import { type ReadOptions, readFolder } from './read-folder.js';
import { readTagDictionary } from './read-tag-dictionary.js';
import { featuresOf, type Suite } from './suite.js';

export interface SuiteOptions extends TagFilters {
  readonly gherkinPath: string;
  /** Real paths. */
  readonly cwd: string;
  readonly input: string;
  readonly private: boolean;
  readonly excludePatterns: readonly string[];
  readonly exclude?: readonly string[];
  readonly tagDictionary?: string;
  readonly preamble?: string;
  readonly encoding?: string;
  readonly language?: string;
  readonly parser?: ReadOptions['parser'];
  readonly descriptions?: Suite['descriptions'];
}

/** What lies among the features and is no part of them. */
export interface NotInput {
  /** Real paths. */
  readonly folders: readonly string[];
  readonly generatedTest: (folder: string, rootName: string) => (file: string) => boolean;
}

/** `input` may be another version of the input, which is then read under the same names. */
export async function readSuite(
  settings: SuiteOptions,
  { folders: outputFolders, generatedTest }: NotInput,
  report: Report,
  input: string = settings.input,
): Promise<Suite> {
  const { cwd, tagDictionary, preamble, encoding } = settings;
  const path = shownPath(cwd, resolveTyped(cwd, settings.gherkinPath));
  const test = await tagTest(settings);
  const book = readFeatureBook(input, path, report, encoding);
  const descriptions = settings.descriptions ?? (book ? 'markdown' : 'text');
  const ignores = await readBookIgnore(input, book !== undefined, encoding);
  const { listing, complete } = discover(
    input,
    path,
    {
      private: settings.private,
      excludePatterns: settings.excludePatterns,
      exclude: settings.exclude,
      outputFolders,
      ignores,
      isGenerated: generatedTest(input, inputName(settings.input, path)),
      standsFor: settings.input,
    },
    report,
  );
  const reading = {
    cwd,
    encoding,
    parser: settings.parser,
    language: settings.language ?? (book?.language ? resolveLanguage(book.language) : undefined),
    summaries:
      book !== undefined ||
      descriptions === 'markdown' ||
      existsSync(join(input, '.featurebookignore')),
    preamble: preamble && realPath(resolveTyped(cwd, preamble)),
  };
  const unfiltered = await readFolder(listing, reading, report);
  const version = input === settings.input ? '' : ' in the compared version';
  if (!version) refuseTagsAsPatterns(settings, featuresOf(unfiltered));
  if (test) await refuseMissedTags(settings, featuresOf(unfiltered), version);
  return {
    root: test ? filterFolder(unfiltered, test) : unfiltered,
    unfiltered,
    complete,
    book,
    descriptions,
    dictionary: tagDictionary
      ? readTagDictionary(resolveTyped(cwd, tagDictionary), tagDictionary, report, encoding)
      : undefined,
  };
}

/** A suite that is already read, as other tag filters and another format would give it. */
export async function refiltered(
  suite: Suite,
  settings: TagFilters & Pick<SuiteOptions, 'descriptions'>,
): Promise<Suite> {
  const test = await tagTest(settings);
  return {
    ...suite,
    root: test ? filterFolder(suite.unfiltered, test) : suite.unfiltered,
    descriptions: settings.descriptions ?? suite.descriptions,
  };
}
