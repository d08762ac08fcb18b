import type { StepUse } from '../../suite/walk.js';
import type { Report } from '../../support/diagnostic.js';
import { count } from '../../support/text.js';
import type { Gap } from '../definitions.js';

const MOST_NAMED = 3;

/** Names each broken file, and has one message for all the steps that unread code may define. */
export function reportGaps(
  all: readonly Gap[],
  excused: ReadonlyMap<Gap, readonly StepUse[]>,
  report: Report,
): void {
  const gaps = [...excused.keys()].sort((a, b) => Number(!!a.isRemote) - Number(!!b.isRemote));
  const uses = [...new Set([...excused.values()].flat())];
  const [[first], [use]] = [gaps, uses];
  for (const { path, line, column, hint } of all.filter((gap) => gap.isFault && gap !== first)) {
    const message = 'this code cannot be parsed, so definitions may be missed';
    report({ path, line, column, severity: 'warning', rule: 'unread-steps', message, hint });
  }
  if (!first || !use) return;
  const origins = [...new Set(gaps.map(({ origin }) => origin))];
  const named = origins.slice(0, MOST_NAMED);
  const hints = gaps.filter(({ origin }) => named.includes(origin)).map(({ hint }) => hint);
  if (origins.length > MOST_NAMED) named.push(count(origins.length - MOST_NAMED, 'other place'));
  const steps = `${count(uses.length, 'step')}, the first at ${use.holder.feature.path}:${use.step.line}`;
  report({
    path: first.path,
    line: first.line,
    column: first.column,
    severity: 'warning',
    rule: 'unread-steps',
    message: `cannot tell what defines ${steps}: definitions may come from ${named.join(', or from ')}`,
    hint: [...new Set(hints)].join('; '),
  });
}
