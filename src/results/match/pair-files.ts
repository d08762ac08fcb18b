/** Decides which feature file each recorded feature speaks of. In doubt, none. */

import type { Feature } from '../../suite/feature.js';
import { append, best, groupBy, only } from '../../support/collections.js';
import type { RecordedFeature, RecordedRun } from '../recorded-run.js';
import type { ReportFormat } from '../report-format.js';
import type { CaseIndex } from './case-index.js';
import { hasName, PathIndex, samePath } from './path-index.js';

interface Claim {
  readonly recorded: RecordedFeature;
  readonly candidates: readonly Feature[];
  readonly depth: number;
}

export function pairFiles(
  features: readonly Feature[],
  runs: readonly RecordedRun[],
  indexOf: (feature: Feature, format: ReportFormat) => CaseIndex,
): Map<RecordedFeature, Feature> {
  const paths = new PathIndex(features);
  const claimsByRun = runs.map((run) =>
    run.features.filter(({ format }) => !format.naming).map((recorded) => claimOf(recorded, paths)),
  );
  const certain = new Map<Feature, RecordedFeature[]>();
  for (const { recorded, candidates } of claimsByRun.flat()) {
    const feature = only(candidates);
    if (feature) append(certain, feature, recorded);
  }

  const choose = ({ recorded, candidates }: Claim): Feature | undefined => {
    if (candidates.length < 2) return candidates[0];
    const { format, uri, cases } = recorded;
    const knownNames = (feature: Feature): number =>
      cases.filter(({ name }) => indexOf(feature, format).named(name).length > 0).length;
    const hasOtherPath = (feature: Feature): boolean =>
      (certain.get(feature) ?? []).some((other) => other.format === format && other.uri !== uri);
    return only(best(best(candidates, knownNames), (feature) => Number(!hasOtherPath(feature))));
  };

  const pairs = new Map<RecordedFeature, Feature>();
  for (const claims of claimsByRun) {
    for (const [feature, rivals] of groupBy(claims, choose)) {
      if (!feature) continue;
      // Within one report, two paths are two files: at most the closer one is this feature.
      const closest = best(rivals, ({ recorded, depth }) =>
        samePath(recorded.uri, feature) ? Infinity : depth,
      );
      const uris = new Set(closest.map(({ recorded }) => recorded.uri.replaceAll('\\', '/')));
      if (uris.size === 1) for (const { recorded } of closest) pairs.set(recorded, feature);
    }
  }
  return pairs;
}

function claimOf(recorded: RecordedFeature, paths: PathIndex): Claim {
  const { candidates, depth } = paths.find(recorded);
  const named = best(candidates, (feature) => Number(hasName(feature, recorded.name)));
  const nearest = best(named, (feature) => Number(samePath(recorded.uri, feature)));
  return { recorded, depth, candidates: nearest };
}
