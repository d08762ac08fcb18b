/** From a command's options to the pages that Sphinx reads. */

import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type GenerateResult, generatePages } from '../api/generate.js';
import type { BookOptions } from '../config/options.js';
import { type Settings, settle } from '../config/settings.js';
import { validated } from '../config/validate.js';
import { folderTitle } from '../pages/contents.js';
import { directionOf } from '../suite/languages.js';
import { fileOfSource } from '../suite/members.js';
import { type Diagnostic, UsageError } from '../support/diagnostic.js';
import { resolveTyped, shownPath, slashed } from '../support/paths.js';
import { catalogLanguage } from '../support/words.js';
import { cacheFolder } from './cache.js';

/** `gherkinPath` is `features` if that exists, else the working folder. */
export type BookInput = Partial<BookOptions>;

export type BookSettings = Settings<BookOptions>;

/** What the theme and the cover show. */
export interface BookFacts {
  readonly title: string;
  readonly subtitle: string;
  readonly version: string;
  readonly authors: readonly string[];
  readonly contributors: readonly string[];
  /** Of our own words, and so of the frame around the pages. */
  readonly language: string;
  readonly direction: 'ltr' | 'rtl';
  /** Of most features, and so presumably of the documents beside them. */
  readonly featureLanguage: string;
  readonly root: string;
  readonly glossary: string;
}

export interface Book {
  readonly options: BookOptions;
  readonly settings: BookSettings;
  /** Folders that are no part of the suite, even when they lie inside it. */
  readonly skipped: readonly string[];
}

export interface Sources extends GenerateResult {
  readonly facts: BookFacts;
  /** A hand-written `scenario-list` has a tag expression. */
  readonly listsByTag: boolean;
}

/** The sidebar holds the whole tree, so a page's own contents can be short. */
const DEFAULTS = { stepGlossaryName: 'glossary', maxtocdepth: 2 };
const WARNING = /^(.*?)(?::(\d*))?:? ?(?:WARNING|ERROR|CRITICAL|SEVERE): (.*)$/s;
const LIST_BY_TAG = /scenario-list::(?: *\S|\n +[^\s:]|(?:\n +\S.*)*\n +:tags:)/i;
const OWN_PAGES = /^(?:search|genindex|gherkin-(?:keyword|tag|topic)index|gherkin-id)$/i;

export function bookOf(input: BookInput): Book {
  const { outputPath, ...given } = validated(input);
  const usual = existsSync(resolve(given.cwd ?? '.', 'features')) ? 'features' : '.';
  const options = { ...DEFAULTS, gherkinPath: given.suites ? undefined : usual, ...given };
  if (options.directives === false) {
    throw new UsageError(
      'a book is built from directives, so --no-directives does not apply; ' +
        'if the config file sets it, pass --directives',
    );
  }
  if (options.copyMarkdown) {
    throw new UsageError(
      'a book converts Markdown itself, so --copy-markdown does not apply; ' +
        'if the config file sets it, pass --no-copy-markdown',
    );
  }
  const settings = settle(options);
  const { tocName, stepGlossaryName: glossary = '', cwd } = settings;
  const taken = /^index$/i.test(glossary)
    ? glossary
    : [tocName, glossary].find((name) => OWN_PAGES.test(name));
  if (taken) throw new UsageError(`the site has its own page "${taken}"; choose another name`);
  const skipped = [cacheFolder(), ...(outputPath ? [resolveTyped(cwd, outputPath)] : [])];
  return { options, settings, skipped };
}

export async function writeSources(
  { options, settings, skipped }: Book,
  work: string,
): Promise<Sources> {
  const ours = { outputPath: join(work, 'source') };
  const result = await generatePages({ ...options, ...ours }, { skipped });
  const { book, featureLanguage } = result;
  const language = catalogLanguage(settings.docLanguage || featureLanguage);
  const typed = resolveTyped(settings.cwd, settings.gherkinPath);
  const folder = settings.members ? '' : statSync(typed).isDirectory() ? typed : dirname(typed);
  const facts = {
    title: settings.docProject || book?.title || folderTitle(basename(folder)) || 'Features',
    subtitle: settings.subtitle ?? '',
    version: settings.docVersion ?? book?.version ?? '',
    authors: settings.author ?? book?.authors ?? [],
    contributors: book?.contributors ?? [],
    language,
    direction: directionOf(language),
    featureLanguage,
    root: settings.tocName,
    glossary: settings.stepGlossaryName ?? '',
  };
  const listsByTag = result.pages.some(({ content }) => LIST_BY_TAG.test(content));
  return { ...result, facts, listsByTag };
}

/** Sphinx names a generated page in the cache; the user needs the file that it was made from. */
export function sphinxDiagnostics(
  warnings: readonly string[],
  { pages }: Sources,
  settings: Pick<BookSettings, 'cwd' | 'input' | 'members' | 'preamble' | 'tocName'>,
): Diagnostic[] {
  const { cwd, input, preamble, tocName } = settings;
  const isFolder = statSync(input).isDirectory();
  return warnings.map((warning) => {
    const [, place = '', line, text = warning] = WARNING.exec(warning) ?? [];
    const message = `Sphinx: ${text.replace(/\n\s*\n/g, '\n')}`;
    const name = basename(place).replace(/(?:\.rst)*$/, '.rst');
    const generated = pages.find((page) => page.name === name);
    // In a description the extension gives the feature's own line.
    const own = pages.findLast(
      ({ source }) => source && `/${slashed(place)}`.endsWith(`/${source}`),
    );
    const source = (generated ?? own)?.source;
    const file = source && isFolder ? fileOfSource(settings, source) : input;
    const path = preamble && name === `${tocName}-preamble.rst` ? preamble : shownPath(cwd, file);
    return {
      path,
      line: line && own && !generated ? Number(line) : undefined,
      severity: 'warning',
      message,
    };
  });
}
