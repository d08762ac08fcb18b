import type { Feature } from '../../suite/feature.js';
import { idTags, usesOfIds } from '../../suite/ids.js';
import { labelOf } from '../../suite/names.js';
import { scenariosOf } from '../../suite/walk.js';
import { type Finding, finding } from '../finding.js';

/** An id of a `shown` feature may also clash with one that the tag filters leave out. */
export function duplicateIds(shown: readonly Feature[], all: readonly Feature[]): Finding[] {
  const shownTags = new Set([...usesOfIds(shown).values()].flat().map(({ tag }) => tag));
  return [...usesOfIds(all).values()].flatMap((uses) => {
    const original = uses.find(({ tag }) => !shownTags.has(tag)) ?? uses[0];
    if (!original) return [];
    const place = `${original.feature.path}:${original.tag.line}`;
    return uses
      .filter((use) => use !== original && shownTags.has(use.tag))
      .map(({ feature, tag }) =>
        finding('duplicate-id', feature.path, tag, `the id ${tag.name} is also used at ${place}`),
      );
  });
}

export function missingIds(feature: Feature): Finding[] {
  return [...scenariosOf(feature)]
    .filter(({ block }) => idTags(block).length === 0)
    .map(({ block }) =>
      finding(
        'missing-id',
        feature.path,
        block,
        `the scenario "${labelOf(block)}" needs a tag @id:NAME`,
      ),
    );
}
