import type { Feature } from '../../suite/feature.js';
import { type StepUse, usesOf } from '../../suite/walk.js';
import type { Report } from '../../support/diagnostic.js';
import { count } from '../../support/text.js';
import type { DefinitionMatches, Gap, StepCode } from '../definitions.js';

const MOST_NAMED = 3;
const MOST_STRAY_STEPS = 3;
const STEPS_FOR_EACH_STRAY = 10;

/**
 * Nearly every project has libraries of which nothing is known, and a missing definition must still
 * fail its check. A suite that takes steps from one of them lacks more than a few strays.
 * Gives the paths of such suites' features. `match` tells what steps come to beside only some gaps.
 */
export function borrowers(
  { gaps, wholeSuites }: StepCode,
  features: readonly Feature[],
  match: (suite: readonly Feature[], gaps: readonly Gap[]) => DefinitionMatches,
): Set<string> {
  const pathsOf = (some: readonly Feature[]): Set<string> => new Set(some.map(({ path }) => path));
  const likely = gaps.filter(({ isRemote }) => !isRemote);
  if (!wholeSuites || likely.length === gaps.length) return pathsOf(features);
  // A step counts once in each file: a library's steps spread over a suite, and a slip does not.
  const different = (uses: readonly StepUse[]): number =>
    new Set(uses.map(({ step, holder }) => `${holder.feature.path}\n${step.text}`)).size;
  const borrows = (suite: readonly Feature[]): boolean => {
    const { steps } = match(suite, likely);
    const all = usesOf(suite);
    const lacking = all.filter(({ step }) => steps.get(step)?.undefinedTexts.length);
    return different(lacking) > Math.min(MOST_STRAY_STEPS, different(all) / STEPS_FOR_EACH_STRAY);
  };
  return pathsOf(wholeSuites(features).filter(borrows).flat());
}

/** Follows "it may come from". */
export function originsOf(gaps: readonly Gap[]): string {
  const origins = [...new Set(gaps.map(({ origin }) => origin))];
  const more = origins.length > MOST_NAMED && count(origins.length - MOST_NAMED, 'other place');
  return [...origins.slice(0, MOST_NAMED), ...(more ? [more] : [])].join(', or from ');
}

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
  const named = [...new Set(gaps.map(({ origin }) => origin))].slice(0, MOST_NAMED);
  const hints = gaps.filter(({ origin }) => named.includes(origin)).map(({ hint }) => hint);
  const steps = `${count(uses.length, 'step')}, the first at ${use.holder.feature.path}:${use.step.line}`;
  report({
    path: first.path,
    line: first.line,
    column: first.column,
    severity: 'warning',
    rule: 'unread-steps',
    message: `cannot tell what defines ${steps}: definitions may come from ${originsOf(gaps)}`,
    hint: [...new Set(hints)].join('; '),
  });
}
