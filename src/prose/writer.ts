/** Descriptions, comments and documents, in whichever format they are written. */

import type { Markup, ProseView } from '../markup/markup.js';
import type { Lines } from '../markup/rst/blocks.js';
import { escapeInline } from '../markup/rst/inline.js';
import type { Feature, Prose } from '../suite/feature.js';
import { nameKey, placedTarget, segment, targetOf } from '../suite/names.js';
import type { PageNames } from '../suite/page-names.js';
import { proseFormatOf } from '../suite/prose-format.js';
import {
  allFolders,
  type FeatureFile,
  type Folder,
  featureFiles,
  type PublishedSuite,
  type TextFile,
} from '../suite/suite.js';
import { scenariosOf } from '../suite/walk.js';
import type { OutputFile } from '../support/output-file.js';
import type { PageLinker, ProseResolver } from './context.js';

type Markdown = typeof import('./markdown/index.js');

/** What links between pages are made of. */
interface Pages {
  readonly names: () => PageNames;
  readonly markup: Markup;
}

export interface ProseInput {
  readonly resolver: (linkTo: PageLinker) => Promise<ProseResolver>;
  readonly hasPreamble: boolean;
}

// Each embedded part has a writer of its own, and they share their suite.
const featuresByFile = new WeakMap<Folder, ReadonlyMap<string, Feature | undefined>>();

function featureAt(root: Folder, file: string): Feature | undefined {
  if (!featuresByFile.has(root)) {
    featuresByFile.set(root, new Map(featureFiles(root).map((each) => [each.file, each.feature])));
  }
  return featuresByFile.get(root)?.get(file);
}

export class ProseWriter {
  private markdown: Markdown | undefined;
  private resolver: ProseResolver | undefined;

  /** Loads the Markdown library, and the search for images, only when the suite may need them. */
  static async for(suite: PublishedSuite, pages: Pages, input: ProseInput): Promise<ProseWriter> {
    const folders = allFolders(suite.root);
    const hasMarkdown =
      suite.descriptions === 'markdown' ||
      input.hasPreamble ||
      folders.some(
        ({ summary, documents, features }) =>
          summary ||
          documents.length > 0 ||
          features.some(({ feature }) => feature?.markdown || feature?.isInBook),
      );
    const hasRst =
      suite.descriptions === 'rst' || folders.some(({ introductions }) => introductions.length > 0);
    const writer = new ProseWriter(suite, pages);
    if (hasMarkdown) writer.markdown = await import('./markdown/index.js');
    if (hasMarkdown || hasRst) writer.resolver = await input.resolver(writer.linkTo.bind(writer));
    return writer;
  }

  private constructor(
    private readonly suite: PublishedSuite,
    private readonly pages: Pages,
  ) {}

  private get files(): ProseResolver {
    if (!this.resolver) throw new Error('The suite was taken for plain text.');
    return this.resolver;
  }

  fragment({ file, path, feature }: FeatureFile, prose: Prose, isComment: boolean): ProseView {
    const format = feature
      ? proseFormatOf(feature, this.suite.descriptions)
      : this.suite.descriptions;
    if (format === 'markdown' && this.markdown && !/\.bddoc$/i.test(file)) {
      const comment = isComment && !feature?.markdown;
      return {
        rst: this.markdown.markdownFragment(prose, this.files.contextFor(file, path), { comment }),
      };
    }
    if (format !== 'rst' || isComment) {
      const lines = prose.text.split('\n').map((line) => line.trimEnd());
      return { text: lines.join('\n') };
    }
    // Blank lines in front keep the lines of messages right.
    const moved = this.files.rstWithImages('\n'.repeat(prose.line - 1) + prose.text, file, path);
    return { rst: moved.slice(prose.line - 1).split('\n'), line: prose.line };
  }

  /** A Markdown or rST file as rST with a title. */
  document({ file, path, text }: TextFile, fallbackTitle: string): Lines {
    if (/\.rst$/i.test(file) || !this.markdown) {
      return this.files.rstWithImages(text, file, path).trimEnd().split('\n');
    }
    return this.markdown.markdownDocument(text, this.files.contextFor(file, path), fallbackTitle)
      .lines;
  }

  copiedMarkdown({ file, path, text }: TextFile): string {
    return this.files.markdownWithImages(text, file, path);
  }

  /** The images and other files that the prose so far refers to. */
  assets(): OutputFile[] {
    return this.resolver?.files() ?? [];
  }

  private linkTo(file: string, scenario: string | undefined, label: string): string | undefined {
    const { names, markup } = this.pages;
    const feature = featureAt(this.suite.root, file);
    const title = label.trim() || scenario || feature?.name || names().find(file) || '';
    if (!feature) {
      const page = scenario === undefined ? names().find(file) : undefined;
      return page && `:doc:\`${escapeInline(title)} <${escapeInline(page)}>\``;
    }
    if (scenario === undefined)
      return markup.link({ kind: 'feature', target: targetOf(feature), title });
    const wanted = nameKey(scenario);
    const found = [...scenariosOf(feature)].find(
      (placed) =>
        segment(placed.block) === wanted ||
        placedTarget(placed) === `${targetOf(feature)}:${wanted}`,
    );
    return found && markup.link({ kind: 'scenario', target: placedTarget(found), title });
  }
}
