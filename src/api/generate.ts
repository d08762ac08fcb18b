import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Comparison } from '../changes/changes.js';
import type { Options } from '../config/options.js';
import { type Settings, settle } from '../config/settings.js';
import { writeNeeds } from '../output/write-needs.js';
import { writeOutput } from '../output/write-pages.js';
import { loadContent } from '../pages/load-content.js';
import { prepareWriter } from '../pages/prepare-writer.js';
import { render } from '../pages/render.js';
import type { PageText } from '../pages/run-files.js';
import { loadCoverage } from '../requirements/load.js';
import { loadResults } from '../results/load.js';
import { publishedResults, withheldLogsOfRun } from '../results/published.js';
import type { FeatureBook } from '../suite/book.js';
import { commonLanguage } from '../suite/languages.js';
import { featureFiles, featuresOf, type Suite } from '../suite/suite.js';
import { stepHolders } from '../suite/walk.js';
import type { Diagnostic, Report } from '../support/diagnostic.js';
import type { KeptFile } from '../support/output-file.js';
import { catalogLanguage, catalogLanguages, inLanguage } from '../support/words.js';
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
  readonly counts: {
    readonly features: number;
    readonly scenarios: number;
    readonly steps: number;
    /** The traces, logs and attachments that only `publish: ['logs']` shows. Absent with none. */
    readonly withheldLogs?: number;
  };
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
  const settings = settle(options);
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => void diagnostics.push(diagnostic);
  const suite = await loadSuite(settings, report, forBook?.skipped);
  const featureLanguage = commonLanguage(featuresOf(suite.root));
  const facts = { diagnostics, counts: countsOf(suite), book: suite.book, featureLanguage };
  const { path } = suite.root;
  if (featureFiles(suite.unfiltered).length === 0) {
    const hint = 'feature files end in .feature, .feature.md or .bddoc; nothing was changed';
    report({ path, severity: 'error', message: 'no features were found here', hint });
    return { ...facts, pages: [], removed: [], kept: [] };
  }
  if (featureFiles(suite.root).length === 0) {
    report({ path, severity: 'warning', message: 'the tag filters leave no scenario' });
  }
  const { docLanguage } = settings;
  if (docLanguage && catalogLanguage(docLanguage) === 'en' && !/^en(?:$|[-_])/i.test(docLanguage)) {
    const message = `gherkindoc has no words in "${docLanguage}", so its own words are in English`;
    const hint = `--doc-language takes ${catalogLanguages().join(', ')}`;
    report({ path, severity: 'warning', message, hint });
  }

  const language = docLanguage || (forBook ? featureLanguage : undefined);
  const attachments = settings.results?.length
    ? mkdtempSync(join(tmpdir(), 'gherkindoc-'))
    : undefined;
  try {
    const matched = attachments
      ? await inLanguage(language, () => loadResults(suite, settings, attachments, report))
      : undefined;
    const results =
      matched && publishedResults(matched, settings.publish?.includes('logs') ?? false);
    const style = { ...settings, isBook: !!forBook };
    const writer = await prepareWriter(suite, style, report);
    const coverage = await loadCoverage(suite, results, settings, report);
    const changes = await loadChanges(suite, settings, report);
    const content = { ...loadContent(suite, results, settings, report), coverage, changes };
    const { pages, files, needs } = inLanguage(language, () => render(content, writer, style));
    writeNeeds(needs, settings, report);
    const { written, removed, kept } = writeOutput(files, suite, style, report);
    const outcome = pages.map((page) => ({ ...page, written: written.has(page.name) }));
    const withheldLogs = results && withheldLogsOfRun(featuresOf(suite.root), results);
    const counts = { ...facts.counts, ...(withheldLogs ? { withheldLogs } : {}) };
    return { ...facts, counts, pages: outcome, removed, kept };
  } finally {
    if (attachments) rmSync(attachments, { recursive: true, force: true });
  }
}

/** What `--since` asks for. */
async function loadChanges(
  suite: Suite,
  settings: Settings,
  report: Report,
): Promise<Comparison | undefined> {
  if (settings.since === undefined) return undefined;
  const { changesSince } = await import('../changes/load-version.js');
  return changesSince(settings.since, suite, settings, await notInput(settings), report);
}

function countsOf({ root }: Suite): GenerateResult['counts'] {
  const features = featuresOf(root);
  const blocks = features.flatMap((feature) => [...stepHolders(feature)].map(({ block }) => block));
  return {
    features: features.length,
    scenarios: blocks.filter(({ kind }) => kind === 'scenario').length,
    steps: blocks.reduce((sum, { steps }) => sum + steps.length, 0),
  };
}
