/** What the totals of a run cover, and what went wrong outside them. */

import { duration, moment } from '../../markup/labels.js';
import type { Markup, RunView } from '../../markup/markup.js';
import { bulletList, directive, joinBlocks, type Lines } from '../../markup/rst/blocks.js';
import type { Feature } from '../../suite/feature.js';
import type { Folder } from '../../suite/suite.js';
import { scenariosOf } from '../../suite/walk.js';
import { groupBy } from '../../support/collections.js';
import { _ } from '../../support/words.js';
import type {
  HookOutcome,
  RunResults,
  RunScope,
  UnmatchedResult,
  UnusableReport,
} from '../results.js';
import { failedBeforeChange, isProblem, worstStatus } from '../status.js';
import {
  outlineFailure,
  resultsIn,
  type Standing,
  standingOf,
  unreadableSources,
} from '../totals.js';

/** The top page is brief: it names only the first few of each kind, and shows no messages. */
type Length = 'brief' | 'full';

const MAX_NAMES: Readonly<Record<Length, number>> = { brief: 5, full: Infinity };

/** The totals, and how many of the passes were not plain ones. */
export function totalsLines(standing: Standing, markup: Markup): Lines {
  return joinBlocks([markup.totals(standing.totals), retriedLine(standing)]);
}

/** What the totals of a feature or a rule do not say. */
export function standingNotes(standing: Standing, markup: Markup): Lines {
  return joinBlocks([retriedLine(standing), outsideScenarios(standing.failures, markup)]);
}

/** In a container, or a site's contents would take it for the sentence that a folder opens with. */
export function retriedLine({ retriedPasses: count }: Pick<Standing, 'retriedPasses'>): Lines {
  const sentence = _('{count} of these passed only on a retry.', { count });
  return count > 0 ? directive('container', 'gherkin-retries', {}, [sentence]) : [];
}

export function runScope(
  results: RunResults,
  features: readonly Feature[],
  markup: Markup,
  length: Length,
): Lines {
  const facts = [timeOfRun(results), ...filterSentences(results.scope)].filter(Boolean);
  return joinBlocks([
    failuresInBrief(results.scope, markup),
    warning(gaps(results, features, MAX_NAMES[length]), markup),
    facts.map((sentence) => markup.text(sentence)),
    length === 'brief' &&
      results.blindSpots.length > 0 && [markup.text(results.blindSpots.join(' '))],
    length === 'full' && markup.run(runView(results, features)),
  ]);
}

function runView(results: RunResults, features: readonly Feature[]): RunView {
  const { startedAt, lastStartedAt, scope, blindSpots } = results;
  const ofNoFeature = scope.runFailures.filter(({ hasFeature }) => !hasFeature);
  const unmatched = scope.unmatched.filter(({ needsAttention }) => needsAttention);
  const elsewhere = failuresElsewhere(results, features);
  return {
    startedAt,
    lastStartedAt,
    unread:
      scope.unusableReports.length +
      scope.unreadableFeatures.length +
      Number(scope.missingFolders) +
      Number(scope.isPartial ?? false),
    hidden: scope.hiddenFailures + sitesThatDidNotPass(results, features) || undefined,
    problems: [
      ...(ofNoFeature.length > 0 ? [outsideProblem(ofNoFeature)] : []),
      ...(unmatched.length > 0 ? [unmatchedProblem(unmatched)] : []),
      ...(scope.remarks ?? []).flatMap(({ status, text }) => (status ? { status, text } : [])),
      ...elsewhere,
    ],
    gaps: [
      ...gaps(results, features, MAX_NAMES.brief),
      ...filterSentences(scope).filter(Boolean),
      ...(scope.otherSites?.length
        ? [
            _('These suites have sites of their own, and are left out here: {names}.', {
              names: scope.otherSites.join(', '),
            }),
          ]
        : []),
    ],
    blindSpots,
  };
}

/** A portal's manifest lacks the scenarios of other sites, and must not read as free of failures. */
function failuresElsewhere(results: RunResults, features: readonly Feature[]): Problem[] {
  const bySite = groupBy(
    features.filter(({ url }) => url),
    ({ suite = '' }) => suite,
  );
  return [...bySite].flatMap(([name, own]) => {
    const status = worstStatus(resultsIn(own, results).map((each) => each.status));
    const text = _('The suite {name} has failures, which its own site lists.', { name });
    return isProblem(status) ? { status, text } : [];
  });
}

/** Nor may it pass a requirement for which they have a scenario that did not run. */
function sitesThatDidNotPass(results: RunResults, features: readonly Feature[]): number {
  const open = features.filter(
    (each) => each.url && standingOf(each, results.features.get(each.source)).status !== 'passed',
  );
  return new Set(open.map(({ suite }) => suite)).size;
}

