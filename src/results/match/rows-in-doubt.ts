/** Rows that a report only numbers lose their results where their table may have been edited. */
import { groupBy } from '../../support/collections.js';
import { _ } from '../../support/words.js';
import type { AlikeRows, CaseResult, FeatureResults, MatchedResults } from '../results.js';
import { isProblem } from '../status.js';
import { mergeCases, runsOf } from './merge.js';

/** To be asked once all shards and reruns of a run are merged, since each may have only some rows. */
export function withRowsInDoubt(features: MatchedResults['features']): MatchedResults['features'] {
  return new Map(Array.from(features, ([source, results]) => [source, settled(results)]));
}

function settled(given: FeatureResults): FeatureResults {
  const doubts = new Set([...given.values()].flatMap(runsOf).flatMap(({ alike }) => alike ?? []));
  if (doubts.size === 0) return given;
  const results = new Map(given);
  for (const same of groupBy(doubts, ({ lines }) => lines.join()).values()) {
    const [{ outline, lines }] = same as [AlikeRows];
    const rows = lines
      .map((line) => ({ line, result: results.get(line) }))
      .filter(({ result }) => !result || runsOf(result).some(({ alike }) => alike));
    const statuses = rows.flatMap(({ result }) =>
      result
        ? [result, ...runsOf(result).filter((run) => run.steps.size > 0)].map(
            ({ status }) => status,
          )
        : 'not-run',
    );
    // A tag filter leaves out whole tables. A single row with no result may be a new one.
    const isWhole = (table: readonly number[]): boolean =>
      new Set(table.map((line) => given.has(line))).size === 1;
    const isSettled =
      new Set(statuses).size < 2 || same.every(({ tables }) => tables?.every(isWhole));
    if (isSettled && !same.some(({ hadMore }) => hadMore)) continue;
    const failures = [results.get(outline) ?? []].flat();
    for (const { line, result } of rows) {
      const runs = result ? runsOf(result) : [];
      failures.push(...runs.filter((run) => run.alike && isProblem(run.status)));
      const told = runs.filter(({ alike }) => !alike);
      results.set(line, told.length > 0 ? told.reduce(mergeCases) : unknownRow(result));
    }
    if (failures.length > 0) results.set(outline, failures.reduce(mergeCases));
  }
  return results;
}

function unknownRow(result: CaseResult | undefined): CaseResult {
  const { unclear, origin } = result ?? {};
  return {
    ...{ status: 'not-run', retried: false, steps: new Map(), hooks: [], attachments: [] },
    ...{ unclear, origin, stepsUnknown: true, valuesUnknown: true },
    message: _('The report only numbers these rows, so it cannot be told which result is whose.'),
  };
}
