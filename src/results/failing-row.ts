import type { Examples, Scenario } from '../suite/feature.js';
import type { FeatureResults } from './results.js';
import { failedBeforeChange, needsAttention, worstStatus } from './status.js';

/**
 * Where a link to a failed outline leads: the first of the worst rows of `tables`, counted from 1
 * through all the outline's Examples.
 */
export function rowThatFailed(
  { examples }: Scenario,
  results: FeatureResults | undefined,
  tables: readonly Examples[] = examples,
): number | undefined {
  const statuses = examples.flatMap((table) =>
    table.rows.slice(1).map(({ line }) => {
      const result = tables.includes(table) ? results?.get(line) : undefined;
      return result && (needsAttention(result) || failedBeforeChange(result))
        ? result.status
        : undefined;
    }),
  );
  const worst = worstStatus(statuses.filter((status) => status !== undefined));
  return statuses.indexOf(worst) + 1 || undefined;
}
