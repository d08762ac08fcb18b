/** A filter's tag that is a slip of the pen would publish what it was meant to hide. */
import { UsageError } from '../support/diagnostic.js';
import type { Feature } from './feature.js';
import { parseExpression, type TagFilters, withAt } from './filter.js';
import { allBlocks } from './walk.js';

/**
 * Throws for a tag that matches nothing, but would apart from letter case, spaces or punctuation at
 * its end. An option that also names the tag that is there has missed nothing.
 */
export async function refuseMissedTags(
  { includeTags = [], excludeTags = [], tags = '' }: TagFilters,
  features: readonly Feature[],
  version = '',
): Promise<void> {
  const places = new Map<string, string>();
  for (const feature of features) {
    for (const { name, line } of allBlocks(feature).flatMap((block) => block.tags)) {
      if (!places.has(withAt(name))) places.set(withAt(name), `${feature.path}:${line}`);
    }
  }
  const lists = [includeTags, excludeTags, tags.trim() ? tagsIn(await parseExpression(tags)) : []];
  for (const named of lists.map((list) => list.map(withAt))) {
    for (const tag of named.filter((each) => !places.has(each))) {
      // Several tags may have been typed as one word.
      const keys = [tag, ...tag.split(/[\s,;]+/)].map(looseKey).filter(Boolean);
      const meant = [...places].find(
        ([there]) => keys.includes(looseKey(there)) && !named.includes(there),
      );
      if (!meant) continue;
      throw new UsageError(
        `the filter's tag "${tag}" matches nothing, but ${meant[1]}${version} has "${meant[0]}"; ` +
          'write it as it is there, or name both',
      );
    }
  }
}

/** The only texts in the tree of an expression are its tags. */
function tagsIn(node: unknown): string[] {
  return typeof node === 'string' ? [node] : Object.values(node ?? {}).flatMap(tagsIn);
}

function looseKey(tag: string): string {
  return tag
    .replace(/[\s\p{Cf}]/gu, '')
    .replace(/^@+|\p{P}+$/gu, '')
    .toUpperCase()
    .toLowerCase();
}
