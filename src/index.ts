/** The public API. The command line is one more caller of it. */

export { type CheckResult, check } from './api/check.js';
export { type DiffResult, diff } from './api/diff.js';
export { type GenerateResult, generate, type Page } from './api/generate.js';
export { type ListedScenario, type ListResult, list } from './api/list.js';
export { type SheetResult, sheet } from './api/sheet.js';
export type { BookResult, BuildListener, Progress } from './book/events.js';
export { buildHtml, type HtmlOptions } from './book/html.js';
export { buildPdf, type PdfOptions } from './book/pdf.js';
export { type BookServer, type ServeOptions, serve } from './book/serve/index.js';
export type { BlockRecord, ChangeRecord } from './changes/records.js';
export type { CheckRule, Finding } from './check/index.js';
export { loadConfiguration } from './config/config-file.js';
export type {
  CheckOptions,
  Configuration,
  DiffOptions,
  Options,
  SheetOptions,
  SuiteEntry,
} from './config/options.js';
export type { Hook } from './suite/hooks/index.js';
export { type Diagnostic, formatDiagnostic, RunError, UsageError } from './support/diagnostic.js';
export type { KeptFile } from './support/output-file.js';
