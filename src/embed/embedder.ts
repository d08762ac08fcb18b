/** What the extension's `autofeature` and its kin need: outlines to choose from, then markup. */

import { join } from 'node:path';
import type { Options } from '../config/options.js';
import { type Settings, settle } from '../config/settings.js';
import { joinBlocks } from '../markup/rst/blocks.js';
import { prepareDrafts, writeAtomically } from '../output/atomic.js';
import { bytesOf, contentOf } from '../output/disk.js';
import { excerptOf, partAlone, withheldLogsIn, writeExcerpt } from '../pages/excerpt.js';
import { prepareWriter } from '../pages/prepare-writer.js';
import { publishedResultsOf, publishedSuite } from '../pages/published.js';
import { namelessRun } from '../results/pages/run-scope.js';
import { ownStanding } from '../results/totals.js';
import type { Feature } from '../suite/feature.js';
import { tagTest } from '../suite/filter.js';
import { findLinks } from '../suite/find-links.js';
import { refiltered } from '../suite/load.js';
import { refuseMissedTags } from '../suite/missed-tags.js';
import { type Outline, outlineOf, type Part } from '../suite/outline.js';
import { shortHash } from '../suite/page-names.js';
import type { FeatureFile, Folder, PublishedSuite, Suite } from '../suite/suite.js';
import { tagUrlRule } from '../suite/tag-url.js';
import { type Diagnostic, formatDiagnostic, UsageError } from '../support/diagnostic.js';
import type { OutputFile } from '../support/output-file.js';
import { pairsOf } from '../support/text.js';
import { inLanguage } from '../support/words.js';
import { Hidden, type Hiding } from './hidden.js';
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
  /** The folders of the Sphinx project that hold pages. */
  readonly outputFolders?: readonly string[];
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
  /** All that were written for the markup, from `folder`. */
  readonly files: readonly string[];
  readonly filesHash: string;
  readonly withheldLogs?: number;
  readonly diagnostics: readonly Diagnostic[];
  /** In reports and the tag dictionary. Each part has the same, so they are worth saying once. */
  readonly sharedDiagnostics: readonly Diagnostic[];
}

/** It lives for one Sphinx build. */
export class Embedder {
  private readonly library = new Library();
  private readonly linked = new Map<Suite, Map<string, PublishedSuite>>();
  private readonly results: EmbeddedResults;
  private readonly hidden: Hidden;

  /** It throws `UsageError` when `defaults` make no sense. `workFolder` is absolute. */
  static async open(
    defaults: Partial<Options>,
    runs: readonly Options[],
    workFolder: string,
  ): Promise<Embedder> {
    await tagTest(settle({ ...defaults, gherkinPath: '.' }));
    pairsOf(defaults.define, '--define');
    for (const rule of defaults.tagUrl ?? []) tagUrlRule(rule);
    return new Embedder(defaults, runs, workFolder);
  }

  private constructor(
    private readonly defaults: Partial<Options>,
    runs: readonly Options[],
    private readonly workFolder: string,
  ) {
    this.results = new EmbeddedResults(this.library, runs);
    this.hidden = new Hidden(this.library, runs, defaults);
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
    const hiding = await this.hidden.of(request.file, request.outputFolders);
    const options = { ...hiding.shownTags, ...this.defaults, ...request.options };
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
      return { ...facts, markup: '', assets: [], files: [], filesHash: '', sharedDiagnostics: [] };
    }

    if (partsAt(request, outlineOf(found.file.feature, kind === 'step')) > 1) {
      throw new UsageError(
        `${source}:${request.line} holds more than one ${kind}; to embed one, give each a line of its own`,
      );
    }

