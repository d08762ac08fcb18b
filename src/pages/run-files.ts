/** Gathers the files that a run writes: its pages, and what those refer to. */

import type { Lines } from '../markup/rst/blocks.js';
import { oneLine } from '../markup/rst/inline.js';
import { sealedPage } from '../markup/seal.js';
import { PRIVATE_FOLDER } from '../suite/page-names.js';
import type { OutputFile } from '../support/output-file.js';

export interface PageText {
  /** The file's name in the output folder. */
  readonly name: string;
  readonly content: string;
  /** The feature, document or folder that it shows, from the input folder's own name. */
  readonly source?: string;
}

export class RunFiles {
  readonly pages: PageText[] = [];
  private readonly pageFiles: OutputFile[] = [];
  private readonly companions = new Map<string, OutputFile>();

  addPage(page: string, lines: Lines, source?: string): void {
    const name = `${page}.rst`;
    const { text, bytes } = sealedPage(name, source && oneLine(source), lines.join('\n'));
    this.pages.push({ name, content: text, source });
    this.pageFiles.push({ name, content: bytes });
  }

  addMarkdown(page: string, content: string, source: string): void {
    const name = `${page}.md`;
    this.pages.push({ name, content, source });
    this.pageFiles.push({ name, content });
  }

  /** This and the two below give the file's name. */
  addCompanion(file: OutputFile): string {
    this.companions.set(file.name, file);
    return file.name;
  }

  addListing(page: string, write: () => string): string {
    const name = `${PRIVATE_FOLDER}/${page}.json`;
    return this.companions.has(name) ? name : this.addCompanion({ name, content: write() });
  }

  addAttachment({ fileName, storedAt }: { fileName: string; storedAt: string }): string {
    return this.addCompanion({ name: `gherkin-attachments/${fileName}`, copyFrom: storedAt });
  }

  /** Pages come last, so that none is written before what it refers to. */
  all(assets: readonly OutputFile[]): OutputFile[] {
    return [...this.companions.values(), ...assets, ...this.pageFiles];
  }
}
