import type { RunContent } from '../recorded-run.js';
import type { AttachmentStore } from './attachment-store.js';
import type { ReportFile } from './report-text.js';

export interface ReadContext {
  /** The file's name, without its folder. */
  readonly name: string;
  readonly store: AttachmentStore;
  readonly warn: (line: number, message: string) => void;
}

export interface ReportReader {
  /** The format's name in messages. */
  readonly title: string;
  /** The runs in the report, or `undefined` when it has another format. Throws `BadReport`. */
  read(report: ReportFile, context: ReadContext): Promise<RunContent[] | undefined>;
}
