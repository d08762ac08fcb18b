/** The statuses and counts that a site's sidebar, contents and filter show. */

import { countedStatuses } from '../../markup/labels.js';
import type { Feature } from '../../suite/feature.js';
import { type PageNames, PRIVATE_FOLDER } from '../../suite/page-names.js';
import { allFolders, type Folder, featureFiles } from '../../suite/suite.js';
import { scenariosOf } from '../../suite/walk.js';
import type { OutputFile } from '../../support/output-file.js';
import type { FeatureResults, RunResults } from '../results.js';
import { folderStanding, ownStanding, type Standing, standingOf } from '../totals.js';

/**
 * By page: its mark, and for a feature the `own` status of its hooks, if they went wrong, and
 * its `counts` by the line of a scenario or of its Examples.
 */
export function caseCountsFile(root: Folder, results: RunResults, names: PageNames): OutputFile {
  const folders = [...allFolders(root)]
    .filter((folder) => featureFiles(folder).length > 0)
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
  const content = JSON.stringify(Object.fromEntries([...folders, ...features]));
  return { name: `${PRIVATE_FOLDER}/case-counts.json`, content };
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
