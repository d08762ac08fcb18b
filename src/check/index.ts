import type { Coverage } from '../requirements/requirements.js';
import type { DefinitionMatches } from '../steps/definitions.js';
import type { Feature } from '../suite/feature.js';
import type { TagDictionary } from '../suite/tag-dictionary.js';
import type { CheckRule } from '../support/check-rules.js';
import { compareText } from '../support/text.js';
import { byPlace, type Finding } from './finding.js';
import { undefinedSteps, unusedDefinitions } from './rules/definitions.js';
import { duplicateIds, missingIds } from './rules/id-tags.js';
import { duplicateColumns, duplicateScenarios } from './rules/names.js';
import { unknownPlaceholders } from './rules/placeholders.js';
import { uncoveredRequirements, unknownRequirements } from './rules/requirement-gaps.js';
import { missingTags, unknownTags } from './rules/tags.js';

export type { CheckRule } from '../support/check-rules.js';
export type { Finding } from './finding.js';

export interface CheckOptions {
  readonly rules: ReadonlySet<CheckRule>;
  readonly dictionary?: TagDictionary;
  /** A scenario needs one tag of each set. Tags have their `@`. */
  readonly requiredTags: readonly (readonly string[])[];
  readonly matches?: DefinitionMatches;
  /** The features before the tag filters. */
  readonly unfiltered?: readonly Feature[];
  readonly requireIds?: boolean;
  readonly coverage?: Coverage;
}

/** The findings of the rules that look at the model, by file and position. Readers report the rest. */
export function checkFeatures(features: readonly Feature[], options: CheckOptions): Finding[] {
  const { rules, dictionary, requiredTags, matches, unfiltered = features, coverage } = options;
  const listed = new Set(coverage?.list.requirements.map(({ id }) => `@${id}`));
  const checks: Partial<Record<CheckRule, () => Finding[]>> = {
    'unknown-tag': () => (dictionary ? unknownTags(features, dictionary, listed) : []),
    'required-tag': () => features.flatMap((feature) => missingTags(feature, requiredTags)),
    'duplicate-scenario': () => features.flatMap(duplicateScenarios),
    'duplicate-id': () => duplicateIds(features, unfiltered),
    'missing-id': () => (options.requireIds ? features.flatMap(missingIds) : []),
    'uncovered-requirement': () => (coverage ? uncoveredRequirements(coverage) : []),
    'unknown-requirement': () => (coverage ? unknownRequirements(coverage) : []),
    'duplicate-column': () => features.flatMap(duplicateColumns),
    'unknown-placeholder': () => features.flatMap(unknownPlaceholders),
    'undefined-step': () =>
      matches ? features.flatMap((each) => undefinedSteps(each, matches)) : [],
    'ambiguous-definition': () =>
      matches?.refusals.map((each) => ({ ...each, rule: 'ambiguous-definition' })) ?? [],
    'unused-definition': () => (matches ? unusedDefinitions(matches) : []),
  };
  return [...rules]
    .sort(compareText)
    .flatMap((rule) => checks[rule]?.() ?? [])
    .sort(byPlace);
}
