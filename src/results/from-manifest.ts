/** The results that a suite's manifest states, as if its reports had been read. */

import type { Status } from '../markup/statuses.js';
import type { ManifestResults, StatedResult, StatedResults } from '../suite/member.js';
import { labelOf } from '../suite/names.js';
import { featuresOf, type MemberSuite } from '../suite/suite.js';
import { scenariosOf } from '../suite/walk.js';
import { memoized } from '../support/memoized.js';
import { _ } from '../support/words.js';
import { type CaseResult, type FeatureResults, type RunResults, WHOLE_FEATURE } from './results.js';
import { isProblem, worstStatus } from './status.js';
import { countedCases, ownStanding } from './totals.js';

/** A portal has very many cases, and few kinds of them. */
const plainCase = memoized(
  (status: Status, retried: boolean, manual: boolean): CaseResult => ({
    status,
    retried,
    manual: manual ? {} : undefined,
    attachments: [],
    hooks: [],
    steps: new Map(),
  }),
);

/** A portal with no results has a run too, which only says that it leaves scenarios out. */
export function statesResults({ features, run, fault }: ManifestResults): boolean {
  const isRun = ({ cases }: StatedResults): boolean =>
    [...cases.values()].some(({ status }) => status !== 'not-run');
  const isTold = run && (!run.isPartial || run.gaps.length + run.problems.length > 0);
  return Boolean(isTold || fault) || [...features.values()].some(isRun);
}

/** Undefined when it has nothing to say of a run. */
export function manifestResults(
  { root, unfiltered }: MemberSuite,
  manifest: ManifestResults,
): RunResults | undefined {
  const { features: stated, run, fault } = manifest;
  if (!run && !statesResults(manifest)) return undefined;
  const features = new Map(
    featuresOf(unfiltered).flatMap((feature) => {
      const own = stated.get(feature.source);
      return own ? [[feature.source, featureResults(own, labelOf(feature))] as const] : [];
    }),
  );
  const ofFeatures = featuresOf(root).flatMap((feature) =>
    (stated.get(feature.source)?.problems ?? []).map(({ status, text }) => ({
      status,
      text: `${labelOf(feature)}: ${text}`,
    })),
  );
  const failuresIn = (folder: typeof root): number =>
    featuresOf(folder).flatMap((feature) => {
      const own = features.get(feature.source);
      const cases = [...scenariosOf(feature)].flatMap(({ block }) => countedCases(block, own));
      return [...cases, ownStanding(own)].filter((each) => each && isProblem(each.status));
    }).length;
  const isFiltered = root !== unfiltered;
  const remarks = [...(run?.problems ?? []), ...(run?.gaps ?? []).map((text) => ({ text }))];
  // The site's own words may name what the tag filters hide.
  const text = _('Its own site says more about what these totals leave out.');
  const scope = {
    ...{ runFailures: [], unmatched: [], unreadableFeatures: [], missingFolders: false },
    remarks: [
      ...ofFeatures,
      ...(isFiltered ? remarks.map((each) => ({ ...each, text })) : remarks),
    ],
    isPartial: run?.isPartial,
    hiddenFailures: isFiltered ? failuresIn(unfiltered) - failuresIn(root) : 0,
    unusableReports: fault ? [{ path: root.name, reason: fault, kind: 'manifest' as const }] : [],
  };
  return {
    ...{ features, scope, definitions: new Map(), blindSpots: run?.blindSpots ?? [] },
    startedAt: run?.startedAt ?? undefined,
    lastStartedAt: run?.lastStartedAt ?? undefined,
  };
}

function featureResults(
  { cases, addedRows, problems }: StatedResults,
  name: string,
): FeatureResults {
  const caseOf = ({ status, retried, manual }: StatedResult): CaseResult =>
    plainCase(status, retried, manual);
  const whole = (parts: readonly Pick<StatedResult, 'status'>[]): CaseResult =>
    caseOf({
      status: worstStatus(parts.map(({ status }) => status)),
      retried: false,
      manual: false,
    });
  const results = new Map(Array.from(cases, ([line, stated]) => [line, caseOf(stated)]));
  for (const [line, rows] of addedRows) {
    const added = new Map(rows.map((row, index) => [String(index + 1), caseOf(row)]));
    results.set(line, { ...whole(rows), addedRows: added });
  }
  if (problems.length > 0) {
    const hooks = problems.map(({ status }) => ({ status, name, attachments: [] }));
    results.set(WHOLE_FEATURE, { ...whole(problems), hooks });
  }
  return results;
}
