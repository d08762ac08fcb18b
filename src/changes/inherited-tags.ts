/** The tags that a scenario or rule gains and loses by a move. */

import type { Tag } from '../suite/feature.js';
import { isIdTag } from '../suite/ids.js';
import { nameKey } from '../suite/names.js';
import type { Located } from './changes.js';

/** What it inherits in one version, and in the other neither inherits nor has of its own. */
export function inheritedOnlyIn(version: Located, other: Located): string[] {
  const kept = new Set(namesOf([...inherited(other), ...other.block.tags]));
  return namesOf(inherited(version)).filter((name) => !kept.has(name));
}

export function inheritsOtherTags(before: Located, after: Located): boolean {
  return inheritedOnlyIn(before, after).length + inheritedOnlyIn(after, before).length > 0;
}

function inherited({ feature, rule, block }: Located): Tag[] {
  if (block.kind === 'feature') return [];
  return [...feature.tags, ...(rule?.tags ?? [])].filter(({ name }) => !isIdTag(name));
}

function namesOf(tags: readonly Tag[]): string[] {
  return [...new Set(tags.map(({ name }) => nameKey(name)))];
}
