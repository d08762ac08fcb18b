import { expansions, hasExampleRows } from '../../suite/placeholders.js';
import type { StepUse } from '../../suite/walk.js';
import { scenariosOf } from '../../suite/walk.js';
import { HOLE } from '../definitions.js';

/** Whether no scenario comes to a step, as in an outline whose Examples have no rows. */
export function isNeverRun({ holder }: StepUse): boolean {
  const { feature, block } = holder;
  if (block.kind !== 'scenario') return [...scenariosOf(feature)].length === 0;
  return block.examples.length > 0 && !hasExampleRows(holder);
}

/**
 * The texts that a runner looks up for a step. An outline with no rows has `HOLE` for its values.
 * Some runners put an outline's values into the background too.
 */
export function runTexts(
  { step, holder }: StepUse,
  fillsBackgrounds: boolean,
  text: string = step.text,
): string[] {
  if (!text.includes('<')) return [text];
  const { feature, rule, block } = holder;
  if (block.kind === 'scenario') {
    const unfilled = block.outline && !hasExampleRows(holder);
    return unfilled ? [text.replace(/<[^<>]+>/g, HOLE)] : expansions(text, holder);
  }
  const served = [...scenariosOf(feature)].filter((scenario) => !rule || scenario.rule === rule);
  if (!fillsBackgrounds || served.length === 0) return [text];
  return [...new Set(served.flatMap((scenario) => expansions(text, scenario)))];
}
