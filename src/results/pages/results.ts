/** The overview of a test run. */

import type { Markup } from '../../markup/markup.js';
import { bulletList, heading, joinBlocks, type Lines, listTable } from '../../markup/rst/blocks.js';
import { STATUSES, type Status, type Totals } from '../../markup/statuses.js';
import type { Feature } from '../../suite/feature.js';
import { isIdTag } from '../../suite/ids.js';
import { labelOf, targetOf } from '../../suite/names.js';
import { compareNaturally } from '../../suite/reading-order.js';
import { allTags, scenariosOf } from '../../suite/walk.js';
import { _ } from '../../support/words.js';
import { withheldLogsOfRun } from '../published.js';
import type { Outcome, RunResults } from '../results.js';
import { sumTotals, totalsOf } from '../totals.js';
import { type AttachmentName, evidenceOf, withheldLogsNote } from './evidence.js';
import { failures } from './failures.js';
import { historySections } from './history.js';
import { runScope, unmatchedResults } from './run-scope.js';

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

export function totalsOfFeatures(features: readonly Feature[], results: RunResults): Totals {
  return sumTotals(
    features.map((feature) => {
      const scenarios = [...scenariosOf(feature)].map(({ block }) => block);
      return totalsOf(scenarios, results.features.get(feature.source));
    }),
  );
}

export function resultsPage(
  features: readonly Feature[],
  results: RunResults,
  markup: Markup,
  showsAllTags: boolean,
  attachmentName?: AttachmentName,
): Lines {
  const evidence = (outcome: Outcome): Lines =>
    attachmentName ? evidenceOf(outcome, markup, attachmentName) : [];
  const section = (title: string, body: Lines): Lines =>
    body.length > 0 ? joinBlocks([heading(title, 2), body]) : [];
  const bars = (
    title: string,
    cssClass: string,
    rows: readonly (readonly [string, Totals])[],
  ): Lines => {
    const cells = rows.map(([label, totals]) => [[label], markup.totals(totals)]);
    return rows.length > 0
      ? listTable([[[title], [_('Results')]], ...cells], `gherkin-results ${cssClass}`.trim())
      : [];
  };
  const featureRows = features.map((feature) => {
    const link = markup.link({
      kind: 'feature',
      target: targetOf(feature),
      title: labelOf(feature),
    });
    return [link, totalsOfFeatures([feature], results)] as const;
  });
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
    markup.totals(totalsOfFeatures(features, results)),
    runScope(results, features, markup, 'full'),
    section(_('Failures'), failures(features, results, markup, evidence)),
    withheldLogsNote(withheldLogsOfRun(features, results)),
    section(_('Results that match no scenario'), unmatchedResults(results.scope, markup)),
    ...historySections(features, results, markup).map(([title, body]) => section(title, body)),
    section(_('By feature'), bars(_('Feature'), 'gherkin-by-feature', featureRows)),
    // A site links the counts in this class to its filter, which knows no hidden tag.
    section(_('By tag'), bars(_('Tag'), showsAllTags ? 'gherkin-by-tag' : '', tagRows)),
    section(_('Evidence from the whole run'), runEvidence(results, markup, evidence)),
    section(
      _('What the reports cannot show'),
      bulletList(results.blindSpots.map((each) => [markup.text(each)])),
    ),
    section(_('Legend'), bulletList(legend)),
  ]);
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

function totalsByTag(features: readonly Feature[], results: RunResults): [string, Totals][] {
  const byTag = new Map<string, Totals>();
  for (const placed of features.flatMap((feature) => [...scenariosOf(feature)])) {
    const { block, feature } = placed;
    // Each Examples table has tags of its own.
    const tables = block.examples.length > 0 ? block.examples.map((table) => [table]) : [[]];
    for (const examples of tables) {
      const totals = totalsOf([{ ...block, examples }], results.features.get(feature.source));
      const tags = [...allTags(placed), ...examples.flatMap((table) => table.tags)];
      for (const tag of new Set(tags.flatMap(({ name }) => (isIdTag(name) ? [] : name)))) {
        byTag.set(tag, sumTotals([totals, byTag.get(tag) ?? sumTotals([])]));
      }
    }
  }
  return [...byTag].sort(([a], [b]) => compareNaturally(a, b));
}
