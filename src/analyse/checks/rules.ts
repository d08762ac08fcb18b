import type { Diagnostic, Severity } from '../../model/diagnostic.js';
import type { Position } from '../../model/feature.js';

export const CHECK_RULES = {
  parse: { severity: 'error', summary: 'a file cannot be read as Gherkin' },
  'unknown-tag': { severity: 'error', summary: 'a tag is not in the dictionary' },
  'required-tag': { severity: 'error', summary: 'a scenario has none of a required set of tags' },
  'duplicate-scenario': {
    severity: 'error',
    summary: 'two scenarios of a feature or rule have one name',
  },
  'unknown-placeholder': { severity: 'error', summary: 'a placeholder has no Examples column' },
  'undefined-step': { severity: 'error', summary: 'no definition matches a step' },
  'unused-definition': { severity: 'warning', summary: 'no step uses a definition' },
} as const satisfies Record<string, { severity: Severity; summary: string }>;

export type CheckRule = keyof typeof CHECK_RULES;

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
