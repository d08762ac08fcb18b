import type { PageLinker, ProseResolver } from '../prose/context.js';
import type { Report } from '../support/diagnostic.js';
import { pairsOf } from '../support/text.js';
import { createFeatureWriter, type FeatureWriter, type WriterOptions } from './feature-writer.js';
import type { Published } from './published.js';

interface ProseOptions {
  readonly cwd: string;
  readonly preamble?: string;
  readonly output?: string;
  readonly define?: readonly string[];
  readonly isBook?: boolean;
}

/** Gives a writer the files that prose names. */
export async function prepareWriter(
  { suite, links }: Pick<Published, 'suite' | 'links'>,
  settings: WriterOptions & ProseOptions,
  report: Report,
): Promise<FeatureWriter> {
  const { directives, cwd, preamble, isBook, output: outputFolder } = settings;
  const { file: root, name: rootName } = suite.root;
  const defines = new Map(pairsOf(settings.define, '--define'));
  const options = { root, rootName, defines, directives, cwd, report, outputFolder, isBook };
  const resolver = async (linkTo: PageLinker): Promise<ProseResolver> => {
    const all = { ...options, whyWithheld: suite.whyWithheld, linkTo };
    if (suite.root.holdsSuites) {
      const { SuitesFiles } = await import('../prose/files/suites.js');
      return new SuitesFiles(
        suite.root.folders.filter(({ elsewhere }) => !elsewhere),
        all,
      );
    }
    const { ProseFiles } = await import('../prose/files/index.js');
    return new ProseFiles(all);
  };
  return createFeatureWriter(suite, links, { resolver, hasPreamble: Boolean(preamble) }, settings);
}
