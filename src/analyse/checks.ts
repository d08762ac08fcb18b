import type { CheckRule } from '../model/check-rules.js';
import type { DefinitionMatches } from '../model/definitions.js';
import type { Feature } from '../model/feature.js';
import type { Coverage } from '../model/requirements.js';
import type { TagDictionary } from '../model/tag-dictionary.js';
import { compareText } from '../model/text.js';
import { undefinedSteps, unusedDefinitions } from './checks/definitions.js';
import type { Finding } from './checks/finding.js';
import { duplicateIds, missingIds } from './checks/id-tags.js';
import { duplicateColumns, duplicateScenarios } from './checks/names.js';
import { unknownPlaceholders } from './checks/placeholders.js';
import { uncoveredRequirements, unknownRequirements } from './checks/requirement-gaps.js';
import { missingTags, unknownTags } from './checks/tags.js';

export type { CheckRule } from '../model/check-rules.js';
export type { Finding } from './checks/finding.js';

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
    'unused-definition': () => (matches ? unusedDefinitions(matches) : []),
  };
  return [...rules]
    .sort(compareText)
    .flatMap((rule) => checks[rule]?.() ?? [])
    .sort(
      (a, b) =>
        compareText(a.path, b.path) ||
        (a.line ?? 0) - (b.line ?? 0) ||
        (a.column ?? 0) - (b.column ?? 0),
    );
}
