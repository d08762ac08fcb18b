/** What generated pages and embedded features share: from one file to its markup. */

import { relative } from 'node:path';
import { DirectiveMarkup } from '../markup/directives.js';
import type { Markup, MarkupSettings } from '../markup/markup.js';
import { PlainMarkup } from '../markup/plain.js';
import type { Lines } from '../markup/rst/blocks.js';
import { type ProseInput, ProseWriter } from '../prose/writer.js';
import { repeatedIds } from '../suite/ids.js';
import type { Links } from '../suite/links.js';
import { PageNames } from '../suite/page-names.js';
import { type FeatureFile, featuresOf, type PublishedSuite } from '../suite/suite.js';
import { meaningOf } from '../suite/tag-dictionary.js';
import { memoized } from '../support/memoized.js';
import { slashed } from '../support/paths.js';
import { brokenPage } from './broken.js';
import { type FeatureStyle, featurePage } from './feature.js';
import { featureListing } from './listing.js';

export type FeatureExtras = Pick<
  FeatureStyle,
  'results' | 'history' | 'attachmentName' | 'blockOptions' | 'blockMark' | 'blockAnchor'
>;

export interface FeatureWriter {
  readonly names: PageNames;
  readonly links: Links;
  readonly prose: ProseWriter;
  /** Each page takes a markup of its own. `file` is the feature that it shows. */
  newMarkup(file?: FeatureFile): Markup;
  feature(file: FeatureFile, markup: Markup, extras: FeatureExtras): Lines;
  /** Undefined when `[source]` is off, or leads to a repository. */
  listing(file: FeatureFile): string | undefined;
  readonly wantsListings: boolean;
}

export interface WriterOptions extends Pick<FeatureStyle, 'integrateBackground' | 'tableHeaders'> {
  readonly directives: boolean;
  readonly tocName: string;
  readonly stepGlossaryName?: string;
  readonly docProject?: string;
  readonly backgroundStepFormat: string;
  readonly sourceLinks: boolean;
  readonly sourceUrl?: string;
}

export async function createFeatureWriter(
  suite: PublishedSuite,
  links: Links,
  proseInput: ProseInput,
  options: WriterOptions,
): Promise<FeatureWriter> {
  const { tocName, stepGlossaryName, directives, sourceLinks, sourceUrl } = options;
  const { integrateBackground, tableHeaders } = options;
  // Naming takes a walk through the suite, which an embedded part seldom needs.
  const names = memoized(() => new PageNames(suite.root, tocName, stepGlossaryName));
  const markupSettings: MarkupSettings = {
    ...links,
    runName: `${tocName}\n${options.docProject ?? ''}`,
    terms: new Set(),
    repeatedIds: directives ? undefined : repeatedIds(featuresOf(suite.root)),
    glossaryName: stepGlossaryName,
    backgroundStepFormat: integrateBackground ? options.backgroundStepFormat : '{}',
    sourceUrl: sourceLinks ? sourceUrl : undefined,
    tagMeaning: (tag) => (suite.dictionary && meaningOf(suite.dictionary, tag)) || undefined,
  };
  const newMarkup = (file?: FeatureFile): Markup => {
    // The name of a suite, which opens its sources, need not be that of a folder.
    const path = file?.feature?.suite && slashed(relative(suite.root.file, file.file));
    const own = sourceLinks && path ? { ...markupSettings, sourcePath: path } : markupSettings;
    return directives ? new DirectiveMarkup(own) : new PlainMarkup(own);
  };
  const prose = await ProseWriter.for(suite, { names, markup: newMarkup() }, proseInput);
  const wantsListings = directives && sourceLinks && !sourceUrl;
  return {
    get names() {
      return names();
    },
    links,
    prose,
    newMarkup,
    wantsListings,
    feature: (file, markup, extras) =>
      file.feature
        ? featurePage(file.feature, markup, {
            integrateBackground,
            tableHeaders,
            descriptions: suite.descriptions,
            ...extras,
            prose: (text, kind) => prose.fragment(file, text, kind === 'comment'),
          })
        : brokenPage(file, markup),
    listing: (file) => (wantsListings && file.feature ? featureListing(file) : undefined),
  };
}
