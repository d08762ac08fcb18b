import type { RunResults } from '../results/results.js';
import { withOtherSites } from '../suite/members.js';
import type { Suite } from '../suite/suite.js';
import { type Report, UsageError } from '../support/diagnostic.js';
import { resolveTyped } from '../support/paths.js';
import type { ColumnChoice } from './read/entries.js';
import type { Coverage } from './requirements.js';

interface CoverageOptions {
  readonly requirements?: string;
  readonly requirementsColumn?: readonly string[];
  readonly requirementsType?: readonly string[];
  readonly cwd: string;
  readonly encoding?: string;
}

/** Undefined without a list of requirements. */
export async function loadCoverage(
  suite: Suite,
  results: RunResults | undefined,
  { requirements: path, requirementsColumn = [], requirementsType, cwd, encoding }: CoverageOptions,
  report: Report,
): Promise<Coverage | undefined> {
  if (!path) return undefined;
  const { readRequirements } = await import('./read/index.js');
  const { coverageOf } = await import('./coverage.js');
  const reading = {
    encoding,
    columns: columnChoice(requirementsColumn),
    needTypes: requirementsType,
  };
  return coverageOf(
    readRequirements(resolveTyped(cwd, path), path, reading, report),
    { ...suite, root: withOtherSites(suite.root), unfiltered: withOtherSites(suite.unfiltered) },
    results,
  );
}

/** A name alone is that of the id's column. */
function columnChoice(texts: readonly string[]): ColumnChoice {
  return Object.fromEntries(
    texts.map((text) => {
      const [, field = 'id', name] = /^(?:(id|title|url)=)?([^=]+)$/.exec(text) ?? [];
      if (name) return [field, name];
      throw new UsageError(
        `--requirements-column takes id=NAME, title=NAME or url=NAME, not "${text}"`,
      );
    }),
  );
}
