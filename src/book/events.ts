import type { GenerateResult } from '../api/generate.js';
import type { Diagnostic } from '../support/diagnostic.js';
import type { KeptFile } from '../support/output-file.js';

export interface Progress {
  readonly stage: 'read' | 'write' | 'index' | 'typeset';
  /** In pages. Both are 0 in a stage that is not counted. */
  readonly done: number;
  readonly total: number;
}

export interface BuildListener {
  readonly onProgress?: (progress: Progress) => void;
  /** News that is no problem, such as the making of a Python environment. */
  readonly onNotice?: (message: string) => void;
}

export interface BookResult {
  /** The site's folder or the PDF, as an absolute path. */
  readonly path: string;
  /** False when nothing was published; the diagnostics say why. A dry run says whether it could. */
  readonly built: boolean;
  /** The generator's and Sphinx's. */
  readonly diagnostics: readonly Diagnostic[];
  readonly counts: GenerateResult['counts'];
  /** Names in the site's folder, or the PDF's name. A dry run lists the pages that are due. */
  readonly written: readonly string[];
  readonly removed: readonly string[];
  /** The files that it replaced or removed though they may have held edits, with their copies. */
  readonly kept?: readonly KeptFile[];
}
