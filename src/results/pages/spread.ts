/** In which browsers, projects or reports a case passed, and in which it failed. */

import type { Markup } from '../../markup/markup.js';
import { directive, joinBlocks, type Lines } from '../../markup/rst/blocks.js';
import { STATUSES } from '../../markup/statuses.js';
import { groupBy } from '../../support/collections.js';
import { _ } from '../../support/words.js';
import type { CaseResult } from '../results.js';
import { isProblem, needsAttention } from '../status.js';
import { placeOf, type Spread } from './outcomes.js';

const MAX_PLACES = 12;

export function spreadLines(spreads: readonly Spread[], markup: Markup): Lines {
  const paragraphs = spreads.flatMap(({ row, runs }) => {
    const parts = STATUSES.flatMap((status) => {
      const places = placesOf(runs.filter((run) => run.status === status));
      return places ? `${markup.status(status)} ${markup.text(_('in {places}', { places }))}` : [];
    });
    const line = [row && markup.text(`${row}:`), parts.join('; ')].filter(Boolean).join(' ');
    return [
      parts.length > 0 && [line],
      rerunFallsShort(runs) && [
        _(
          'A rerun passed, but the reports do not show that it repeated what failed, so the failure stands.',
        ),
      ],
    ];
  });
  const body = joinBlocks(paragraphs);
  return body.length > 0 ? directive('container', 'gherkin-spread', {}, body) : [];
}

/** A sentence for the list of failures; empty where each case ran once. */
export function whereItFailed(spreads: readonly Spread[]): string {
  const failed = spreads.flatMap(({ runs }) => runs).filter(({ status }) => isProblem(status));
  const places = [...new Set(failed.map(placeOf))].filter(Boolean);
  return places.length > 0 ? _('It failed in {places}.', { places: listed(places) }) : '';
}

function placesOf(runs: readonly CaseResult[]): string {
  const places = [...groupBy(runs, placeOf)].filter(([place]) => place);
  return listed(places.map(([place, { length }]) => (length > 1 ? `${place} ×${length}` : place)));
}

function listed(places: readonly string[]): string {
  return [...places.slice(0, MAX_PLACES), ...(places.length > MAX_PLACES ? ['…'] : [])].join(', ');
}

/** Where the projects have names, these explain it. */
function rerunFallsShort(runs: readonly CaseResult[]): boolean {
  const passes = runs.filter(({ origin, status }) => origin?.isRerun && status === 'passed');
  return runs.some(
    (run) =>
      !run.origin?.isRerun &&
      needsAttention(run) &&
      passes.some(({ origin }) => !origin?.project || !run.origin?.project),
  );
}