/** For a portal with no results, none of whose other sites passed. */
export function unrunSites({ folders }: Folder, markup: Markup): Lines {
  const hidden = folders.filter(({ elsewhere }) => elsewhere).length;
  return hidden > 0 ? markup.run({ hidden, problems: [], gaps: [], blindSpots: [] }) : [];
}

/**
 * For a part that a page embeds. It names nothing, as the project may not show what went wrong.
 * `untold` is what failed in the part's own feature, where the page has no place for it.
 */
export function namelessRun(
  results: RunResults,
  feature: Feature,
  untold: readonly HookOutcome[],
): RunView {
  const { startedAt, lastStartedAt, scope, blindSpots } = results;
  const statuses = [
    ...untold,
    ...scope.runFailures.filter(({ hasFeature }) => !hasFeature),
    ...scope.unmatched.filter(({ needsAttention }) => needsAttention),
  ].map(({ status }) => status);
  const unread = scope.unusableReports.length;
  const isInDoubt = resultsIn([feature], results).some(
    (each) => (each.unclear && !isProblem(each.status)) || failedBeforeChange(each),
  );
  const text = _('The run had problems that these pages do not show.');
  return {
    startedAt,
    lastStartedAt,
    unread,
    problems: statuses.length > 0 ? [{ status: worstStatus(statuses), text }] : [],
    gaps: unread > 0 || isInDoubt ? [text] : [],
    blindSpots: [...blindSpots, _('Only the scenarios that these pages show are counted.')],
  };
}

/** For the totals of a subfolder. */
export function folderScope(folder: Folder, { failures }: Standing, markup: Markup): Lines {
  return joinBlocks([
    outsideScenarios(failures, markup),
    warning(unreadable(unreadableSources(folder), MAX_NAMES.brief), markup),
  ]);
}

/** Every result that matches no scenario, with its message where it went wrong. */
export function unmatchedResults({ unmatched }: RunScope, markup: Markup): Lines {
  const named = unmatched.flatMap(({ detail, ...result }) =>
    detail ? { ...result, ...detail } : [],
  );
  const problems = named.filter(({ needsAttention }) => needsAttention);
  const others = named.filter(({ needsAttention }) => !needsAttention);
  const unnamed = unmatched.filter(({ detail }) => !detail);
  const unnamedProblems = unnamed.filter(({ needsAttention }) => needsAttention);
  return joinBlocks([
    ...problems.map((each) => markup.message(each.message ?? '', each.status, titleOf(each))),
    unnamedProblems.length > 0 && unmatchedFailures(unnamedProblems, markup),
    bulletList(
      others.map((each) => [`${markup.status(each.status)} ${markup.text(titleOf(each))}`]),
    ),
    unnamed.length > 0 && [
      _('{count} results are not named, so as not to show what these pages leave out.', {
        count: unnamed.length,
      }),
    ],
  ]);
}

function titleOf({ name, place }: { name: string; place: string }): string {
  return `${name} (${place})`.trim();
}

function failuresInBrief(
  { runFailures, unmatched, remarks = [] }: RunScope,
  markup: Markup,
): Lines {
  const told = remarks.flatMap(({ status, text }) =>
    status ? [markup.message('', status, text)] : [],
  );
  const problems = unmatched.filter(({ needsAttention }) => needsAttention);
  return joinBlocks([
    runFailures.length + problems.length + told.length > 0 && [
      `**${_('The run had problems that these totals do not count:')}**`,
    ],
    outsideScenarios(runFailures, markup),
    problems.length > 0 && unmatchedFailures(problems, markup),
    ...told,
  ]);
}

type Problem = RunView['problems'][number];

function outsideScenarios(failures: readonly HookOutcome[], markup: Markup): Lines {
  if (failures.length === 0) return [];
  const { status, text } = outsideProblem(failures);
  return markup.message('', status, text);
}

function outsideProblem(failures: readonly HookOutcome[]): Problem {
  const names = listed([...new Set(failures.map(({ name }) => name))], MAX_NAMES.brief);
  const status = worstStatus(failures.map((failure) => failure.status));
  return { status, text: _('Outside any scenario: {names}', { names }) };
}

function unmatchedFailures(problems: readonly UnmatchedResult[], markup: Markup): Lines {
  const { status, text } = unmatchedProblem(problems);
  return markup.message('', status, text);
}

function unmatchedProblem(problems: readonly UnmatchedResult[]): Problem {
  const values = countAndNames(problems);
  const text = values.names
    ? _('{count} results that match no scenario here: {names}', values)
    : _('{count} results that match no scenario here', values);
  return { status: worstStatus(problems.map(({ status }) => status)), text };
}

