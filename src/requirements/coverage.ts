/** Which scenarios cover each requirement, and how they fared. */

import type { Verdict } from '../markup/markup.js';
import { rowThatFailed } from '../results/failing-row.js';
import { manualResults } from '../results/pages/manual.js';
import type { RunResults, RunScope } from '../results/results.js';
import { isProblem, worstStatus } from '../results/status.js';
import { ownStanding, standingOf } from '../results/totals.js';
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
type Evidence = Pick<CoveredRequirement, 'scenarios' | 'features' | 'hidden'>;

export function coverageOf(list: RequirementList, suite: Parts, results?: RunResults): Coverage {
  const all = scenariosByTag(featuresOf(suite.unfiltered));
  const features = featuresInOrder(suite.root);
  const shown = scenariosByTag(features);
  const bySource = new Map(features.map((feature) => [feature.source, feature]));
  const unread = featureFiles(suite.unfiltered).filter(({ feature }) => !feature);
  const unreadWords = new Set(
    unread.flatMap(({ text = '' }) => text.normalize('NFC').split(/[\s@`]/)),
  );
  // A manifest says that its site could not read something, but not what that covers.
  const isAnyDoubtful =
    !suite.complete || !!results?.scope.isPartial || unread.some(({ text }) => text === undefined);

  const requirements = list.requirements.map((requirement): CoveredRequirement => {
    const { id } = requirement;
    const evidence = evidenceOf(all.get(id) ?? [], shown.get(id) ?? [], bySource, results);
    const state = stateOf(evidence, isAnyDoubtful || unreadWords.has(id));
    return { requirement, state, ...evidence };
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

/** What is shown has the verdict that its page has. What a filter hides keeps nothing but its own. */
function evidenceOf(
  covering: readonly CoveringScenario[],
  visible: readonly CoveringScenario[],
  shownFeatures: ReadonlyMap<string, Feature>,
  results: RunResults | undefined,
): Evidence {
  const verdictOf = ({ feature, block, examples = block.examples }: CoveringScenario) => {
    if (!results) return undefined;
    const own = results.features.get(feature.source);
    const { status, retried } = standingOf({ ...block, examples }, own);
    return { status, retried };
  };
  const manualOf = ({ feature, block, examples = block.examples }: CoveringScenario) =>
    manualResults({ ...block, examples }, results?.features.get(feature.source));
  const shownLines = new Set(visible.flatMap(placesOf));
  const hiddenParts = covering.flatMap((each): CoveringScenario[] => {
    const { feature, block, examples = block.examples } = each;
    if (!shownLines.has(placeOf(each))) return [each];
    const rest = examples.filter((table) => !shownLines.has(placeOf({ feature, block: table })));
    return rest.some(({ rows }) => rows.length > 1) ? [{ ...each, examples: rest }] : [];
  });
  const hooks = [...new Set(covering.map(({ feature }) => feature.source))].flatMap((source) => {
    const own = ownStanding(results?.features.get(source));
    const verdict: Verdict | undefined = own && { status: own.status };
    return verdict ? { feature: shownFeatures.get(source), verdict } : [];
  });
  return {
    scenarios: visible.map((each) => ({
      ...each,
      verdict: verdictOf(each),
      manual: manualOf(each),
      row: rowThatFailed(each.block, results?.features.get(each.feature.source), each.examples),
    })),
    features: hooks.flatMap(({ feature, verdict }) => (feature ? { feature, verdict } : [])),
    hidden: [
      ...hiddenParts.map((each) => ({ verdict: verdictOf(each) })),
      ...hooks.flatMap(({ feature, verdict }) => (feature ? [] : { verdict, isFeature: true })),
    ],
  };
}

function hasProblems({
  runFailures,
  unusableReports,
  unmatched,
  remarks,
  isPartial,
}: RunScope): boolean {
  if (isPartial || remarks?.some(({ status }) => status)) return true;
  const isAnyLost = unmatched.some(({ needsAttention }) => needsAttention);
  return isAnyLost || unusableReports.length > 0 || runFailures.some((each) => !each.hasFeature);
}

/** `isDoubtful`: something that cannot be read may cover the requirement too. */
function stateOf({ scenarios, features, hidden }: Evidence, isDoubtful: boolean): CoverageState {
  const parts = [...scenarios, ...features, ...hidden];
  if (parts.length === 0) return isDoubtful ? 'unknown' : 'no-scenario';
  const statuses = parts.flatMap(({ verdict }) => verdict?.status ?? []);
  if (statuses.length === 0) return 'covered';
  const worst = worstStatus(statuses);
  if (worst === 'passed') return isDoubtful ? 'unknown' : 'passed';
  return isProblem(worst) ? 'failing' : 'not-run';
}

/** The same before and after the tag filters. */
export function placeOf({ feature, block }: { feature: Feature; block: { line: number } }): string {
  return `${feature.source}:${block.line}`;
}

function placesOf({ feature, block, examples = block.examples }: CoveringScenario): string[] {
  return [block, ...examples].map((each) => placeOf({ feature, block: each }));
}

/** A tag that stands only on Examples covers with their rows alone. */
function scenariosByTag(features: readonly Feature[]): Map<string, CoveringScenario[]> {
  const byTag = new Map<string, CoveringScenario[]>();
  const scenarios: Placed<Scenario>[] = features.flatMap((feature) => [...scenariosOf(feature)]);
  for (const placed of scenarios) {
    const tables = placed.block.examples;
    const ofWhole = namesOf(allTags(placed));
    for (const name of new Set([...ofWhole, ...tables.flatMap(({ tags }) => namesOf(tags))])) {
      const examples = tables.filter(({ tags }) => namesOf(tags).includes(name));
      append(byTag, name, ofWhole.includes(name) ? placed : { ...placed, examples });
    }
  }
  return byTag;
}

function namesOf(tags: readonly Tag[]): string[] {
  return tags.map(({ name }) => nameKey(name.slice(1)));
}
