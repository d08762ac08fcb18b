/** Which scenarios cover each requirement, and how they fared. */

import type { MatchedResults, RunResults, RunScope } from '../results/results.js';
import { isProblem, worstStatus } from '../results/status.js';
import { scenarioStatus } from '../results/totals.js';
import type { Feature, Scenario, Tag } from '../suite/feature.js';
import { nameKey } from '../suite/names.js';
import { featuresInOrder } from '../suite/reading-order.js';
import { featureFiles, featuresOf, type Suite } from '../suite/suite.js';
import { allTags, type Placed, scenariosOf } from '../suite/walk.js';
import { append } from '../support/collections.js';
import {
  COVERAGE_STATES,
  type Coverage,
  type CoverageState,
  type CoveredRequirement,
  type CoveringScenario,
  type RequirementList,
} from './requirements.js';
import { unlistedTags } from './unlisted.js';

type Parts = Pick<Suite, 'root' | 'unfiltered' | 'complete'>;

export function coverageOf(list: RequirementList, suite: Parts, results?: RunResults): Coverage {
  const all = scenariosByTag(featuresOf(suite.unfiltered), results);
  const shown = scenariosByTag(featuresInOrder(suite.root), results);
  const unread = featureFiles(suite.unfiltered).filter(({ feature }) => !feature);
  const unreadWords = new Set(
    unread.flatMap(({ text = '' }) => text.normalize('NFC').split(/[\s@`]/)),
  );
  const isAnyDoubtful = !suite.complete || unread.some(({ text }) => text === undefined);

  const requirements = list.requirements.map((requirement): CoveredRequirement => {
    const { id } = requirement;
    const [covering = [], visible = []] = [all.get(id), shown.get(id)];
    const places = new Set(visible.map(placeOf));
    const byPlace = new Map(covering.map((each) => [placeOf(each), each]));
    return {
      requirement,
      state: stateOf(covering, isAnyDoubtful || unreadWords.has(id)),
      // A filter may hide some of an outline's Examples, and their results count too.
      scenarios: visible.map((each) => ({ ...each, status: byPlace.get(placeOf(each))?.status })),
      hidden: covering.flatMap((each) =>
        places.has(placeOf(each)) ? [] : { status: each.status },
      ),
    };
  });
  const ids = list.requirements.map(({ id }) => id);
  return {
    list,
    requirements: COVERAGE_STATES.flatMap((state) =>
      requirements.filter((each) => each.state === state),
    ),
    unlisted: unlistedTags(featuresOf(suite.root), ids),
    isPartial: !suite.complete || unread.length > 0,
    hasRunProblems: !!results && hasProblems(results.scope),
  };
}

function hasProblems({ runFailures, unusableReports, unmatched }: RunScope): boolean {
  const isAnyLost = unmatched.some(({ needsAttention }) => needsAttention);
  return isAnyLost || runFailures.length + unusableReports.length > 0;
}

/** `isDoubtful`: something that cannot be read may cover the requirement too. */
function stateOf(scenarios: readonly CoveringScenario[], isDoubtful: boolean): CoverageState {
  if (scenarios.length === 0) return isDoubtful ? 'unknown' : 'no-scenario';
  const statuses = scenarios.flatMap(({ status }) => status ?? []);
  if (statuses.length === 0) return 'covered';
  const worst = worstStatus(statuses);
  if (worst === 'passed') return isDoubtful ? 'unknown' : 'passed';
  return isProblem(worst) ? 'failing' : 'not-run';
}

/** The same before and after the tag filters. */
export function placeOf({ feature, block }: Placed): string {
  return `${feature.source}:${block.line}`;
}

/** A tag that stands only on Examples covers with their rows alone. */
function scenariosByTag(
  features: readonly Feature[],
  results: MatchedResults | undefined,
): Map<string, CoveringScenario[]> {
  const byTag = new Map<string, CoveringScenario[]>();
  for (const placed of features.flatMap((feature) => [...scenariosOf(feature)])) {
    const { feature, block } = placed;
    const ofWhole = namesOf(allTags(placed));
    for (const name of new Set([
      ...ofWhole,
      ...block.examples.flatMap(({ tags }) => namesOf(tags)),
    ])) {
      const examples = block.examples.filter(({ tags }) => namesOf(tags).includes(name));
      const part: Scenario = ofWhole.includes(name) ? block : { ...block, examples };
      const status = results && scenarioStatus(part, results.features.get(feature.source));
      append(byTag, name, { ...placed, status });
    }
  }
  return byTag;
}

function namesOf(tags: readonly Tag[]): string[] {
  return tags.map(({ name }) => nameKey(name.slice(1)));
}
