/** The overview of a test run. */

import { featureLink } from '../../markup/block-links.js';
import type { Markup } from '../../markup/markup.js';
import { bulletList, heading, joinBlocks, type Lines, listTable } from '../../markup/rst/blocks.js';
import { STATUSES, type Status } from '../../markup/statuses.js';
import type { Feature } from '../../suite/feature.js';
import { isIdTag } from '../../suite/ids.js';
import { withOtherSites } from '../../suite/members.js';
import type { PageNames } from '../../suite/page-names.js';
import { compareNaturally, featuresInOrder } from '../../suite/reading-order.js';
import type { Folder } from '../../suite/suite.js';
import { allTags, scenariosOf } from '../../suite/walk.js';
import { append } from '../../support/collections.js';
import { _ } from '../../support/words.js';
import { withheldLogsOfRun } from '../published.js';
import type { Outcome, RunResults } from '../results.js';
import {
  combined,
  folderStanding,
  ownStanding,
  resultsIn,
  type Standing,
  standingOf,
} from '../totals.js';
import { type AttachmentName, evidenceOf, withheldLogsNote } from './evidence.js';
import { failures } from './failures.js';
import { historySections } from './history.js';
import { manualCount } from './manual.js';
import { runScope, standingNotes, totalsLines, unmatchedResults } from './run-scope.js';
import { countsOf, suitesTable } from './suites.js';

const meanings = (): Readonly<Record<Status, string>> => ({
  passed: _('It ran, and it holds.'),
  skipped: _('The runner passed over it.'),
  'not-run': _('The reports have no result for it, or none that is understood.'),
  outdated: _('Its steps have changed since the run, so the result no longer counts.'),
  pending: _('Its code is marked as unfinished.'),
  undefined: _('A step has no code.'),
  ambiguous: _('More than one piece of code matches a step.'),
  failed: _('It ran, and a step or a hook went wrong.'),
});

export function resultsPage(
  root: Folder,
  results: RunResults,
  markup: Markup,
  names: PageNames,
  attachmentName?: AttachmentName,
): Lines {
  const features = featuresInOrder(withOtherSites(root));
  const evidence = (outcome: Outcome): Lines =>
    attachmentName ? evidenceOf(outcome, markup, attachmentName) : [];
  const section = (title: string, body: Lines): Lines =>
    body.length > 0 ? joinBlocks([heading(title, 2), body]) : [];
  const bars = (
    title: string,
    cssClass: string,
    rows: readonly (readonly [string, Standing])[],
  ): Lines => {
    const cells = rows.map(([label, standing]) => [
      [label],
      joinBlocks([markup.totals(standing.totals), standingNotes(standing, markup)]),
    ]);
    return rows.length > 0
      ? listTable([[[title], [_('Results')]], ...cells], `gherkin-results ${cssClass}`.trim())
      : [];
  };
  // Those on other sites are listed on the pages of their suites.
  const featureRows = features
    .filter(({ url }) => !url)
    .map(
      (each) =>
        [featureLink(each, markup), standingOf(each, results.features.get(each.source))] as const,
    );
  const tagRows = totalsByTag(features, results).map(
    ([tag, sum]) => [markup.text(tag), sum] as const,
  );
  const legend = STATUSES.toReversed().map((status) => [
    `${markup.status(status)}: ${meanings()[status]}`,
  ]);
  return joinBlocks([
    heading(_('Test results'), 1),
    [
      _('This page shows what passed and what failed in the tests.'),
      _('A scenario counts once, and an outline once for each of its examples.'),
    ],
    countsOf(root, totalsLines(folderStanding(root, results), markup)),
    manualCount(resultsIn(features, results)),
    runScope(results, features, markup, 'full'),
    section(_('Failures'), failures(features, results, markup, evidence)),
    withheldLogsNote(withheldLogsOfRun(features, results)),
    section(_('Results that match no scenario'), unmatchedResults(results.scope, markup)),
    ...historySections(features, results, markup).map(([title, body]) => section(title, body)),
    root.holdsSuites && section(_('By suite'), suitesTable(root, results, markup, names)),
    section(_('By feature'), bars(_('Feature'), 'gherkin-by-feature', featureRows)),
    // A site links the counts in this class to its filter.
    section(_('By tag'), countsOf(root, bars(_('Tag'), 'gherkin-by-tag', tagRows))),
    section(_('Evidence from the whole run'), runEvidence(results, markup, evidence)),
    section(
      _('What the reports cannot show'),
      bulletList(blindSpots(features, results).map((each) => [markup.text(each)])),
    ),
    section(_('Legend'), bulletList(legend)),
  ]);
}

function blindSpots(features: readonly Feature[], results: RunResults): readonly string[] {
  const byName = _(
    'Results whose report lists no steps were matched by name. They have no step results, and ' +
      'cannot tell whether the steps changed after the run.',
  );
  const isAnyByName = resultsIn(features, results).some(({ stepsUnknown }) => stepsUnknown);
  return isAnyByName ? [...results.blindSpots, byName] : results.blindSpots;
}

function runEvidence(
  { evidence: { shown, withheld } = { shown: [], withheld: 0 } }: RunResults,
  markup: Markup,
  evidence: (outcome: Outcome) => Lines,
): Lines {
  return joinBlocks([
    ...shown.flatMap((hook) => [[markup.text(hook.name)], evidence(hook)]),
    withheld > 0 && [
      _('{count} attachments are not shown, so as not to tell of what these pages leave out.', {
        count: withheld,
      }),
    ],
  ]);
}

function totalsByTag(features: readonly Feature[], results: RunResults): [string, Standing][] {
  const byTag = new Map<string, Standing[]>();
  const featuresByTag = new Map<string, Feature[]>();
  for (const placed of features.flatMap((feature) => [...scenariosOf(feature)])) {
    const { block, feature } = placed;
    // Each Examples table has tags of its own.
    const tables = block.examples.length > 0 ? block.examples.map((table) => [table]) : [[]];
    for (const examples of tables) {
      const standing = standingOf({ ...block, examples }, results.features.get(feature.source));
      const tags = [...allTags(placed), ...examples.flatMap((table) => table.tags)];
      for (const tag of new Set(tags.flatMap(({ name }) => (isIdTag(name) ? [] : name)))) {
        append(byTag, tag, standing);
        append(featuresByTag, tag, feature);
      }
    }
  }
  for (const [tag, tagged] of featuresByTag) {
    for (const { source } of new Set(tagged)) {
      const own = ownStanding(results.features.get(source));
      if (own) append(byTag, tag, own);
    }
  }
  return [...byTag]
    .sort(([a], [b]) => compareNaturally(a, b))
    .map(([tag, parts]) => [tag, combined(parts)]);
}
