import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Diagnostic, RunError, reasonOf, UsageError } from '../model/diagnostic.js';
import { contentOf } from '../output/ownership.js';
import { realPath, resolveTyped, shownPath } from '../read/paths.js';
import { buildOnce } from './build.js';
import { claimWorkFolder, workFolder } from './cache.js';
import type { BookResult, BuildListener } from './events.js';
import { type BookInput, bookOf, writeSources } from './sources.js';

export interface PdfOptions extends BookInput, BuildListener {
  /** By default, the input's name with `.pdf`, in the working folder. */
  readonly pdfPath?: string;
}

/** Among the keywords of every book; `style.typ` puts it there. */
const MARK = 'made-by-gherkindoc';

/** Builds a PDF book. It reports and throws as `buildHtml` does. */
export async function buildPdf(options: PdfOptions = {}): Promise<BookResult> {
  const { pdfPath, onNotice, onProgress, ...given } = options;
  const book = bookOf(given);
  const { cwd, input, dryRun, force } = book.settings;
  const typed = pdfPath ?? `${basename(input).replace(/\.(?:feature(?:\.md)?|bddoc)$/i, '')}.pdf`;
  const file = realPath(resolveTyped(cwd, typed));
  if (!/\.pdf$/i.test(typed) || (existsSync(file) && statSync(file).isDirectory())) {
    throw new UsageError(`the book needs the name of a file that ends in .pdf, not "${typed}"`);
  }
  const path = shownPath(cwd, file);
  const identity = ['pdf', input, file];
  const claim = dryRun ? undefined : claimWorkFolder(identity);
  const work = claim?.folder ?? workFolder(identity);
  try {
    const sources = await writeSources(book, work);
    const isForeign = !force && existsSync(file) && !contentOf(file)?.includes(MARK);
    const diagnostics = [...sources.diagnostics, ...(isForeign ? [refusal(path)] : [])];
    const built = sources.pages.length > 0 && !isForeign;
    if (built && !dryRun) {
      const run = await buildOnce('pdf', book, sources, work, { onNotice, onProgress });
      diagnostics.push(...run.diagnostics);
      replace(file, join(work, 'built', 'book.pdf'), path);
    }
    const written = built ? [basename(file)] : [];
    return { path: file, built, diagnostics, counts: sources.counts, written, removed: [] };
  } finally {
    claim?.release();
  }
}

function refusal(path: string): Diagnostic {
  return {
    path,
    severity: 'error',
    message: 'gherkindoc did not write this file, so nothing was written',
    hint: 'choose another name, or pass --force to overwrite it',
  };
}

/** A viewer that has the file open sees the old book or the new one. */
function replace(file: string, source: string, path: string): void {
  const draft = join(dirname(file), `.gherkindoc-draft-${process.pid}`);
  try {
    mkdirSync(dirname(file), { recursive: true });
    copyFileSync(source, draft);
    renameSync(draft, file);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw new RunError(`${path} cannot be written: ${reasonOf(error)}`);
  }
}
