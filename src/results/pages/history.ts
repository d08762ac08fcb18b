/** Earlier runs: a strip for each scenario, and the overview's trend and changes. */

import { moment } from '../../markup/labels.js';
import type { Markup } from '../../markup/markup.js';
import {
  bulletList,
  directive,
  joinBlocks,
  type Lines,
  listTable,
} from '../../markup/rst/blocks.js';
import type { Totals } from '../../markup/statuses.js';
import type { Feature, Scenario } from '../../suite/feature.js';
import { labelOf, placedTarget } from '../../suite/names.js';
import { scenariosOf } from '../../suite/walk.js';
import { _ } from '../../support/words.js';
import { type Change, changesOf, historyOf, type PastResults } from '../history/changes.js';
import { outsideFailures } from '../match/scope.js';
import type { FeatureResults, History, PastRun, RunResults } from '../results.js';
import { casesOf, scenarioStatus, sumTotals } from '../totals.js';

const STRIP_LENGTH = 10;
const TREND_LENGTH = 30;

const changeKinds = (): [Change, title: string, meaning: string][] => [
  ['newly-failing', _('Newly failing'), _('These fail, and passed the last time that they ran.')],
  ['mended', _('Mended'), _('These pass, and failed the last time that they ran.')],
  [
    'flaky',
    _('Flaky'),
    _('These have both passed and failed with the same steps, perhaps within one run.'),
  ],
  [
    'possibly-flaky',
    _('Possibly flaky'),
    _(
      'These have both passed and failed, but the reports cannot tell whether their steps changed.',
    ),
  ],
];

export function stripOf(
  scenario: Scenario,
  current: FeatureResults | undefined,
  past: readonly PastResults[],
  markup: Markup,
): Lines {
  if (past.length === 0) return [];
  const cells = [...past, { name: _('This run'), results: current }]
    .slice(-STRIP_LENGTH)
    .map((run) => ({ status: scenarioStatus(scenario, run.results), run: titleOf(run) }));
  return markup.strip(cells, _('Last runs, oldest first:'));
}

/** Titles with their bodies, of which some may be empty. */
export function historySections(
  features: readonly Feature[],
  results: RunResults,
  markup: Markup,
): [string, Lines][] {
  const { history } = results;
  if (!history) return [];
  const scenarios = (history.runs.length > 0 ? features : []).flatMap((feature) => {
    const current = results.features.get(feature.source);
    const past = historyOf(feature.source, history) ?? [];
    return [...scenariosOf(feature)].map((placed) => {
      return { placed, current, past, changes: changesOf(placed.block, current, past) };
    });
  });
  const sections = changeKinds().map(([change, title, meaning]): [string, Lines] => {
    const items = scenarios
      .filter(({ changes }) => changes.has(change))
      .map(({ placed, current, past }) => {
        const title = labelOf(placed.block);
        const link = markup.link({ kind: 'scenario', target: placedTarget(placed), title });
        const line = `${link} ${markup.text(`(${labelOf(placed.feature)})`)}`;
        return joinBlocks([[line], stripOf(placed.block, current, past, markup)]);
      });
    return [title, items.length > 0 ? joinBlocks([[meaning], bulletList(items)]) : []];
  });
  return [[_('Trend'), trend(features, results, history, markup)], ...sections];
}

function trend(
  features: readonly Feature[],
  results: RunResults,
  { runs, unusableReports }: History,
  markup: Markup,
): Lines {
  const row = (run: PastRun, totals: Totals): Lines[] => [
    [markup.text(titleOf(run))],
    joinBlocks([
      markup.totals(totals),
      run.otherFailures > 0 && [
        _('It had {count} failures outside these scenarios.', { count: run.otherFailures }),
      ],
    ]),
  ];
  const otherFailures = outsideFailures(results.scope);
  const current = { name: _('This run'), features: results.features, otherFailures };
  const rows = [
    ...runs.slice(1 - TREND_LENGTH).map((run) => row(run, totalsIn(features, run, true))),
    row(current, totalsIn(features, current, false)),
  ];
  const warnings = unusableReports.map(({ path, reason }) => [
    markup.text(_('The history leaves out the report {path}: {reason}.', { path, reason })),
  ]);
  return joinBlocks([
    warnings.length > 0 && directive('warning', '', {}, joinBlocks(warnings)),
    [
      runs.length > 0
        ? _('Each run counts the scenarios on these pages, with the results that they had then.')
        : _('There is no earlier run to compare with.'),
    ],
    runs.length > 0 && listTable([[[_('Run')], [_('Results')]], ...rows], 'gherkin-results'),
  ]);
}

/** A failure in an earlier run stays one, though the scenario has been reworded since. */
function totalsIn(features: readonly Feature[], run: PastRun, isPast: boolean): Totals {
  const totals = { ...sumTotals([]) };
  for (const feature of features) {
    for (const { block } of scenariosOf(feature)) {
      for (const result of casesOf(block, run.features.get(feature.source))) {
        totals[(isPast && result?.earlierStatus) || result?.status || 'not-run']++;
      }
    }
  }
  return totals;
}

function titleOf({ name, startedAt }: Pick<PastRun, 'name' | 'startedAt'>): string {
  return startedAt ? moment(startedAt) : name;
}
