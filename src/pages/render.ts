/** From a suite to all the files of its output folder. */

import { type ChangesStyle, writeChanges } from '../changes/page.js';
import { glossaryPages } from '../glossary/page.js';
import { topicsPage } from '../glossary/topics-page.js';
import type { DefinitionSummary } from '../markup/glossary-entry.js';
import type { CodeView, Markup } from '../markup/markup.js';
import { joinBlocks, type Lines } from '../markup/rst/blocks.js';
import { coverageFile } from '../requirements/coverage-csv.js';
import { Needs } from '../requirements/needs.js';
import { coveragePage } from '../requirements/page.js';
import { historyOf } from '../results/history/changes.js';
import { caseCountsFile } from '../results/pages/case-counts.js';
import { resultsPage } from '../results/pages/results.js';
import type { RunResults } from '../results/results.js';
import { folderStanding } from '../results/totals.js';
import { FILTER_MARK, hasTagFilter, type TagFilters } from '../suite/filter.js';
import { withOtherSites } from '../suite/members.js';
import { shortHash } from '../suite/page-names.js';
import { featuresInOrder } from '../suite/reading-order.js';
import { allFolders, type FeatureFile, type Folder, type PublishedSuite } from '../suite/suite.js';
import type { OutputFile } from '../support/output-file.js';
import { _ } from '../support/words.js';
import { contentsPage, fileTitle, folderTitle } from './contents.js';
import type { FeatureExtras, FeatureWriter } from './feature-writer.js';
import { codeListing } from './listing.js';
import type { Published } from './published.js';
import { type PageText, RunFiles } from './run-files.js';

export interface Rendered {
  readonly pages: readonly PageText[];
  /** Images, downloads and source listings, and then the pages. */
  readonly files: readonly OutputFile[];
  /** What `--needs-json` writes. Absent where the list of requirements cannot be read. */
  readonly needs?: object;
}

export interface Layout extends ChangesStyle, TagFilters {
  readonly featureTags?: boolean;
  readonly scenarioTags?: boolean;
  readonly tocName: string;
  readonly stepGlossaryName?: string;
  readonly docProject?: string;
  readonly maxtocdepth: number;
  readonly titles: 'feature' | 'filename';
  readonly directives: boolean;
  readonly copyMarkdown?: boolean;
  readonly needsJson?: string;
  /** In a book the project's name titles the top page; sphinx-gherkindoc gives it to the glossary only. */
  readonly isBook: boolean;
}

export function render(content: Published, writer: FeatureWriter, layout: Layout): Rendered {
  return new Renderer(content, writer, layout).run();
}

class Renderer {
  private readonly files = new RunFiles();
  private readonly suite: PublishedSuite;
  private readonly results: RunResults | undefined;
  private readonly needs: Needs | undefined;
  private changeMark: FeatureExtras['blockMark'];

  constructor(
    private readonly content: Published,
    private readonly writer: FeatureWriter,
    private readonly layout: Layout,
  ) {
    this.suite = content.suite;
    this.results = content.results;
    if (layout.needsJson) this.needs = new Needs(this.suite.root, this.results, content.coverage);
  }

  run(): Rendered {
    const { root } = this.suite;
    const [opening, overview] = [this.preamble(), this.resultsOverview()];
    const reports = [...overview, ...this.coverage(), ...this.changes()];
    const closing = [...reports, ...this.topics(), ...this.glossary()];
    for (const folder of allFolders(root)) {
      this.contents(folder, folder === root ? { opening, closing } : { opening: [], closing: [] });
      for (const file of folder.features) this.feature(file);
      this.documents(folder);
    }
    const needs = this.needs?.json(this.writer.names, overview[0]);
    return { pages: this.files.pages, files: this.files.all(this.writer.prose.assets()), needs };
  }

  private add(
    name: string,
    write: (markup: Markup) => Lines,
    source?: string,
    file?: FeatureFile,
  ): string {
    const markup = this.writer.newMarkup(file);
    this.files.addPage(name, markup.page(write(markup)), source);
    return name;
  }

  private addExtra(ending: string, write: (markup: Markup) => Lines): string[] {
    return [this.add(this.writer.names.claim(`${this.layout.tocName}-${ending}`), write)];
  }

  private feature(file: FeatureFile): void {
    const { writer, results } = this;
    const name = writer.names.of(file);
    const source = writer.listing(file);
    const listing = source && this.files.addListing(name, () => source);
    const write = (markup: Markup): Lines =>
      writer.feature(file, markup, {
        results: results && (results.features.get(file.source) ?? new Map()),
        history: historyOf(file.source, results?.history),
        attachmentName: (attachment) => this.files.addAttachment(attachment),
        blockMark: this.changeMark,
        blockAnchor: this.needs?.anchorsIn(file),
        blockOptions: ({ kind }) => (kind === 'feature' ? { listing } : undefined),
      });
    this.add(name, write, file.source, file);
  }

