import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Options } from '../config/options.js';
import { settle } from '../config/settings.js';
import { writeNeeds } from '../output/write-needs.js';
import { writeOutput } from '../output/write-pages.js';
import { hasFeatures, loadKnown, pageLanguage } from '../pages/known.js';
import { prepareWriter } from '../pages/prepare-writer.js';
import { type Counts, choosePublished, countsOf } from '../pages/published.js';
import { render } from '../pages/render.js';
import type { PageText } from '../pages/run-files.js';
import type { FeatureBook } from '../suite/book.js';
import { commonLanguage } from '../suite/languages.js';
import { localSuites } from '../suite/members.js';
import { refuseOtherSuite } from '../suite/other-suites.js';
import { featuresOf } from '../suite/suite.js';
import type { Diagnostic, Report } from '../support/diagnostic.js';
import type { KeptFile } from '../support/output-file.js';
import { inLanguage } from '../support/words.js';
import { loadSuite, notInput } from './load-suite.js';

export interface Page extends PageText {
  /** Whether the run wrote it; in a dry run, whether it would. An unchanged page is left alone. */
  readonly written: boolean;
}

export interface GenerateResult {
  readonly pages: readonly Page[];
  readonly diagnostics: readonly Diagnostic[];
  /** The stale files that the run removed; in a dry run, that it would. */
  readonly removed: readonly string[];
  /** The files that it replaced or removed though they may have held edits, with their copies. */
  readonly kept: readonly KeptFile[];
  readonly counts: Counts;
  /** What `featurebook.json` says, if there is one. */
  readonly book?: FeatureBook;
  /** The language that most features are written in, as a tag such as `zh-CN`. */
  readonly featureLanguage: string;
}

/**
 * Turns a tree of features into pages, and writes them if there is an `outputPath`.
 * Problems in the input come back as diagnostics. It throws `UsageError` for wrong options, and
 * `RunError` when a hook fails.
 */
export function generate(options: Options): Promise<GenerateResult> {
  return generatePages(options);
}

/** What sets the pages of `html`, `serve` and `pdf` apart. */
export interface ForBook {
  /** Further folders of ours, such as the built site, that are no part of the input. */
  readonly skipped: readonly string[];
}

export async function generatePages(options: Options, forBook?: ForBook): Promise<GenerateResult> {
  const settings = { ...settle(options), isBook: !!forBook };
  const { output, outputPath = '' } = settings;
  if (output && !forBook) {
    for (const { input } of localSuites(settings)) refuseOtherSuite(input, output, outputPath);
  }
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => void diagnostics.push(diagnostic);
  const suite = await loadSuite(settings, report, forBook?.skipped);
  const featureLanguage = commonLanguage(featuresOf(suite.root));
  const facts = { diagnostics, book: suite.book, featureLanguage };
  if (!hasFeatures(suite, report)) {
    const counts = { features: 0, scenarios: 0, steps: 0 };
    return { ...facts, counts, pages: [], removed: [], kept: [] };
  }

  const language = pageLanguage(settings, suite, featureLanguage, report);
  const attachments = settings.results?.length
    ? mkdtempSync(join(tmpdir(), 'gherkindoc-'))
    : undefined;
  try {
    const around = { language, attachments, notInput: await notInput(settings) };
    const known = await loadKnown(suite, settings, around, report);
    const published = choosePublished(known, settings, report);
    const writer = await prepareWriter(published, settings, report);
    const { pages, files, needs } = inLanguage(language, () => render(published, writer, settings));
    writeNeeds(needs, settings, report);
    const { written, removed, kept } = writeOutput(files, suite, settings, report);
    const outcome = pages.map((page) => ({ ...page, written: written.has(page.name) }));
    return { ...facts, counts: countsOf(published), pages: outcome, removed, kept };
  } finally {
    if (attachments) rmSync(attachments, { recursive: true, force: true });
  }
}