function countAndNames(results: readonly UnmatchedResult[]): { count: number; names: string } {
  const count = results.length;
  const names = results.flatMap(({ detail }) => (detail ? `“${detail.name}”` : []));
  return { count, names: names.length > 0 ? listed(names, MAX_NAMES.brief, count) : '' };
}

/** Why the totals may not be the whole truth. */
function gaps(results: RunResults, features: readonly Feature[], limit: number): string[] {
  const { unusableReports, unreadableFeatures, missingFolders, unmatched } = results.scope;
  const cases = resultsIn(features, results);
  const unclear = cases.filter((result) => result.unclear && !isProblem(result.status)).length;
  const outdated = cases.filter(failedBeforeChange).length;
  const hasUnknownRows = features
    .flatMap((feature) => [...scenariosOf(feature)])
    .some(({ feature, block }) => outlineFailure(block, results.features.get(feature.source)));
  const uncounted = unmatched.filter(({ needsAttention, detail }) => detail && !needsAttention);
  const hasProblems = unmatched.some(({ needsAttention }) => needsAttention);
  const moreReports = unusableReports.length - limit;
  return [
    ...unusableReports.slice(0, limit).map(unusable),
    moreReports > 0 && _('Nothing is counted from {count} more reports.', { count: moreReports }),
    ...(results.scope.remarks ?? []).flatMap(({ status, text }) => (status ? [] : text)),
    ...unreadable(unreadableFeatures, limit),
    missingFolders && _('A folder could not be read, and its features are not counted.'),
    unclear > 0 && _('{count} results are unclear, and may have failed.', { count: unclear }),
    hasUnknownRows &&
      _(
        'Where a report does not say which rows of an outline failed, one counts as failed and the others as not run.',
      ),
    outdated > 0 &&
      _('{count} outdated results were failing before the change.', { count: outdated }),
    uncounted.length > 0 &&
      (hasProblems
        ? _(
            '{count} other results match no scenario and are not counted: {names}.',
            countAndNames(uncounted),
          )
        : _(
            '{count} results match no scenario and are not counted: {names}.',
            countAndNames(uncounted),
          )),
  ].filter((sentence) => sentence !== false);
}

function unusable({ path, reason, kind }: UnusableReport): string {
  if (kind === 'manifest') {
    return _('The results of {name} are unknown, as its manifest is unusable: {reason}.', {
      name: path,
      reason,
    });
  }
  if (kind === 'empty') return _('The report {path} is empty.', { path });
  if (!kind) return _('Nothing is counted from the report {path}: {reason}.', { path, reason });
  return _(
    'The report {path} was not understood: none of its results fits a scenario as it is written today.',
    { path },
  );
}

function unreadable(sources: readonly string[], limit: number): string[] {
  const values = { count: sources.length, names: listed(sources, limit) };
  return sources.length > 0
    ? [_('{count} features could not be read and are not counted: {names}.', values)]
    : [];
}

function warning(sentences: readonly string[], markup: Markup): Lines {
  const paragraphs = sentences.map((sentence) => [markup.text(sentence)]);
  return sentences.length > 0 ? directive('warning', '', {}, joinBlocks(paragraphs)) : [];
}

function listed(names: readonly string[], limit: number, total = names.length): string {
  const first = names.slice(0, limit);
  const values = { names: first.join(', '), count: total - first.length };
  return values.count > 0 ? _('{names} and {count} more', values) : values.names;
}

function filterSentences({ tagFilter, hiddenFailures }: RunScope): string[] {
  if (!tagFilter) return [];
  const filter = tagFilter.expression;
  const hidden = _('The run had {count} failures among the others.', { count: hiddenFailures });
  return [
    filter
      ? _('Only scenarios whose tags match “{filter}” are shown and counted.', { filter })
      : _('Only scenarios that pass a tag filter are shown and counted.'),
    hiddenFailures > 0 ? hidden : '',
  ];
}

function timeOfRun({ startedAt, lastStartedAt, milliseconds }: RunResults): string {
  const took = milliseconds ? duration(milliseconds) : undefined;
  if (!startedAt) return took ? _('The run took {took}.', { took }) : '';
  const first = moment(startedAt);
  if (!lastStartedAt || startedAt.slice(0, 10) === lastStartedAt.slice(0, 10)) {
    return took
      ? _('The run started on {first} and took {took}.', { first, took })
      : _('The run started on {first}.', { first });
  }
  const last = moment(lastStartedAt);
  return took
    ? _('The runs started between {first} and {last} and took {took}.', { first, last, took })
    : _('The runs started between {first} and {last}.', { first, last });
}
