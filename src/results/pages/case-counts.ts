/** The statuses and counts that a site's sidebar, contents and filter show. */

import { countedStatuses } from '../../markup/labels.js';
import type { Feature } from '../../suite/feature.js';
import { withOtherSites } from '../../suite/members.js';
import { type PageNames, PRIVATE_FOLDER } from '../../suite/page-names.js';
import { allFolders, type Folder, featureFiles, featuresOf } from '../../suite/suite.js';
import { scenariosOf } from '../../suite/walk.js';
import type { OutputFile } from '../../support/output-file.js';
import type { FeatureResults, RunResults } from '../results.js';
import { folderStanding, ownStanding, type Standing, standingOf } from '../totals.js';

/**
 * By page: its mark, and for a feature the `own` status of its hooks, if they went wrong, and
 * its `counts` by the line of a scenario or of its Examples. A suite that is known by its manifest
 * has its size under `elsewhere`, since Sphinx sees none of its scenarios.
 */
export function caseCountsFile(
  root: Folder,
  results: RunResults | undefined,
  names: PageNames,
): OutputFile {
  const otherSites = root.folders
    .filter(({ elsewhere }) => elsewhere)
    .map((suite) => {
      const features = featuresOf(withOtherSites(suite));
      const standing = results && folderStanding(suite, results);
      const elsewhere = {
        name: suite.name,
        features: features.length,
        scenarios: features.flatMap((feature) => [...scenariosOf(feature)]).length,
        cases: Object.fromEntries(standing ? countedStatuses(standing.totals) : []),
      };
      return [names.of(suite), { ...(standing && markOf(standing)), elsewhere }];
    });
  const pages = [...(results ? ownPages(root, results, names) : []), ...otherSites];
  const content = JSON.stringify(Object.fromEntries(pages));
  return { name: `${PRIVATE_FOLDER}/case-counts.json`, content };
}

function ownPages(root: Folder, results: RunResults, names: PageNames): (string | object)[][] {
  const folders = [...allFolders(root)]
    .filter((folder) => featureFiles(withOtherSites(folder)).length > 0)
    .map((folder) => [names.of(folder), markOf(folderStanding(folder, results))]);
  const features = featureFiles(root).map((file) => {
    const [{ feature }, own] = [file, results.features.get(file.source)];
    const facts = feature && {
      ...markOf(standingOf(feature, own)),
      own: ownStanding(own)?.status,
      counts: countsByLine(feature, own),
    };
    return [names.of(file), facts ?? { status: 'not-run' }];
  });
  return [...folders, ...features];
}

/** Only a pass is marked as retried: a whole that failed says enough. */
function markOf({ status, retried }: Standing): object {
  return status === 'passed' && retried ? { status, retried } : { status };
}

function countsByLine(feature: Feature, results: FeatureResults | undefined): object {
  const counts = [...scenariosOf(feature)].flatMap(({ block }) => {
    // Each Examples table has tags of its own, so each is counted apart.
    const tables = block.examples.filter(
      ({ rows, line }) => rows.length > 1 || results?.get(line)?.addedRows?.size,
    );
    return (tables.length > 0 ? tables : [block]).map((part) => [
      part.line,
      Object.fromEntries(countedStatuses(standingOf(part, results).totals)),
    ]);
  });
  return Object.fromEntries(counts);
}
