/** How each of several suites fared. */
import { featureLink } from '../../markup/block-links.js';
import type { Markup } from '../../markup/markup.js';
import {
  bulletList,
  directive,
  joinBlocks,
  type Lines,
  listTable,
} from '../../markup/rst/blocks.js';
import { externalLink } from '../../markup/rst/inline.js';
import { withOtherSites } from '../../suite/members.js';
import { labelOf } from '../../suite/names.js';
import type { PageNames } from '../../suite/page-names.js';
import { entriesInOrder, isFolder } from '../../suite/reading-order.js';
import { type Folder, featuresOf } from '../../suite/suite.js';
import { _ } from '../../support/words.js';
import type { RunResults } from '../results.js';
import { folderStanding, standingOf } from '../totals.js';
import { runScope, totalsLines } from './run-scope.js';

/** Its time, and what its totals leave out. */
export function suiteScope(suite: Folder, results: RunResults, markup: Markup): Lines {
  const run = results.suites?.find(({ name }) => name === suite.name);
  if (!run) return [_('No test results were given for this suite.')];
  const scope = { ...run.scope, tagFilter: results.scope.tagFilter };
  const own = { ...results, ...run, scope, blindSpots: [] };
  return runScope(own, featuresOf(withOtherSites(suite)), markup, 'brief');
}

export function suitesTable(
  root: Folder,
  results: RunResults,
  markup: Markup,
  names: PageNames,
): Lines {
  const rows = entriesInOrder(root)
    .filter(isFolder)
    .map((suite) => [
      [`:doc:\`${names.of(suite)}\``],
      joinBlocks([
        countsOf(suite, totalsLines(folderStanding(suite, results), markup)),
        suiteScope(suite, results, markup),
      ]),
    ]);
  const header = [[_('Suite')], [_('Results')]];
  return rows.length > 0 ? listTable([header, ...rows], 'gherkin-results gherkin-by-suite') : [];
}

/** A site links counts to its filter, but not those in this class, as the filter lacks some. */
export function countsOf(folder: Folder, counts: Lines): Lines {
  const isPartlyElsewhere = [folder, ...folder.folders].some(({ elsewhere }) => elsewhere);
  return isPartlyElsewhere && counts.length > 0
    ? directive('container', 'gherkin-elsewhere', {}, counts)
    : counts;
}

/** The features of a suite that is known by its manifest, each as a link to its own site. */
export function otherSiteContents(
  suite: Folder,
  results: RunResults | undefined,
  markup: Markup,
): Lines {
  if (!suite.elsewhere) return [];
  const items = featuresOf(withOtherSites(suite)).map((feature) => {
    const status = results && standingOf(feature, results.features.get(feature.source)).status;
    const link = featureLink(feature, markup, labelOf(feature));
    return [status ? `${markup.status(status)} ${link}` : link];
  });
  const link = externalLink(_('Open the site of this suite'), suite.elsewhere.url);
  // In a container, or a site's contents would take the link for the sentence that the page opens with.
  return directive('container', 'gherkin-elsewhere', {}, joinBlocks([[link], bulletList(items)]));
}
