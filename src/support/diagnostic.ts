import type { CheckRule } from './check-rules.js';

export type Severity = 'error' | 'warning';

/** A problem in the input. It is collected, and reported once by the caller. */
export interface Diagnostic {
  /** As the user would type it from the working folder. */
  readonly path: string;
  readonly line?: number;
  readonly column?: number;
  readonly severity: Severity;
  readonly message: string;
  /** The text of the line at fault. */
  readonly excerpt?: string;
  readonly hint?: string;
  /** What `check` calls it. With none, it is `parse` in a feature file and `input` elsewhere. */
  readonly rule?: CheckRule;
}

export type Report = (diagnostic: Diagnostic) => void;

/** The options are wrong, so nothing was done. The command exits with 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** The run cannot go on, for a reason that the message gives. The command exits with 1. */
export class RunError extends Error {
  override readonly name = 'RunError';
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error');
}

/** `path:line:column: message`, the form that editors and CI logs turn into links. */
export function formatDiagnostic({ path, line, column, severity, message }: Diagnostic): string {
  const place = line === undefined ? path : `${path}:${line}:${column ?? 1}`;
  return `${place}: ${severity === 'warning' ? 'warning: ' : ''}${message}`;
}

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'it does not exist',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of the path is not a folder',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
};

/** Why something was thrown, in plain words and with no stack. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code = '', path = '' } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' && isGarbled(path)) return GARBLED_NAME;
  return SYSTEM_ERRORS[code] ?? error.message;
}

const GARBLED_NAME = 'a name in its path is not UTF-8; rename it';

/** Node replaces the bytes of a name that are not UTF-8, and then finds no such file. */
const isGarbled = (path: string): boolean => path.includes('\ufffd');

/** The message for a path that was not found. */
export function missing(path: string): string {
  return isGarbled(path) ? `${path} cannot be read: ${GARBLED_NAME}` : `${path} does not exist`;
}

export interface Position {
  readonly line: number;
  readonly column: number;
}
