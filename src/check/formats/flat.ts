import type { CheckRule } from '../../support/check-rules.js';
import type { Diagnostic, Severity } from '../../support/diagnostic.js';

/** A finding as every format shows it: with a position, and its hint inside its message. */
export interface FlatFinding {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly severity: Severity;
  readonly rule: CheckRule;
  readonly message: string;
}

export function flattened(finding: Diagnostic & { readonly rule: CheckRule }): FlatFinding {
  const { path, line = 1, column = 1, severity, rule, message, hint } = finding;
  return { path, line, column, severity, rule, message: hint ? `${message}; ${hint}` : message };
}
