/** How pytest-bdd names a step before version 8, in its reports and to find its definition. */
import type { Step } from './feature.js';

/** To that runner, a `#` after a space starts a comment on any line. */
export function withoutTrailingComment(line: string): string {
  const at = line.search(/\s#/);
  return at < 0 ? line : line.slice(0, at).trimEnd();
}

/** The step's words, and then whatever stands under it. */
export function oldPytestName(step: Step): string {
  const under = step.arguments.flatMap((argument) =>
    argument.kind === 'docstring'
      ? argument.content
      : argument.rows.map(({ cells }) => `| ${cells.join(' | ')} |`),
  );
  return [withoutTrailingComment(step.text), ...under].join('\n').trimEnd();
}
