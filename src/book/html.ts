import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { localSuites } from '../suite/members.js';
import { refuseOtherSuite } from '../suite/other-suites.js';
import { hasErrors, UsageError } from '../support/diagnostic.js';
import { realPath, resolveTyped, shownPath } from '../support/paths.js';
import { withBuild } from './build.js';
import type { BookResult, BuildListener } from './events.js';
import { buildOneFile } from './one-file.js';
import { foreseen, publish } from './publish.js';
import { SINGLE_FILE } from './single-file/index.js';
import { type BookInput, bookOf, writeSources } from './sources.js';

export interface HtmlOptions extends BookInput, BuildListener {
  /** `site` by default. With `singleFile` it is that file, by default the input's name with `.html`. */
  readonly siteDir?: string;
}

const pageOf = (source: string): string => source.replace(/\.rst$/, '.html');

/**
 * Builds a whole site. Problems in the input come back as diagnostics, beside a site that shows
 * them. It throws `UsageError` for wrong options, and `RunError` when Python or Sphinx fails.
 */
export async function buildHtml(options: HtmlOptions = {}): Promise<BookResult> {
  const { siteDir: path, onNotice, onProgress, ...input } = options;
  const book = bookOf(input);
  if (input.singleFile) return buildOneFile(SINGLE_FILE, book, path, { onNotice, onProgress });
  const siteDir = path ?? 'site';
  const { cwd, dryRun, force = false } = book.settings;
  const folder = realPath(resolveTyped(cwd, siteDir));
  for (const { input } of localSuites(book.settings)) {
    if (folder === input) {
      throw new UsageError('the site needs a folder other than that of the features');
    }
    refuseOtherSuite(input, folder, siteDir);
  }
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new UsageError(`${siteDir} is a file, and the site needs a folder`);
  }
  const site = { folder, path: shownPath(cwd, folder), force, project: book.settings };
  const identity = ['html', book.settings.input, folder];
  return withBuild('site', book, identity, { onNotice, onProgress }, async ({ work, run }) => {
    const sources = await writeSources({ ...book, skipped: [...book.skipped, folder] }, work);
    const pages = sources.pages.map(({ name }) => pageOf(name));
    const outlook = foreseen([...new Set(['index.html', 'search.html', ...pages])], site);
    const diagnostics = [...sources.diagnostics, ...outlook];
    const facts = { path: folder, counts: sources.counts, diagnostics };
    if (pages.length === 0 || hasErrors(outlook)) {
      return { ...facts, built: false, written: [], removed: [] };
    }
    if (dryRun) {
      const isThere = (name: string): boolean => existsSync(join(folder, name));
      const written = pages.filter((name, at) => sources.pages[at]?.written || !isThere(name));
      return {
        ...facts,
        built: true,
        written,
        removed: sources.removed.map(pageOf).filter(isThere),
      };
    }
    const built = await run(sources);
    const published = publish(work, built.files, site);
    const all = [...sources.diagnostics, ...built.diagnostics, ...published.diagnostics];
    return { ...facts, ...published, diagnostics: all };
  });
}
