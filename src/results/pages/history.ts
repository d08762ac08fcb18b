/** Earlier runs: a strip for each scenario, and the overview's trend and changes. */

import { moment } from '../../markup/labels.js';
import type { Markup } from '../../markup/markup.js';
import {
  bulletList,
  directive,
  heading,
  joinBlocks,
  type Lines,
  listTable,
} from '../../markup/rst/blocks.js';
import type { Feature, Scenario } from '../../suite/feature.js';
import { labelInWhole, labelOf, placedTarget } from '../../suite/names.js';
import { scenariosOf } from '../../suite/walk.js';
import { _ } from '../../support/words.js';
import { rowThatFailed } from '../failing-row.js';
import {
  asItWas,
  type Change,
  type Changes,
  changesOf,
  historyOf,
  type PastResults,
  SHOWN_RUNS,
} from '../history/changes.js';
import { mapValues } from '../history/past-runs.js';
import { outsideFailures } from '../match/scope.js';
import type { FeatureResults, History, PastRun, RunResults } from '../results.js';
import { combined, standingOf } from '../totals.js';
import { totalsLines } from './run-scope.js';

const TREND_LENGTH = 30;

const changeKinds = (): [Change, title: string, meaning: string][] => [
  ['newly-failing', _('Newly failing'), _('These fail, and passed the last time that they ran.')],
  [
    'still-failing',
    _('Still failing'),
    _('These fail, and also failed the last time that they ran.'),
  ],
  ['mended', _('Mended'), _('These pass, and failed the last time that they ran.')],
  [
    'flaky',
    _('Flaky'),
    _('These both passed and failed within one run, or by turns with the same steps.'),
  ],
  [
    'possibly-flaky',
    _('Possibly flaky'),
    _('These pass and fail by turns, but the reports cannot tell whether their steps changed.'),
  ],
];

export function stripOf(
  scenario: Scenario,
  current: FeatureResults | undefined,
  past: readonly PastResults[],
  markup: Markup,
): Lines {
  if (past.length === 0) return [];
  const cells = shownRuns(current, past).map((run) => {
    const { status, retried } = standingOf(scenario, run.results);
    return { status, run: retried ? `${titleOf(run)} (${_('retried')})` : titleOf(run) };
  });
  return markup.strip(cells, _('Last runs, oldest first:'));
}

function shownRuns(
  current: FeatureResults | undefined,
  past: readonly PastResults[],
): PastResults[] {
  return [...past, { name: _('This run'), results: current }].slice(-SHOWN_RUNS);
}

/** Titles with their bodies, of which some may be empty. */
export function historySections(
  features: readonly Feature[],
  results: RunResults,
  markup: Markup,
): [string, Lines][] {
  const { history } = results;
  if (!history) return [];
  const scenarios = features.flatMap((feature) => {
    const current = results.features.get(feature.source);
    const past = historyOf(feature.source, history) ?? [];
    return [...scenariosOf(feature)].map((placed) => {
      return { placed, current, past, changes: changesOf(placed.block, current, past) };
    });
  });
  const sections = changeKinds().map(([change, title, meaning]): [string, Lines] => {
    const items = scenarios
      .filter(({ changes }) => changes.kinds.has(change))
      .map(({ placed, current, past, changes }) => {
        const title = labelOf(placed.block);
        const row = rowThatFailed(placed.block, current);
        const link = markup.link({ kind: 'scenario', target: placedTarget(placed), title, row });
        const since = change === 'still-failing' ? sinceWords(changes) : '';
        const retries = change === 'flaky' ? retryWords(placed.block, current, past) : '';
        const words = [`(${labelInWhole(placed.feature)})`, since, retries]
          .filter(Boolean)
          .join('. ');
        const line = `${link} ${markup.text(words)}`;
        return joinBlocks([[line], stripOf(placed.block, current, past, markup)]);
      });
    return [title, items.length > 0 ? joinBlocks([[meaning], bulletList(items)]) : []];
  });
  const trends = results.suites ? trendsOfSuites : trend;
  return [[_('Trend'), trends(features, results, history, markup)], ...sections];
}

/** Suites run at their own times, so each has a trend of its own. */
function trendsOfSuites(
  features: readonly Feature[],
  results: RunResults,
  { runs, unusableReports }: History,
  markup: Markup,
): Lines {
  const trends = (results.suites ?? []).flatMap(({ name, scope, hasHistory }) => {
    const isOwn = ({ suite }: { suite?: string }): boolean => suite === name;
    const history = { runs: runs.filter(isOwn), unusableReports: unusableReports.filter(isOwn) };
    if (!hasHistory || !features.some(isOwn)) return [];
    return [
      heading(markup.text(name), 3),
      trend(features.filter(isOwn), { ...results, scope }, history, markup),
    ];
  });
  return joinBlocks(trends);
}

function sinceWords({ since }: Changes): string {
  if (!since) return '';
  const run = titleOf(since.run);
  return since.orEarlier
    ? _('Failing since {run} or earlier.', { run })
    : _('Failing since {run}.', { run });
}

/** A strip shows such a run as a pass, which would leave a reader wondering what is flaky. */
function retryWords(
  scenario: Scenario,
  current: FeatureResults | undefined,
  past: readonly PastResults[],
): string {
  const runs = shownRuns(current, past)
    .filter(({ results }) => standingOf(scenario, results).retriedPasses > 0)
    .map(titleOf);
  return runs.length > 0 ? _('Passed only on a retry: {runs}.', { runs: runs.join(', ') }) : '';
}

function trend(
  features: readonly Feature[],
  results: RunResults,
  { runs, unusableReports }: History,
  markup: Markup,
): Lines {
  const row = (run: PastRun): Lines[] => [
    [markup.text(titleOf(run))],
    joinBlocks([
      totalsLines(
        combined(features.map((each) => standingOf(each, run.features.get(each.source)))),
        markup,
      ),
      run.otherFailures > 0 && [
        _('It had {count} failures outside these scenarios.', { count: run.otherFailures }),
      ],
    ]),
  ];
  const otherFailures = outsideFailures(results.scope);
  const current = { name: _('This run'), features: results.features, otherFailures };
  const rows = [...runs.slice(1 - TREND_LENGTH).map(asItRan), current].map(row);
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
function asItRan(run: PastRun): PastRun {
  return { ...run, features: mapValues(run.features, (results) => mapValues(results, asItWas)) };
}

function titleOf({ name, startedAt }: Pick<PastRun, 'name' | 'startedAt'>): string {
  return startedAt ? moment(startedAt) : name;
}