  private documents({ documents }: Folder): void {
    const { names, prose } = this.writer;
    for (const document of documents) {
      const [name, source] = [names.of(document), document.source];
      if (this.layout.copyMarkdown) {
        this.files.addMarkdown(name, prose.copiedMarkdown(document), source);
      } else {
        this.add(name, () => prose.document(document, fileTitle(document.file)), source);
      }
    }
  }

  private contents(folder: Folder, extras: { opening: string[]; closing: string[] }): void {
    const { names, prose, links } = this.writer;
    const { maxtocdepth: maxDepth, titles } = this.layout;
    const { isBook, docProject } = this.layout;
    const ofBook = (isBook ? docProject : undefined) ?? this.suite.book?.title;
    const bookTitle = folder === this.suite.root ? ofBook : undefined;
    const title =
      folder.title ?? bookTitle ?? links.folderTitle(folder) ?? folderTitle(folder.name);
    const texts = [...folder.introductions, ...(folder.summary ? [folder.summary] : [])];
    const contents = {
      ...extras,
      folder,
      title,
      introduction: joinBlocks(texts.map((text) => prose.document(text, title))),
      standing: this.results && folderStanding(folder, this.results),
      run: folder === this.suite.root ? this.results : undefined,
      suiteRuns:
        this.suite.root.holdsSuites && this.suite.root.folders.includes(folder)
          ? this.results
          : undefined,
    };
    const style = { names, maxDepth, titles, isBook };
    const { featureTags, scenarioTags } = this.layout;
    const hides = hasTagFilter(this.layout) || featureTags === false || scenarioTags === false;
    const isFilteredTop = folder === this.suite.root && !isBook && hides;
    const write = (markup: Markup): Lines =>
      joinBlocks([
        contentsPage(contents, markup, style),
        this.needs?.anchorsOfSite(folder),
        isFilteredTop ? [FILTER_MARK] : undefined,
      ]);
    this.add(names.of(folder), write, folder.source);
  }

  private preamble(): string[] {
    const document = this.content.preamble;
    if (!document) return [];
    return this.addExtra('preamble', () => this.writer.prose.document(document, _('Preamble')));
  }

  private resultsOverview(): string[] {
    const { results, suite } = this;
    if (this.layout.isBook && (results || suite.root.holdsSuites)) {
      this.files.addCompanion(caseCountsFile(suite.root, results, this.writer.names));
    }
    if (!results) return [];
    return this.addExtra('results', (markup) =>
      joinBlocks([
        this.needs?.otherAnchors(),
        resultsPage(suite.root, results, markup, this.writer.names, (each) =>
          this.files.addAttachment(each),
        ),
      ]),
    );
  }

  private coverage(): string[] {
    const { coverage, results, suite } = this.content;
    if (!coverage) return [];
    const matrix = coverageFile(coverage, this.layout.tocName, this.writer.links.tagUrl);
    if (!coverage.list.fault) this.files.addCompanion(matrix);
    const features = featuresInOrder(withOtherSites(suite.root));
    const extras = { matrix: matrix.name, results, features, tagUrl: this.writer.links.tagUrl };
    return this.addExtra('coverage', (markup) => coveragePage(coverage, markup, extras));
  }

  private changes(): string[] {
    const { changes } = this.content;
    if (!changes) return [];
    const { names, markOf } = writeChanges(changes, this.layout, (ending, write) =>
      this.addExtra(ending, write),
    );
    this.changeMark = markOf;
    return names;
  }

  private topics(): string[] {
    const { topics } = this.content;
    if (topics.length === 0) return [];
    return this.addExtra('topics', () => topicsPage(topics));
  }

  private glossary(): string[] {
    const { layout, suite } = this;
    const { glossary } = this.content;
    const name = layout.stepGlossaryName;
    if (!name || !glossary) return [];
    const pages = glossaryPages(glossary, {
      name,
      project:
        layout.docProject ??
        suite.book?.title ??
        (layout.isBook ? folderTitle(suite.root.name) : suite.root.name),
      titleNamesProject: Boolean(layout.docProject ?? suite.book?.title),
      directives: layout.directives,
      names: this.writer.names,
      integrateBackground: layout.integrateBackground,
      code: (definition) => this.code(definition),
    });
    for (const [page, write] of pages) this.add(page, write);
    return [name];
  }

  private code(definition: DefinitionSummary): CodeView {
    const file = this.content.stepCode.get(definition.path);
    if (!file) return definition;
    const { source: path, text } = file;
    if (text === undefined || !this.writer.wantsListings) return { ...definition, path };
    const page = `${this.layout.tocName}-code-${shortHash(path)}`;
    const listing = this.files.addListing(page, () => codeListing(path, text));
    return { ...definition, path, listing };
  }
}
