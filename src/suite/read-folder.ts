/** From the files that discovery found to the model of the suite. */
import { basename, dirname, resolve } from 'node:path';
import { readText } from '../support/decode.js';
import { type Diagnostic, hasErrors, type Report } from '../support/diagnostic.js';
import { exceededLimit } from '../support/limits.js';
import { projectFolders } from '../support/project-folders.js';
import { releaseIn, settingsIn } from '../support/python-requirements.js';
import { FEATURE_FILE, type Listing } from './discover.js';
import { readFolderOrder } from './folder-order.js';
import { type ParseOptions, type ParseResult, parseFeature } from './gherkin/parse.js';
import { PAGE_MARK } from './page-names.js';
import {
  type FeatureFile,
  type FileNames,
  type Folder,
  listsPages,
  type TextFile,
} from './suite.js';

export interface ReadOptions extends Pick<ParseOptions, 'language' | 'parser'> {
  /** With it, the project's requirements may settle how a file is read. */
  readonly cwd?: string;
  readonly encoding?: string;
  /** Whether `SUMMARY.md` introduces its folder, as in FeatureBook. */
  readonly summaries: boolean;
  /** The preamble, which is no chapter even when it lies in the suite. */
  readonly preamble?: string;
  readonly suiteName?: string;
  readonly isInBook?: boolean;
}

export async function readFolder(
  listing: Listing,
  options: ReadOptions,
  report: Report,
): Promise<Folder> {
  const { files, folders: listings, ...names } = listing;
  const features: FeatureFile[] = [];
  const texts: TextFile[] = [];
  for (const file of files) {
    if (FEATURE_FILE.test(file.file)) {
      const read = await readFeatureFile(file, options, report);
      if (read) features.push(read);
    } else if (file.file !== options.preamble) {
      const text = readText(file.file, file.path, report, options.encoding);
      if (text !== undefined && !text.startsWith(PAGE_MARK)) texts.push({ ...file, text });
    }
  }
  const folders: Folder[] = [];
  for (const child of listings) {
    const folder = await readFolder(child, options, report);
    if (listsPages(folder) || folder.introductions.length > 0 || folder.summary) {
      folders.push(folder);
    }
  }
  const named = (pattern: RegExp): TextFile[] =>
    texts.filter(({ file }) => pattern.test(basename(file)));
  const summary = options.summaries ? named(/^SUMMARY\.md$/i)[0] : undefined;
  const [order] = named(/^display_order\.txt$/i);
  return {
    ...names,
    order: order && readFolderOrder(order, report),
    title:
      named(/^display_name\.txt$/i)[0]
        ?.text.split('\n')[0]
        ?.trim() || undefined,
    summary,
    introductions: named(/\.rst$/i),
    documents: named(/\.md$/i).filter((document) => document !== summary),
    features,
    folders,
  };
}

/** Undefined, with a warning, for a file that holds nothing. */
export async function readFeatureFile(
  names: FileNames,
  { cwd, encoding, language, parser, suiteName: suite, isInBook }: Omit<ReadOptions, 'summaries'>,
  report: Report,
): Promise<FeatureFile | undefined> {
  const { file, path, source } = names;
  const errors: Diagnostic[] = [];
  const note: Report = (diagnostic) => {
    if (diagnostic.severity === 'error') errors.push(diagnostic);
    report(diagnostic);
  };
  const text = readText(file, path, note, encoding);
  if (text === undefined) return { ...names, errors };

  const { feature, diagnostics } = /\.bddoc$/i.test(file)
    ? (await import('./bddoc.js')).parseBddoc(text, { source, path })
    : parseForRunner(text, { source, path, language, parser }, cwd);
  diagnostics.forEach(note);
  if (feature)
    return { ...names, text, feature: suite ? { ...feature, suite, isInBook } : feature, errors };
  if (errors.length > 0) {
    return { ...names, errors, text: exceededLimit(text.split('\n'), path) ? undefined : text };
  }
  const content = text.trim() ? 'holds only comments' : 'is empty';
  const message = `the file ${content}, so it has no page`;
  report({ path, severity: 'warning', rule: 'empty-file', message });
  return undefined;
}

/** What is no Gherkin is no fault where the project runs a pytest-bdd that reads it. */
function parseForRunner(text: string, options: ParseOptions, cwd?: string): ParseResult {
  const result = parseFeature(text, options);
  if (!cwd || options.parser || !hasErrors(result.diagnostics)) return result;
  const settings = settingsIn(projectFolders(dirname(resolve(cwd, options.path)), cwd));
  const isOld = releaseIn(settings, 'pytest[-_]bdd', '8') === 'old';
  return isOld ? parseFeature(text, { ...options, parser: 'pytest_bdd' }) : result;
}
