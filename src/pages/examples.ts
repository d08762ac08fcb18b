/** The table of an Examples block, with the results of its rows. */

import type { BlockView, Markup, Verdict } from '../markup/markup.js';
import { bulletList, type Lines } from '../markup/rst/blocks.js';
import { hasStepResults, stepOutcome } from '../results/pages/outcomes.js';
import type { FeatureResults } from '../results/results.js';
import { addedRowsOf, standingOf } from '../results/totals.js';
import type { Examples, Step } from '../suite/feature.js';
import { _ } from '../support/words.js';

/** `steps` are those that its outline shows. */
export function examplesParts(
  examples: Examples,
  steps: readonly Step[],
  results: FeatureResults | undefined,
  markup: Markup,
  rowFingerprints?: ReadonlyMap<number, string>,
): { parts: Lines[] } & Pick<BlockView, 'verdict' | 'options'> {
  const { rows } = examples;
  const cases = results && rows.slice(1).map((row) => results.get(row.line));
  const verdicts = cases?.map((result): Verdict => result ?? { status: 'not-run' });
  const stepStatuses = cases?.map((result) =>
    hasStepResults([result]) ? steps.map((step) => stepOutcome(step, [result]).status) : [],
  );
  const fingerprints = rows.slice(1).flatMap(({ line }) => rowFingerprints?.get(line) ?? []);
  const view = { verdicts, stepStatuses, fingerprints };
  const table = rows[0]?.cells.length ? markup.table(rows, view) : [];
  const addedRows = addedRowsOf([examples], results);
  // Without added rows, the table's own results tell its status.
  if (addedRows.length === 0) return { parts: [table] };

  const added = addedRows.map(([id, { status }]) => [
    `${markup.status(status)} ${markup.text(_('Added row {id}', { id }))}`,
  ]);
  const note = _('The run had more rows. The tests added them, or they were removed since.');
  return {
    parts: [table, [note], bulletList(added)],
    verdict: standingOf(examples, results),
    options: { 'added-rows': counted(addedRows.map(([, result]) => result)) },
  };
}

/** Such as `2 passed, 1 passed retried`. */
function counted(verdicts: readonly Verdict[]): string {
  const counts = new Map<string, number>();
  for (const { status, retried } of verdicts) {
    const words = retried ? `${status} retried` : status;
    counts.set(words, (counts.get(words) ?? 0) + 1);
  }
  return [...counts].map(([words, amount]) => `${amount} ${words}`).join(', ');
}
