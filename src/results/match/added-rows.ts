/** Rows that the feature file does not hold: test code added them, or they came from data. */

import type { Examples, Feature, Scenario, Step } from '../../suite/feature.js';
import { nameKey } from '../../suite/names.js';
import { scenariosOf } from '../../suite/walk.js';
import { only } from '../../support/collections.js';
import type { RecordedCase } from '../recorded-run.js';
import type { CaseIndex } from './case-index.js';
import { backgroundRun, type Destination, fitsTemplate } from './expected-cases.js';
import type { Pair } from './pair.js';

/** The table of the one outline that fits the case, if the row is past its end and was not deleted. */
export function tableOfAddedRow(
  recorded: RecordedCase,
  { feature, format }: CaseIndex,
  pairs: readonly Pair[],
): Destination | undefined {
  const { rowId } = recorded;
  if (!format.addsRows || !rowId) return undefined;
  const [table = 0, row = 0] = rowId.split('.').map(Number);
  const fitting = [...scenariosOf(feature)].flatMap((placed) => {
    const scenario = placed.block;
    const examples = scenario.examples[table - 1];
    if (!examples || row < examples.rows.length || lostRows(examples, feature, pairs)) return [];
    const steps = [...backgroundRun(placed, format), ...scenario.steps];
    return fits(recorded, scenario, steps) ? { line: examples.line, scenario, rowId, steps } : [];
  });
  return only(fitting);
}

/** A row in a comment stands right below the table, or the next case has moved up to it. */
function lostRows({ rows }: Examples, feature: Feature, pairs: readonly Pair[]): boolean {
  const end = rows.at(-1)?.line ?? 0;
  const comments = [
    feature,
    ...[...scenariosOf(feature)].flatMap(({ block }) => [block, ...block.examples]),
  ].flatMap(({ comments, commentsBefore = [], commentsAfter = [] }) => [
    ...comments,
    ...commentsBefore,
    ...commentsAfter,
  ]);
  if (comments.some(({ line, text }) => line === end + 1 && /^\s*\|/.test(text))) return true;
  const moved = (pair: Pair | undefined): number =>
    (pair?.recorded.line ?? Number.NaN) - (pair?.expected.line ?? 0);
  const inOrder = pairs.toSorted((a, b) => a.expected.line - b.expected.line);
  const next = inOrder.findIndex(({ expected }) => expected.line > end);
  return moved(inOrder[next]) > (moved(inOrder[next - 1]) || 0);
}

/** The one scenario that takes its rows from a data file or from code, and fits the case. */
export function placeOfOutsideRow(
  recorded: RecordedCase,
  { feature, format }: CaseIndex,
): Destination | undefined {
  if (!format.takesOutsideRows) return undefined;
  const fitting = [...scenariosOf(feature)].flatMap((placed) => {
    const scenario = placed.block;
    if (scenario.examples.some(({ rows }) => rows.length > 1)) return [];
    if (!format.takesOutsideRows?.(scenario, feature)) return [];
    const steps = [...backgroundRun(placed, format), ...scenario.steps];
    const { line } = scenario.examples[0] ?? scenario;
    return fits(recorded, scenario, steps) ? { line, scenario, steps } : [];
  });
  return only(fitting);
}

function fits(recorded: RecordedCase, scenario: Scenario, steps: readonly Step[]): boolean {
  const filled = (text: string, template: string): boolean =>
    template.includes('<') ? fitsTemplate(text, template) : nameKey(text) === nameKey(template);
  if (!filled(recorded.name, scenario.name)) return false;
  return (
    !recorded.steps ||
    (recorded.steps.length === steps.length &&
      steps.every((step, at) => fitsTemplate(recorded.steps?.[at]?.text ?? '', step.text)))
  );
}
