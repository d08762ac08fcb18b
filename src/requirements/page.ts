/** Each requirement with its scenarios, gaps first. */

import { basename } from 'node:path';
import { featureLink, scenarioLink } from '../markup/block-links.js';
import type { Markup, Verdict } from '../markup/markup.js';
import {
  bulletList,
  directive,
  heading,
  joinBlocks,
  type Lines,
  listTable,
} from '../markup/rst/blocks.js';
import { externalLink } from '../markup/rst/inline.js';
import { manualLines } from '../results/pages/manual.js';
import { retriedLine, runScope } from '../results/pages/run-scope.js';
import type { RunResults } from '../results/results.js';
import type { Feature } from '../suite/feature.js';
import { labelInWhole } from '../suite/names.js';
import { groupBy } from '../support/collections.js';
import { _, translatable } from '../support/words.js';
import { STATE_TITLES, tablesLabel, whyLeftOut } from './coverage-csv.js';
import type {
  Coverage,
  CoverageState,
  CoveredRequirement,
  LeftOut,
  UnlistedTag,
} from './requirements.js';

const TITLE = translatable('Requirements coverage');

const MEANINGS: Readonly<Record<CoverageState, string>> = {
  'no-scenario': translatable('No scenario has the id of these requirements as a tag.'),
  unknown: translatable('A feature that cannot be read may have scenarios for these requirements.'),
  'not-run': translatable(
    'No scenario failed, but at least one was not run, was skipped or has changed since the run.',
  ),
  failing: translatable(
    'A scenario or its feature failed, or its code is missing, unfinished or ambiguous.',
  ),
  passed: translatable('Every scenario ran and passed.'),
  covered: translatable(
    'No test results were given, so this page does not say whether the scenarios pass.',
  ),
};

export interface CoverageExtras {
  /** The output name of the matrix. */
  readonly matrix: string;
  readonly results?: RunResults;
  /** Those that the pages show. */
  readonly features: readonly Feature[];
  readonly tagUrl: (tag: string) => string | undefined;
}

export function coveragePage(coverage: Coverage, markup: Markup, extras: CoverageExtras): Lines {
  const { list, requirements, unlisted, isPartial } = coverage;
  const name = basename(list.path);
  if (list.fault) {
    const sentence = _('The list {name} cannot be read, so coverage is unknown: {reason}.', {
      name,
      reason: list.fault.message,
    });
    return joinBlocks([heading(_(TITLE), 1), directive('error', '', {}, [markup.text(sentence)])]);
  }
  const groups = [...groupBy(requirements, ({ state }) => state)];
  const counts = groups.map(([state, members]) => [
    [_(STATE_TITLES[state])],
    joinBlocks([
      [String(members.length)],
      retriedLine({ retriedPasses: members.filter(neededRetry).length }),
    ]),
  ]);
  const partial = _('Some features could not be read, and their scenarios are missing here.');
  const download = `:download:\`${_('Download the matrix as CSV')} <${extras.matrix}>\``;
  return joinBlocks([
    heading(_(TITLE), 1),
    [
      markup.text(
        _(
          'A scenario covers a requirement of {name} when it has or inherits the requirement’s id as a tag.',
          { name },
        ),
      ),
    ],
    listTable([[[_('Coverage')], [_('Requirements')]], ...counts], 'gherkin-results'),
    isPartial && directive('warning', '', {}, [partial]),
    runNotes(extras, markup),
    directive('only', 'html', {}, [download]),
    list.leftOut.length > 0 && leftOutSection(list.leftOut, markup),
    ...groups.flatMap(([state, members]) => [
      heading(_(STATE_TITLES[state]), 2),
      [_(MEANINGS[state])],
      requirementRows(members, markup, extras),
    ]),
    unlisted.length > 0 && unlistedSection(unlisted, markup),
  ]);
}

function neededRetry({ state, scenarios, hidden }: CoveredRequirement): boolean {
  return state === 'passed' && [...scenarios, ...hidden].some(({ verdict }) => verdict?.retried);
}

/** What the tag filters hide does count here, and so does a failure of a feature's own. */
function runNotes({ results, features }: CoverageExtras, markup: Markup): Lines {
  if (!results) return [];
  const runFailures = results.scope.runFailures.filter(({ hasFeature }) => !hasFeature);
  const scope = { ...results.scope, runFailures, tagFilter: undefined };
  return runScope({ ...results, scope }, features, markup, 'brief');
}

function requirementRows(
  members: readonly CoveredRequirement[],
  markup: Markup,
  { tagUrl }: CoverageExtras,
): Lines {
  const rows = members.map((member) => {
    const { id, title, url = tagUrl(`@${id}`) } = member.requirement;
    const name = url ? externalLink(id, url) : markup.text(id);
    return [[title ? `${name} ${markup.text(title)}` : name], scenarioLines(member, markup)];
  });
  if (rows.every(([, scenarios]) => scenarios?.length === 0)) {
    return bulletList(rows.map(([name = []]) => name));
  }
  return listTable([[[_('Requirement')], [_('Scenarios')]], ...rows], 'gherkin-results');
}

function scenarioLines({ scenarios, features, hidden }: CoveredRequirement, markup: Markup): Lines {
  const line = (verdict: Verdict | undefined, ...words: string[]): Lines => {
    const retried = verdict?.retried ? markup.text(`(${_('retried')})`) : '';
    return [
      [verdict && markup.status(verdict.status), retried, ...words].filter(Boolean).join(' '),
    ];
  };
  const alike = groupBy(hidden, (each) => JSON.stringify(each));
  return joinBlocks([
    ...scenarios.map((each) => {
      const link = scenarioLink(each, markup, each.row);
      const place = [`(${labelInWhole(each.feature)})`, tablesLabel(each.examples)].filter(Boolean);
      const own = line(each.verdict, link, markup.text(place.join(', ')));
      return joinBlocks([own, manualLines(each.manual ?? [], each.verdict?.status, markup)]);
    }),
    ...features.map(({ feature, verdict }) =>
      line(verdict, featureLink(feature, markup), markup.text(`(${_('outside its scenarios')})`)),
    ),
    ...[...alike.values()].map(([first, ...others]) =>
      line(
        first?.verdict,
        first?.isFeature
          ? _('A feature that is not on these pages')
          : _('The tag filters leave out {count} scenarios.', { count: others.length + 1 }),
      ),
    ),
  ]);
}

function leftOutSection(leftOut: readonly LeftOut[], markup: Markup): Lines {
  const items = leftOut.map((each) => {
    const name = `“${each.text}”`;
    const { line } = each;
    const placed = line ? _('{feature} (line {line})', { feature: name, line }) : name;
    return [markup.text(`${placed}: ${whyLeftOut(each)}`)];
  });
  return joinBlocks([heading(_('Left out of the list'), 2), bulletList(items)]);
}

function unlistedSection(unlisted: readonly UnlistedTag[], markup: Markup): Lines {
  const rows = [...groupBy(unlisted, ({ tag }) => tag.name)].map(([name, uses]) => {
    const meant = uses[0]?.meant;
    const places = uses.map(({ feature, tag }) => {
      const link = featureLink(feature, markup);
      return [_('{feature} (line {line})', { feature: link, line: tag.line })];
    });
    return [
      [markup.text(meant ? _('{name} (the list has {meant})', { name, meant }) : name)],
      joinBlocks(places),
    ];
  });
  return joinBlocks([
    heading(_('Tags that are not in the list'), 2),
    [_('These tags look like the ids in the list, but name no requirement of it.')],
    listTable([[[_('Tag')], [_('Feature')]], ...rows], 'gherkin-results'),
  ]);
}
