import type { Feature } from '../../suite/feature.js';
import { groupBy } from '../../support/collections.js';
import type { CaseResult, FeatureResults } from '../results.js';
import { worseOf } from '../status.js';
import { caseResult } from './case-result.js';
import { withoutEchoes } from './join-reports.js';
import { mergeCases } from './merge.js';
import type { Pair } from './pair.js';

/** One result for each line of the feature, from all the recorded cases that were paired with it. */
export function resultsOf(feature: Feature, pairs: readonly Pair[]): FeatureResults {
  const sharedRows = feature.examples.flatMap(({ rows }) => rows.slice(1)).length;
  const results = new Map<number, CaseResult>();
  for (const [line, atLine] of groupBy(pairs, ({ expected }) => expected.line)) {
    const byRow = [...groupBy(atLine, ({ expected }) => expected.rowId ?? '')];
    const rows = new Map(
      byRow.map(([id, row]) => [id, withoutEchoes(row).map(caseResult).reduce(mergeCases)]),
    );
    const result = [...rows.values()].reduce(worseOf);
    const { scenario } = (atLine[0] as Pair).expected;
    if (scenario.examples.some((examples) => examples.line === line)) {
      results.set(line, { ...result, addedRows: rows });
      continue;
    }
    // An outline's line has several rows where it takes them from the feature's own Examples.
    const incomplete = scenario.outline && scenario.line === line && rows.size < sharedRows;
    results.set(line, incomplete ? worseOf(result, { ...result, status: 'not-run' }) : result);
  }
  return results;
}
