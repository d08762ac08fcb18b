/** Says that a person gave a result, who and when. */

import type { Markup } from '../../markup/markup.js';
import { directive, joinBlocks, type Lines } from '../../markup/rst/blocks.js';
import type { Status } from '../../markup/statuses.js';
import type { Scenario } from '../../suite/feature.js';
import { _ } from '../../support/words.js';
import { runsOf } from '../match/merge.js';
import type { CaseResult, FeatureResults, Manual } from '../results.js';
import { casesOf } from '../totals.js';
import { rowLabels } from './outcomes.js';

export interface ManualResult extends Manual {
  readonly status: Status;
  /** Empty for a plain scenario. */
  readonly row: string;
}

/** Those too that a runner's result for the same case outweighs. */
export function manualResults(
  scenario: Scenario,
  results: FeatureResults | undefined,
): ManualResult[] {
  const found = casesOf(scenario, results).flatMap((result, index) =>
    (result ? runsOf(result) : []).flatMap(({ manual, status }) =>
      manual ? { ...manual, status, index } : [],
    ),
  );
  const labels = found.length > 0 ? rowLabels(scenario, results) : [];
  return found.map(({ index, ...each }) => ({ ...each, row: labels[index] ?? '' }));
}

export function manualCount(results: readonly CaseResult[]): Lines {
  const count = results.filter(({ manual, status }) => manual && status !== 'not-run').length;
  return count > 0 ? [_('{count} results are manual.', { count })] : [];
}

/** Such as `Manual result by Ann (2026-03-04): The seal was loose.` */
export function manualText({ tester, date, note }: Manual): string {
  const who = tester ? _('Manual result by {tester}', { tester }) : _('Manual result');
  return `${who}${date ? ` (${date})` : ''}${note ? `: ${note}` : ''}`.replace(/\s+/g, ' ');
}

/** `whole` is the status that the page already shows for the scenario, and is not said again. */
export function manualLines(
  results: readonly ManualResult[],
  whole: Status | undefined,
  markup: Markup,
): Lines {
  const paragraphs = results.map((each) => {
    const status = (each.row || each.status !== whole) && markup.status(each.status);
    const words = [each.row && markup.text(`${each.row}:`), status];
    return [[...words, markup.text(manualText(each))].filter(Boolean).join(' ')];
  });
  return results.length > 0
    ? directive('container', 'gherkin-manual', {}, joinBlocks(paragraphs))
    : [];
}