    const only = (shown: FeatureFile): Folder => ({ ...root, features: [shown], folders: [] });
    await refuseMissedTags(settings, [found.file.feature]);
    const unfiltered = { ...found.suite, unfiltered: only(found.file) };
    let alone = await refiltered(unfiltered, settings, hiding.test);
    if (hiding.isOfPages && isHiddenTableOfShownOutline(request, found.file, alone))
      alone = await refiltered(unfiltered, settings);
    const [filtered] = alone.root.features;
    const whole = filtered && excerptOf(filtered, request);
    if (!whole) {
      const filter = hiding.test ? 'the tag filters, with those of the whole project,' : 'the tags';
      throw new UsageError(`${filter} leave nothing of the ${kind} in ${source}`);
    }
    const publish = (shown: FeatureFile): FeatureFile =>
      publishedSuite({ ...alone, root: only(shown) }, settings).root.features[0] as FeatureFile;
    const excerpt = { ...whole, file: publish(whole.file) };
    // Only Markdown links to other files, so all else is written with no look at the suite.
    const isMarkdown = alone.descriptions === 'markdown' || found.file.feature.markdown;
    const suite = isMarkdown
      ? await this.forLinks(found.suite, settings, hiding)
      : publishedSuite(alone, settings);
    const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
    const links = await findLinks(only(excerpt.file), settings, report);
    const writer = await prepareWriter({ suite, links }, settings, report);

    // XML cannot be cut down to one part by its lines.
    const hasListing = kind === 'feature' || !/\.bddoc$/i.test(file);
    const content = hasListing
      ? writer.listing(publish(partAlone(whole, settings.integrateBackground)))
      : undefined;
    // Two showings share a source page only where it says the same.
    const variant = [
      `${file}${settings.tags}${isMarkdown ? 'markdown' : ''}`,
      settings.comments && 'comments',
      kind !== 'feature' && [kind, request.line, settings.integrateBackground],
    ];
    const name = `${source.replaceAll('/', '.').slice(-100)}-${shortHash(variant.filter(Boolean).join())}.json`;
    const ofFeature = { listing: content && join(folder, name), 'no-index': noIndex };
    const {
      results: matched,
      history,
      problems,
      run,
    } = await inLanguage(settings.docLanguage, () => this.results.of(file, roots, options));
    const results =
      matched && publishedResultsOf(excerpt.file.feature as Feature, matched, settings);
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
    const untold = (kind !== 'feature' && ownStanding(results)?.failures) || [];
    const isInManifest = !noIndex && kind !== 'step' && kind !== 'background';
    const aboutRun = inLanguage(settings.docLanguage, () =>
      run && isInManifest
        ? writer.newMarkup().run(namelessRun(run, excerpt.file.feature as Feature, untold))
        : [],
    );
    const markup = joinBlocks([aboutRun, lines]).join('\n');
    // The blocks around the part were written too. Sphinx's `logo.*` names no extension.
    const assets = [...attachments, ...writer.prose.assets()].filter((asset) =>
      markup.includes(asset.name.replace(/\.\w+$/, '')),
    );
    const files = content ? [{ name, content }, ...assets] : assets;
    return {
      ...facts,
      markup,
      withheldLogs: withheldLogsIn(excerpt, results),
      assets: assets.map((asset) => asset.name),
      files: files.map((each) => each.name),
      filesHash: store(folder, files),
      sharedDiagnostics: [...found.dictionaryProblems, ...problems],
    };
  }

  /** The whole suite as links may lead into it. Parts with the same options share it. */
  private async forLinks(
    suite: Suite,
    settings: Settings,
    hiding: Hiding,
  ): Promise<PublishedSuite> {
    const { tags, includeTags, excludeTags, descriptions, publish, cwd } = settings;
    const key = JSON.stringify([tags, includeTags, excludeTags, descriptions, publish, hiding.key]);
    const known = this.linked.get(suite) ?? new Map<string, PublishedSuite>();
    const hidden = { comments: false, featureTags: false, scenarioTags: false, publish, cwd };
    const published =
      known.get(key) ?? publishedSuite(await refiltered(suite, settings, hiding.test), hidden);
    this.linked.set(suite, known.set(key, published));
    return published;
  }

  close(): void {
    this.results.close();
  }
}

/** An author who names such a table asks for exactly its rows. */
function isHiddenTableOfShownOutline(part: Part, file: FeatureFile, { root }: Suite): boolean {
  const [shown] = root.features;
  if (part.kind !== 'examples' || !shown || excerptOf(shown, part)) return false;
  const outline = excerptOf(file, part)?.path.find(({ kind }) => kind === 'scenario');
  return Boolean(outline && excerptOf(shown, outline));
}

/** A part is known by its line, which several may share in XML. */
function partsAt(part: Part, { kind, line, children }: Outline): number {
  const own = Number(kind === part.kind && line === part.line);
  return children.reduce((sum, child) => sum + partsAt(part, child), own);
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
