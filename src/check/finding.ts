import { CHECK_RULES, type CheckRule } from '../support/check-rules.js';
import type { Diagnostic, Position } from '../support/diagnostic.js';
import { compareText } from '../support/text.js';

export interface Finding extends Diagnostic {
  readonly rule: CheckRule;
}

/** By file, then by position. */
export function byPlace(a: Finding, b: Finding): number {
  return (
    compareText(a.path, b.path) ||
    (a.line ?? 0) - (b.line ?? 0) ||
    (a.column ?? 0) - (b.column ?? 0)
  );
}

export function finding(
  rule: CheckRule,
  path: string,
  { line, column }: Position,
  message: string,
): Finding {
  return { path, line, column, severity: CHECK_RULES[rule].severity, rule, message };
}
