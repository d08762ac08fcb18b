import type { PageLinker, ProseResolver } from '../prose/context.js';
import { hiddenPaths } from '../suite/filter.js';
import { findLinks, type LinkOptions } from '../suite/find-links.js';
import type { Folder, Suite } from '../suite/suite.js';
import type { Report } from '../support/diagnostic.js';
import { pairsOf } from '../support/text.js';
import { createFeatureWriter, type FeatureWriter, type WriterOptions } from './feature-writer.js';

interface ProseOptions {
  readonly cwd: string;
  readonly preamble?: string;
  readonly output?: string;
  readonly define?: readonly string[];
  readonly isBook?: boolean;
}

/** Gives a writer what lies outside the suite. Hooks are asked only about the `written` part. */
export async function prepareWriter(
  suite: Suite,
  settings: WriterOptions & LinkOptions & ProseOptions,
  report: Report,
  written: Folder = suite.root,
): Promise<FeatureWriter> {
  const { directives, cwd, preamble, isBook, output: outputFolder } = settings;
  const { file: root, name: rootName } = suite.root;
  const defines = new Map(pairsOf(settings.define, '--define'));
  const options = { root, rootName, defines, directives, cwd, report, outputFolder, isBook };
  const resolver = async (linkTo: PageLinker): Promise<ProseResolver> => {
    const { ProseFiles } = await import('../prose/files/index.js');
    return new ProseFiles({ ...options, hidden: hiddenPaths(suite), linkTo });
  };
  const links = await findLinks(written, settings, report);
  return createFeatureWriter(suite, links, { resolver, hasPreamble: Boolean(preamble) }, settings);
}
