/** What the extension's `autofeature` and its kin need: outlines to choose from, then markup. */

import { join } from 'node:path';
import type { Options } from '../config/options.js';
import { settle } from '../config/settings.js';
import { prepareDrafts, writeAtomically } from '../output/atomic.js';
import { bytesOf, contentOf } from '../output/disk.js';
import { excerptOf, withheldLogsIn, writeExcerpt } from '../pages/excerpt.js';
import { prepareWriter } from '../pages/prepare-writer.js';
import { publishedCases } from '../results/published.js';
import { tagTest } from '../suite/filter.js';
import { refiltered } from '../suite/load.js';
import { type Outline, outlineOf, type Part } from '../suite/outline.js';
import { shortHash } from '../suite/page-names.js';
import type { FeatureFile, Folder } from '../suite/suite.js';
import { tagUrlRule } from '../suite/tag-url.js';
import { type Diagnostic, formatDiagnostic, UsageError } from '../support/diagnostic.js';
import type { OutputFile } from '../support/output-file.js';
import { pairsOf } from '../support/text.js';
import { inLanguage } from '../support/words.js';
import { Library } from './library.js';
import { EmbeddedResults } from './results.js';

export interface OutlineRequest {
  /** Absolute folders. */
  readonly roots: readonly string[];
  readonly options: Partial<Options>;
  readonly kind: Part['kind'];
  /** Only this file, which may lie anywhere. */
  readonly file?: string | null;
}

export interface EmbedRequest extends OutlineRequest, Part {
  readonly file: string;
  readonly noIndex: boolean;
}

export interface OutlinedFile extends Pick<FeatureFile, 'file' | 'source'> {
  /** A file that cannot be read has none. */
  readonly outline?: Outline;
  /** Its first error, with the file and line. */
  readonly fault?: string;
}

export interface Embedded extends Pick<FeatureFile, 'file' | 'source'> {
  readonly markup: string;
  /** The images and downloads that the markup names, from `folder`. */
  readonly assets: readonly string[];
  readonly folder: string;
  /** Of all the files that were written for the markup. */
  readonly filesHash: string;
  readonly withheldLogs?: number;
  readonly diagnostics: readonly Diagnostic[];
  /** In reports and the tag dictionary. Each part has the same, so they are worth saying once. */
  readonly sharedDiagnostics: readonly Diagnostic[];
}

/** It lives for one Sphinx build. */
export class Embedder {
  private readonly library = new Library();
  private readonly results: EmbeddedResults;

  /** It throws `UsageError` when `defaults` make no sense. `workFolder` is absolute. */
  static async open(
    defaults: Partial<Options>,
    runs: readonly Options[],
    workFolder: string,
  ): Promise<Embedder> {
    await tagTest(settle({ ...defaults, gherkinPath: '.' }));
    pairsOf(defaults.define, '--define');
    defaults.tagUrl?.forEach(tagUrlRule);
    return new Embedder(defaults, runs, workFolder);
  }

  private constructor(
    private readonly defaults: Partial<Options>,
    runs: readonly Options[],
    private readonly workFolder: string,
  ) {
    this.results = new EmbeddedResults(this.library, runs);
  }

  async outlines({ roots, file, kind, options: own }: OutlineRequest): Promise<OutlinedFile[]> {
    const options = { ...this.defaults, ...own };
    const found = file
      ? [await this.library.file(file, roots, options)]
      : [...(await this.library.files(roots, options)).values()];
    return found.map(({ file: { file, source, feature }, diagnostics }) => ({
      file,
      source,
      outline: feature && outlineOf(feature, kind === 'step'),
      fault: diagnostics.filter(({ severity }) => severity === 'error').map(formatDiagnostic)[0],
    }));
  }

  async embed(request: EmbedRequest): Promise<Embedded> {
    const { roots, kind, noIndex } = request;
    const options = { ...this.defaults, ...request.options };
    // With its steps in each scenario, a background would have nothing left to show.
    if (kind === 'background' || kind === 'step') options.integrateBackground = false;
    const found = await this.library.file(request.file, roots, options);
    const { file, source } = found.file;
    const { root } = found.suite;
    const settings = settle({ ...options, gherkinPath: root.file });
    const folder = join(this.workFolder, shortHash(root.file));
    const diagnostics = [...found.diagnostics];
    const facts = { file, source, folder, diagnostics };
    if (!found.file.feature) {
      return { ...facts, markup: '', assets: [], filesHash: '', sharedDiagnostics: [] };
    }

    const only = (shown: FeatureFile): Folder => ({ ...root, features: [shown], folders: [] });
    const alone = await refiltered({ ...found.suite, unfiltered: only(found.file) }, settings);
    const [filtered] = alone.root.features;
    const excerpt = filtered && excerptOf(filtered, request);
    if (!excerpt) throw new UsageError(`the tags leave nothing of the ${kind} in ${source}`);
    // Only Markdown links to other files, so all else is written with no look at the suite.
    const isMarkdown = alone.descriptions === 'markdown' || found.file.feature.markdown;
    const suite = isMarkdown ? await refiltered(found.suite, settings) : alone;
    const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
    const writer = await prepareWriter(suite, settings, report, only(excerpt.file));

    const content = writer.listing(filtered);
    const variant = shortHash(`${file}${settings.tags}${isMarkdown ? 'markdown' : ''}`);
    const name = `${source.replaceAll('/', '.').slice(-100)}-${variant}.json`;
    const ofFeature = { listing: content && join(folder, name), 'no-index': noIndex };
    const {
      results: matched,
      history,
      problems,
    } = await inLanguage(settings.docLanguage, () => this.results.of(file, roots, options));
    const results = matched && publishedCases(matched, settings.publish?.includes('logs') ?? false);
    const attachments: OutputFile[] = [];
    const lines = inLanguage(settings.docLanguage, () =>
      writeExcerpt(excerpt, writer, {
        results,
        history,
        blockOptions: (block) => (block.kind === 'feature' ? ofFeature : undefined),
        attachmentName: ({ fileName, storedAt }) => {
          attachments.push({ name: fileName, copyFrom: storedAt });
          return fileName;
        },
      }),
    );
    const assets = [...attachments, ...writer.prose.assets()];
    return {
      ...facts,
      markup: lines.join('\n'),
      withheldLogs: withheldLogsIn(excerpt, results),
      assets: assets.map((asset) => asset.name),
      filesHash: store(folder, content ? [{ name, content }, ...assets] : assets),
      sharedDiagnostics: [...found.dictionaryProblems, ...problems],
    };
  }

  close(): void {
    this.results.close();
  }
}

/** Writes the files that differ, and returns a hash of them all. */
function store(folder: string, files: readonly OutputFile[]): string {
  const hashes = files.map((file) => {
    const bytes = bytesOf(file);
    if (bytes && !contentOf(join(folder, file.name))?.equals(bytes)) {
      prepareDrafts(folder);
      writeAtomically(folder, file.name, bytes);
    }
    return shortHash(bytes ?? '', 16);
  });
  return hashes.join('');
}
