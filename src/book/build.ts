/** A book's one run of Sphinx, in a work folder that is its own for that time. */
import type { Diagnostic } from '../support/diagnostic.js';
import { claimWorkFolder, workFolder } from './cache.js';
import type { BuildListener } from './events.js';
import { type Format, type PythonSearch, pythonFor } from './python.js';
import { type Book, type Sources, sphinxDiagnostics } from './sources.js';
import { SphinxRun } from './sphinx.js';

export interface Build {
  readonly work: string;
  run(sources: Sources): Promise<Output>;
}

interface Output {
  /** The program that ran Sphinx. */
  readonly python: string;
  readonly files: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Python loads Sphinx while `use` writes the sources. A dry run claims and starts nothing. */
export async function withBuild<T>(
  format: Format,
  { settings }: Pick<Book, 'settings'>,
  identity: readonly string[],
  { onNotice = () => {}, onProgress }: BuildListener,
  use: (build: Build) => Promise<T>,
): Promise<T> {
  const claim = settings.dryRun ? undefined : claimWorkFolder(identity);
  const work = claim?.folder ?? workFolder(identity);
  const start = async (needs: Partial<PythonSearch>): Promise<SphinxRun> => {
    const search = { python: settings.python, cwd: settings.cwd, notice: onNotice, ...needs };
    return new SphinxRun(await pythonFor(format, search), work, format);
  };
  // Installing, or saying what Python lacks, waits until there is something to build.
  let sphinx = claim && (await start({ mayInstall: false }).catch(() => undefined));
  const run: Build['run'] = async (sources) => {
    const { listsByTag } = sources;
    if (!sphinx || listsByTag) {
      await sphinx?.stop();
      sphinx = await start({ listsByTag });
    }
    const { files, warnings } = await sphinx.open(sources.facts).build(onProgress);
    const diagnostics = sphinxDiagnostics(warnings, sources, settings);
    return { python: sphinx.python, files, diagnostics };
  };
  try {
    return await use({ work, run });
  } finally {
    await sphinx?.stop();
    claim?.release();
  }
}
