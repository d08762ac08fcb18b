import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { CheckRule } from '../../support/check-rules.js';
import type { Diagnostic, Severity } from '../../support/diagnostic.js';
import { isInside, slashed } from '../../support/paths.js';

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

/** A pull request knows a file by its path from the top of the repository. */
export function fromRepository(finding: FlatFinding): FlatFinding {
  const file = resolve(finding.path);
  // The repository that the user stands in comes first, since the file may be in its submodule.
  const tops = [
    repositoryAround(resolve('.')),
    repositoryAround(file),
    process.env.GITHUB_WORKSPACE,
  ];
  const top = tops.find((folder) => folder && isInside(resolve(folder), file));
  return top ? { ...finding, path: slashed(relative(top, file)) || '.' } : finding;
}

/** Git itself is not asked, as a container in CI often lacks it or is refused by it. */
function repositoryAround(path: string): string | undefined {
  if (existsSync(join(path, '.git'))) return path;
  return dirname(path) === path ? undefined : repositoryAround(dirname(path));
}
