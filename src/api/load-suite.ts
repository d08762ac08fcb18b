import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../config/settings.js';
import { generatedTest } from '../output/generated.js';
import type { DefinitionMatches } from '../steps/definitions.js';
import { discover, inputName } from '../suite/discover.js';
import type { Feature } from '../suite/feature.js';
import { readBookIgnore, readFeatureBook } from '../suite/featurebook.js';
import { filterFolder, type TagFilters, tagTest } from '../suite/filter.js';
import { resolveLanguage } from '../suite/gherkin/keywords.js';
import { readFolder } from '../suite/read-folder.js';
import { readTagDictionary } from '../suite/read-tag-dictionary.js';
import { featuresOf, type Suite } from '../suite/suite.js';
import type { Report } from '../support/diagnostic.js';
import { realPath, resolveTyped, shownPath } from '../support/paths.js';

/**
 * `skipped` are folders of ours, beside the output, that may lie inside the input. `input` may be
 * another version of the input, which is then read under the same names.
 */
export async function loadSuite(
  settings: Settings,
  report: Report,
  skipped: readonly string[] = [],
  input: string = settings.input,
): Promise<Suite> {
  const { cwd, output, tagDictionary, preamble, encoding, since } = settings;
  const path = shownPath(cwd, resolveTyped(cwd, settings.gherkinPath));
  const test = await tagTest(settings);
  const book = readFeatureBook(input, path, report, encoding);
  const descriptions = settings.descriptions ?? (book ? 'markdown' : 'text');
  const ignores = await readBookIgnore(input, book !== undefined, encoding);
  const oldCopies = since
    ? (await import('../changes/find-version.js')).versionFolders(since, cwd)
    : [];
  const outputFolders = [...(output ? [output] : []), ...[...skipped, ...oldCopies].map(realPath)];
  const { listing, complete } = discover(
    input,
    path,
    {
      private: settings.private,
      excludePatterns: settings.excludePatterns,
      outputFolders,
      ignores,
      isGenerated: generatedTest(input, inputName(settings.input, path)),
      standsFor: settings.input,
    },
    report,
  );
  const reading = {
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
  return {
    root: test ? filterFolder(unfiltered, test) : unfiltered,
    unfiltered,
    complete,
    book,
    descriptions,
    dictionary: tagDictionary
      ? readTagDictionary(resolveTyped(cwd, tagDictionary), tagDictionary, report, encoding)
      : undefined,
    matches: await definitionMatches(featuresOf(unfiltered), settings, report),
  };
}

/** A suite that is already read, as other tag filters and another format would give it. */
export async function refiltered(
  suite: Suite,
  settings: TagFilters & Pick<Settings, 'descriptions'>,
): Promise<Suite> {
  const test = await tagTest(settings);
  return {
    ...suite,
    root: test ? filterFolder(suite.unfiltered, test) : suite.unfiltered,
    descriptions: settings.descriptions ?? suite.descriptions,
  };
}

async function definitionMatches(
  features: readonly Feature[],
  { stepDefinitions, cwd, encoding }: Pick<Settings, 'stepDefinitions' | 'cwd' | 'encoding'>,
  report: Report,
): Promise<DefinitionMatches | undefined> {
  if (!stepDefinitions?.length) return undefined;
  const { readDefinitions } = await import('../steps/read.js');
  const { matchDefinitions } = await import('../steps/match/match.js');
  const definitions = await readDefinitions(stepDefinitions, cwd, report, encoding);
  return matchDefinitions(features, definitions, report);
}
