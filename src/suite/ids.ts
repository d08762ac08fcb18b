/** The tag `@id:NAME` names a feature, rule or scenario for good. It is not inherited. */
import { groupBy } from '../support/collections.js';
import type { Block, Feature, Tag } from './feature.js';
import { nameKey } from './names.js';
import { allBlocks } from './walk.js';

export const ID_PREFIX = '@id:';

/** behave fills in a tag such as `@id:<row>` for each example, so that names no block. */
export function isIdTag(name: string): boolean {
  return name.startsWith(ID_PREFIX) && name !== ID_PREFIX && !/<[^<>]+>/.test(name);
}

/** Several when a block keeps a former id, so that old links hold. */
export function idTags({ kind, tags, hiddenIds }: Block): readonly Tag[] {
  if (kind === 'background' || kind === 'examples') return [];
  return hiddenIds ?? tags.filter(({ name }) => isIdTag(name));
}

/** What an id tag is compared by. Case does not count, as Sphinx lowers the target of `:ref:`. */
export function idKey({ name }: Tag): string {
  return nameKey(name.slice(ID_PREFIX.length)).toLowerCase();
}

/** The keys of a block's ids. */
export function idsOf(block: Block): string[] {
  return [...new Set(idTags(block).map(idKey))];
}

export interface IdUse {
  readonly feature: Feature;
  readonly block: Block;
  readonly tag: Tag;
}

/** The blocks that have each id, by its key, in the order of the features and their lines. */
export function usesOfIds(features: readonly Feature[]): Map<string, IdUse[]> {
  const uses = features.flatMap((feature) =>
    allBlocks(feature)
      .sort((a, b) => a.line - b.line)
      .flatMap((block) => {
        const distinct = new Map(idTags(block).map((tag) => [idKey(tag), tag]));
        return Array.from(distinct.values(), (tag) => ({ feature, block, tag }));
      }),
  );
  return groupBy(uses, ({ tag }) => idKey(tag));
}

export function repeatedIds(features: readonly Feature[]): Set<string> {
  return new Set([...usesOfIds(features)].flatMap(([key, uses]) => (uses.length > 1 ? key : [])));
}
