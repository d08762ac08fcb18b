import { CHECK_RULES, type CheckRule } from '../support/check-rules.js';
import type { Diagnostic, Position } from '../support/diagnostic.js';

export interface Finding extends Diagnostic {
  readonly rule: CheckRule;
}

export function finding(
  rule: CheckRule,
  path: string,
  { line, column }: Position,
  message: string,
): Finding {
  return { path, line, column, severity: CHECK_RULES[rule].severity, rule, message };
}
