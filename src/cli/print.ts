import { type Diagnostic, formatDiagnostic } from '../support/diagnostic.js';
import { count } from '../support/text.js';

const MAX_EXCERPT = 160;

/** A file's own control characters must not act on the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

/** The problem's line, then the line at fault and a hint, indented. */
export function describe(diagnostic: Diagnostic): string {
  const excerpt = diagnostic.excerpt?.trim() ?? '';
  const shortened = excerpt.length > MAX_EXCERPT ? `${excerpt.slice(0, MAX_EXCERPT)}…` : excerpt;
  const lines = [
    formatDiagnostic(diagnostic),
    excerpt && `    ${shortened}`,
    diagnostic.hint && `    hint: ${diagnostic.hint}`,
  ];
  return printable(lines.filter(Boolean).join('\n'));
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) console.error(describe(diagnostic));
}

/** Such as `1 error, 2 warnings`; empty with none. */
export function tally(diagnostics: readonly Diagnostic[]): string {
  return (['error', 'warning'] as const)
    .map((kind) => [diagnostics.filter(({ severity }) => severity === kind).length, kind] as const)
    .filter(([amount]) => amount > 0)
    .map(([amount, kind]) => count(amount, kind))
    .join(', ');
}

/** Said once, however many pages leave something out. */
export function withheldNotice(how = 'pass --publish logs'): string {
  return `Stack traces, logs and attached files may hold secrets, so they are left out. To show them, ${how}.`;
}
