/** Finds the tags that look like a list's ids and are not in it. */
import type { Feature } from '../suite/feature.js';
import { isIdTag } from '../suite/ids.js';
import { nameKey } from '../suite/names.js';
import { allBlocks } from '../suite/walk.js';
import type { UnlistedTag } from './requirements.js';

export function unlistedTags(features: readonly Feature[], ids: readonly string[]): UnlistedTag[] {
  const listed = new Set(ids);
  const byLetters = new Map(ids.map((id) => [lettersOf(id), id]));
  const shapes = new Set(ids.map(shapeOf));
  // Ids such as REQ_LOGIN have no number, so their prefix is all that they share.
  const prefixes = new Set(
    ids.filter((id) => !/^\p{L}+[-_:]?[\d._-]+[a-z]?$/u.test(id)).map(prefixOf),
  );
  prefixes.delete(undefined);
  return features.flatMap((feature) =>
    allBlocks(feature)
      .flatMap(({ tags }) => tags)
      .sort((a, b) => a.line - b.line)
      .flatMap((tag) => {
        const name = nameKey(tag.name.slice(1));
        if (listed.has(name) || isIdTag(tag.name) || /<[^<>]+>/.test(name)) return [];
        // A tag such as @jira:R-5 was meant for R-5, though it covers nothing.
        const bare = name.replace(/^[^:=]*[:=]/, '');
        const meant =
          byLetters.get(lettersOf(name)) ??
          (listed.has(bare) && /\p{L}/u.test(bare) ? bare : undefined);
        const isAlike = meant || shapes.has(shapeOf(name)) || prefixes.has(prefixOf(name));
        return isAlike ? { feature, tag, meant } : [];
      }),
  );
}

/** Punctuation stays between two numbers, as 1.12 is not 11.2, and after one letter: p1 is not P-1. */
function lettersOf(id: string): string {
  return id
    .toLowerCase()
    .replace(/(?<!\d|^\p{L})\p{P}|\p{P}(?!\d)/gu, '')
    .replace(/(?!\.)\p{P}/gu, '-');
}

/** `LIB-12`, `lib_7` and `LIB-3.1a` have one shape. */
function shapeOf(id: string): string {
  return lettersOf(id).replace(/\d[\d.]*(?:[a-z]$)?/g, '0');
}

function prefixOf(id: string): string | undefined {
  return /^\p{L}+[-_:.]/u.exec(id)?.[0];
}
