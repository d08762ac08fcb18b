/** The counts behind a site's contents and its filter, which ask for more detail than a total. */

import { countedStatuses } from '../../markup/labels.js';
import type { Feature } from '../../suite/feature.js';
import { type PageNames, PRIVATE_FOLDER } from '../../suite/page-names.js';
import type { FeatureFile } from '../../suite/suite.js';
import { scenariosOf } from '../../suite/walk.js';
import type { OutputFile } from '../../support/output-file.js';
import type { FeatureResults, RunResults } from '../results.js';
import { totalsOf } from '../totals.js';

/** By page, then by the line of a scenario or of its Examples. An unreadable feature is `null`. */
export function caseCountsFile(
  files: readonly FeatureFile[],
  results: RunResults,
  names: PageNames,
): OutputFile {
  const pages = files.map((file) => [
    names.of(file),
    file.feature ? countsByLine(file.feature, results.features.get(file.source)) : null,
  ]);
  const content = JSON.stringify(Object.fromEntries(pages));
  return { name: `${PRIVATE_FOLDER}/case-counts.json`, content };
}

function countsByLine(feature: Feature, results: FeatureResults | undefined): object {
  const counts = [...scenariosOf(feature)].flatMap(({ block }) => {
    // Each Examples table has tags of its own, so each is counted apart.
    const tables = block.examples.filter(
      ({ rows, line }) => rows.length > 1 || results?.get(line)?.addedRows?.size,
    );
    const parts = tables.map((table) => ({ ...block, line: table.line, examples: [table] }));
    return (parts.length > 0 ? parts : [block]).map((part) => [
      part.line,
      Object.fromEntries(countedStatuses(totalsOf([part], results))),
    ]);
  });
  return Object.fromEntries(counts);
}
