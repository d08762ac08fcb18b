import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sealedPdf } from '../output/pdf-seal.js';
import { UsageError } from '../support/diagnostic.js';
import type { BookResult, BuildListener } from './events.js';
import { buildOneFile, type FileFormat } from './one-file.js';
import { type BookInput, bookOf } from './sources.js';
import { typeset } from './typeset.js';

export interface PdfOptions extends BookInput, BuildListener {
  /** By default, the input's name with `.pdf`, in the working folder. */
  readonly pdfPath?: string;
}

const PDF: FileFormat = {
  builder: 'pdf',
  extensions: ['.pdf'],
  finish: (python, work, listener) => typeset(python, join(work, 'built'), listener),
  sealed: (name, { work }) => sealedPdf(name, readFileSync(join(work, 'built', 'book.pdf'))),
};

/** Builds a PDF book. It reports and throws as `buildHtml` does. */
export async function buildPdf(options: PdfOptions = {}): Promise<BookResult> {
  const { pdfPath, onNotice, onProgress, ...given } = options;
  const epoch = process.env.SOURCE_DATE_EPOCH;
  if (epoch !== undefined && !/^\d{1,11}$/.test(epoch)) {
    throw new UsageError(
      `SOURCE_DATE_EPOCH must be a number of seconds since 1970, not "${epoch}"`,
    );
  }
  return buildOneFile(PDF, bookOf(given), pdfPath, { onNotice, onProgress });
}
