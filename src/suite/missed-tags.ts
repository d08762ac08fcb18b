/** A filter's tag that is a slip of the pen would publish what it was meant to hide. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Report, UsageError } from '../support/diagnostic.js';
import type { Feature } from './feature.js';
import { parseExpression, type TagFilters, withAt } from './filter.js';
import { allBlocks } from './walk.js';

/**
 * Throws for a tag that matches nothing, but would apart from letter case, spaces or punctuation at
 * its end. An option that also names the tag that is there has missed nothing.
 */
export async function refuseMissedTags(
  filters: TagFilters,
  features: readonly Feature[],
  version = '',
): Promise<void> {
  const places = new Map<string, string>();
  for (const feature of features) {
    for (const { name, line } of allBlocks(feature).flatMap((block) => block.tags)) {
      if (!places.has(withAt(name))) places.set(withAt(name), `${feature.path}:${line}`);
    }
  }
  for (const named of await namedTags(filters)) {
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

/** `--exclude wip` reads like a short form of `--exclude-tags wip`, and would hide nothing. */
export function refuseTagsAsPatterns(
  {
    exclude = [],
    excludeTags = [],
    cwd,
    input,
  }: TagFilters & { exclude?: readonly string[]; cwd: string; input: string },
  features: readonly Feature[],
): void {
  const hidden = excludeTags.map(withAt);
  for (const pattern of exclude) {
    const tag = withAt(pattern);
    if (hidden.includes(tag) || [input, cwd].some((top) => existsSync(resolve(top, pattern))))
      continue;
    const tags = features.flatMap(allBlocks).flatMap((block) => block.tags);
    if (!tags.some(({ name }) => withAt(name) === tag)) continue;
    throw new UsageError(
      `--exclude takes folders and files, and "${pattern}" is a tag; ` +
        `write "--exclude-tags ${pattern}", or "${pattern}/" for a folder that may not exist`,
    );
  }
}

/** Warns where a tag is shown that differs so little from one that the filters hide. */
export async function reportShownTwins(
  filters: TagFilters,
  shown: readonly Feature[],
  report: Report,
): Promise<void> {
  const named = (await namedTags(filters)).flat();
  if (named.length === 0) return;
  const uses = shown.flatMap((feature) =>
    allBlocks(feature).flatMap(({ tags }) => tags.map((tag) => ({ ...tag, path: feature.path }))),
  );
  const names = new Set(uses.map(({ name }) => withAt(name)));
  const hidden = new Map(named.filter((tag) => !names.has(tag)).map((tag) => [looseKey(tag), tag]));
  for (const { name, path, line, column } of uses) {
    const twin = hidden.get(looseKey(withAt(name)));
    if (!twin || named.includes(withAt(name))) continue;
    const message = `this is published, because "${name}" is not the filter's "${twin}"`;
    report({ path, line, column, severity: 'warning', message });
  }
}

/** Those of each option. */
async function namedTags({
  includeTags = [],
  excludeTags = [],
  tags = '',
}: TagFilters): Promise<string[][]> {
  const inExpression = tags.trim() ? tagsIn(await parseExpression(tags)) : [];
  return [includeTags, excludeTags, inExpression].map((list) => list.map(withAt));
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
