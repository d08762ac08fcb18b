/** Each failure of a run, with all that a reader needs to understand it in one place. */

import { scenarioLink } from '../../markup/block-links.js';
import type { Markup } from '../../markup/markup.js';
import { bulletList, directive, joinBlocks, type Lines } from '../../markup/rst/blocks.js';
import type { Status } from '../../markup/statuses.js';
import type { Feature } from '../../suite/feature.js';
import { labelInWhole, placedTarget } from '../../suite/names.js';
import { backgroundSteps, scenariosOf } from '../../suite/walk.js';
import { _ } from '../../support/words.js';
import { rowThatFailed } from '../failing-row.js';
import type { CaseResult, Outcome, RunResults } from '../results.js';
import { failedBeforeChange, isProblem, needsAttention } from '../status.js';
import { countedCases, standingOf } from '../totals.js';
import { manualLines, manualResults } from './manual.js';
import { detailsOf, hasDetail, spreadsOf } from './outcomes.js';
import { whereItFailed } from './spread.js';

export function failures(
  features: readonly Feature[],
  results: RunResults,
  markup: Markup,
  evidence: (outcome: Outcome) => Lines,
): Lines {
  const explained = (outcome: Outcome, caption: string, row?: number, outline?: string): Lines =>
    container(
      'gherkin-failure',
      joinBlocks([
        markup.message(outcome.message ?? '', outcome.status, caption, row, outline),
        evidence(outcome),
      ]),
    );

  const items = features.flatMap((feature) => {
    const own = results.features.get(feature.source);
    // An outline's passing rows explain nothing.
    const failing = new Map([...(own ?? [])].filter(([, result]) => mayHaveFailed(result)));
    return [...scenariosOf(feature)].flatMap((placed) => {
      const { block } = placed;
      const { status } = standingOf(block, own);
      const note = noteOf(labelInWhole(feature), status, countedCases(block, own));
      if (note === undefined) return [];
      const link = scenarioLink(placed, markup, rowThatFailed(block, own));
      const words = [note, whereItFailed(spreadsOf(block, own))].filter(Boolean).join('. ');
      const steps = [...backgroundSteps(placed), ...block.steps];
      const isShown = (step: Outcome): boolean => needsAttention(step) || hasDetail(step);
      // A manifest has no messages; its own site shows them.
      const details = block.url ? [] : detailsOf(block, failing, steps, () => true, isShown);
      return [
        joinBlocks([
          [`${markup.status(status)} ${link} ${markup.text(words)}`],
          manualLines(manualResults(block, failing), status, markup),
          ...details.map((detail) =>
            explained(detail, detail.caption, detail.row, placedTarget(placed)),
          ),
        ]),
      ];
    });
  });
  return joinBlocks([
    ...results.scope.runFailures.map((hook) => explained(hook, hook.name)),
    ...(results.scope.remarks ?? []).map(
      ({ status, text }) => status && markup.message('', status, text),
    ),
    container('gherkin-failures', bulletList(items)),
  ]);
}

function container(cssClass: string, body: Lines): Lines {
  return body.length > 0 ? directive('container', cssClass, {}, body) : [];
}

function mayHaveFailed(result: CaseResult): boolean {
  const added = [...(result.addedRows?.values() ?? [])];
  return needsAttention(result) || failedBeforeChange(result) || added.some(mayHaveFailed);
}

/** What follows the name of a scenario among the failures; undefined if it is not one. */
function noteOf(
  feature: string,
  status: Status,
  cases: readonly (CaseResult | undefined)[],
): string | undefined {
  if (isProblem(status) && status !== 'pending') return `(${feature})`;
  if (cases.some((result) => result?.unclear))
    return _('({feature}), which may have failed', { feature });
  if (!cases.some(failedBeforeChange)) return undefined;
  return _('({feature}), which was failing before it changed', { feature });
}
