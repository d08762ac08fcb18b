/** The pages of saved features, made without reading the rest of the suite. */
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { generatePages } from '../../api/generate.js';
import { writeAtomically } from '../../output/atomic.js';
import { contentOf } from '../../output/disk.js';
import { FEATURE_FILE } from '../../suite/discover.js';
import { isInside, slashed } from '../../support/paths.js';
import type { Book } from '../sources.js';

/** More files than this are no single save, and wait for the whole build. */
const MAX_FILES = 10;

/**
 * Replaces those pages among the sources, and returns the names of the ones that changed. What they
 * show of other features may be off, until the whole generator has run.
 */
export async function writePreviews(
  book: Book,
  work: string,
  saved: readonly string[],
): Promise<string[]> {
  const { input, excludePatterns, members } = book.settings;
  // Patterns cannot leave whole suites unread.
  if (members) return [];
  const isFeature = (file: string): boolean =>
    FEATURE_FILE.test(file) && file !== input && isInside(input, file) && isFile(file);
  const files = saved.filter(isFeature);
  if (files.length === 0 || files.length > MAX_FILES) return [];

  const options = {
    ...book.options,
    excludePatterns: [...excludePatterns, ...patternsExcludingAllBut(files, input)],
  };
  const { pages } = await generatePages(options, { skipped: book.skipped });
  const folder = join(work, 'source');
  const changed = pages.filter(({ name, source, content }) => {
    const isSaved = source && files.includes(join(input, ...source.split('/').slice(1)));
    const before = isSaved ? contentOf(join(folder, name))?.toString() : undefined;
    return before !== undefined && before !== content;
  });
  for (const { name, content } of changed) writeAtomically(folder, name, content);
  return changed.map(({ name }) => name.replace(/\.rst$/, ''));
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

/** Exclude patterns, which know a folder by its path and a file by its name alone. */
function patternsExcludingAllBut(files: readonly string[], folder: string): string[] {
  return readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    if (files.some((file) => basename(file) === name)) return [];
    if (files.some((file) => isInside(path, file))) return patternsExcludingAllBut(files, path);
    return (isFile(path) ? name : slashed(path)).replace(/[*?[]/g, '[$&]');
  });
}
