import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../support/diagnostic.js';
import { isInside, realPath, resolveTyped, shownPath } from '../support/paths.js';
import { discover, inputName } from './discover.js';
import { readBookIgnore, readFeatureBook } from './featurebook.js';
import { filterFolder, type TagFilters, type TagTest, tagTest } from './filter.js';
import { resolveLanguage } from './gherkin/keywords.js';
import type { Member } from './member.js';
import { joinSuites, ownSettings } from './members.js';
import { refuseMissedTags, refuseTagsAsPatterns } from './missed-tags.js';
import { type ReadOptions, readFolder } from './read-folder.js';
import { readTagDictionary } from './read-tag-dictionary.js';
import { featureFiles, featuresOf, type MemberSuite, type Suite } from './suite.js';

export interface SuiteOptions extends TagFilters {
  readonly gherkinPath: string;
  /** Real paths. */
  readonly cwd: string;
  readonly input: string;
  /** Of several suites, and of one of those. */
  readonly members?: readonly Member[];
  readonly suiteName?: string;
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
  notInput: NotInput,
  report: Report,
  input: string = settings.input,
): Promise<Suite> {
  const { cwd, tagDictionary, encoding, members } = settings;
  const suite = members
    ? joinSuites(await readMembers(members, settings, notInput, report), settings.input)
    : await readFeatures(settings, notInput, report, input);
  if (!tagDictionary) return suite;
  const file = resolveTyped(cwd, tagDictionary);
  return { ...suite, dictionary: readTagDictionary(file, tagDictionary, report, encoding) };
}

/** A suite that lies inside another is no part of that one. */
export function notInputOf(member: Member, all: readonly Member[], notInput: NotInput): NotInput {
  const inner = all.map(({ input }) => input).filter((input) => isInside(member.input, input));
  return {
    ...notInput,
    folders: [...notInput.folders, ...inner.filter((it) => it !== member.input)],
  };
}

async function readMembers(
  members: readonly Member[],
  settings: SuiteOptions,
  notInput: NotInput,
  report: Report,
): Promise<MemberSuite[]> {
  const suites: MemberSuite[] = [];
  for (const member of members) {
    if (member.siteUrl) {
      suites.push(await readOtherSite(member, member.siteUrl, settings, report));
      continue;
    }
    const skipped = notInputOf(member, members, notInput);
    const suite = await readFeatures(ownSettings(settings, member), skipped, report, member.input);
    // As for one suite, an input with no features is a mistake, and must not remove its pages.
    const isEmpty = featureFiles(suite.unfiltered).length === 0;
    const message = `no features were found for the suite "${member.suiteName}"`;
    if (isEmpty) report({ path: suite.root.path, severity: 'error', message });
    suites.push({ ...suite, member, complete: suite.complete && !isEmpty });
  }
  return suites;
}

async function readOtherSite(
  member: Member,
  siteUrl: string,
  settings: SuiteOptions,
  report: Report,
): Promise<MemberSuite> {
  const { readManifest } = await import('./read-manifest.js');
  const { input: file, suiteName: source } = member;
  const names = { file, source, path: shownPath(settings.cwd, file) };
  const { folder: unfiltered, results: stated } = readManifest(names, siteUrl, report);
  const test = await tagTest(settings);
  refuseTagsAsPatterns(settings, featuresOf(unfiltered));
  if (test) await refuseMissedTags(settings, featuresOf(unfiltered));
  const root = test ? filterFolder(unfiltered, test) : unfiltered;
  return { root, unfiltered, complete: true, descriptions: 'text', member, stated };
}

async function readFeatures(
  settings: SuiteOptions,
  { folders: outputFolders, generatedTest }: NotInput,
  report: Report,
  input: string,
): Promise<Suite> {
  const { cwd, preamble, encoding, suiteName } = settings;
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
      suiteName,
    },
    report,
  );
  const reading = {
    cwd,
    encoding,
    suiteName,
    isInBook: book !== undefined && !settings.descriptions,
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
  };
}

/** A suite that is already read, as other tag filters and another format would give it. */
export async function refiltered(
  suite: Suite,
  settings: TagFilters & Pick<SuiteOptions, 'descriptions'>,
  inherited?: TagTest,
): Promise<Suite> {
  const own = await tagTest(settings);
  const test =
    own && inherited
      ? (tags: readonly string[]) => own(tags) && inherited(tags)
      : (own ?? inherited);
  return {
    ...suite,
    root: test ? filterFolder(suite.unfiltered, test) : suite.unfiltered,
    descriptions: settings.descriptions ?? suite.descriptions,
  };
}
