import type { Feature, Tag } from '../../suite/feature.js';
import { isIdTag } from '../../suite/ids.js';
import { labelOf } from '../../suite/names.js';
import {
  isTagPattern,
  meaningOf,
  patternsOf,
  type TagDictionary,
} from '../../suite/tag-dictionary.js';
import { allTags, scenariosOf } from '../../suite/walk.js';
import { memoized } from '../../support/memoized.js';
import { shortlister } from '../../support/shortlist.js';
import { nearest } from '../../support/text.js';
import { type Finding, finding } from '../finding.js';

function tagsOf(feature: Feature): Tag[] {
  const scenarios = Array.from(scenariosOf(feature), ({ block }) => block);
  const examples = [feature, ...scenarios].flatMap((block) => block.examples);
  return [feature, ...feature.rules, ...scenarios, ...examples].flatMap((block) => block.tags);
}

/** Ids, and the tags of `listed` requirements, need no entry. */
export function unknownTags(
  features: readonly Feature[],
  dictionary: TagDictionary,
  listed: ReadonlySet<string>,
): Finding[] {
  const entriesLike = shortlister([...dictionary.keys()].filter((each) => !isTagPattern(each)));
  const messageFor = memoized((name: string): string => {
    // The tag's own number goes into a pattern, so that `@JRIA-88` is near `@JIRA-88`.
    const number = /\d+/.exec(name)?.[0] ?? '{int}';
    const filled = patternsOf(dictionary).map((pattern) => pattern.replaceAll('{int}', number));
    const known = [...entriesLike(name), ...filled.filter((each) => !isTagPattern(each))];
    const proposal = nearest(name, known, Math.max(1, Math.floor(name.length / 3)));
    return `the tag ${name} is not in the dictionary${proposal ? `; did you mean ${proposal}?` : ''}`;
  });
  return features.flatMap((feature) =>
    tagsOf(feature)
      .filter(({ name }) => !isIdTag(name) && !listed.has(name))
      // behave fills in a tag such as `@id_<id>` from the Examples.
      .filter(({ name }) => meaningOf(dictionary, name) === undefined && !/<[^<>]+>/.test(name))
      .map((tag) => finding('unknown-tag', feature.path, tag, messageFor(tag.name))),
  );
}

/** An outline also has a tag when each of its Examples has one of the set. */
export function missingTags(feature: Feature, sets: readonly (readonly string[])[]): Finding[] {
  return [...scenariosOf(feature)].flatMap((placed) => {
    const { block } = placed;
    const examples =
      block.examples.length > 0 || !block.outline ? block.examples : feature.examples;
    const isMet = (set: readonly string[]): boolean => {
      const hasOne = (tags: readonly Tag[]): boolean => tags.some(({ name }) => set.includes(name));
      return (
        hasOne(allTags(placed)) ||
        (examples.length > 0 && examples.every(({ tags }) => hasOne(tags)))
      );
    };
    return sets
      .filter((set) => set.length > 0 && !isMet(set))
      .map((set) => {
        const wanted = `${set.length === 1 ? 'the tag' : 'one of the tags'} ${set.join(', ')}`;
        return finding(
          'required-tag',
          feature.path,
          block,
          `the scenario "${labelOf(block)}" needs ${wanted}`,
        );
      });
  });
}
