/** Finds each block's other version: by id, then by name, then by equal or nearly equal steps. */

import type { Feature } from '../suite/feature.js';
import { idsOf } from '../suite/ids.js';
import { nameKey } from '../suite/names.js';
import { stepHolders } from '../suite/walk.js';
import { groupBy } from '../support/collections.js';
import type { ComparedBlock, Located } from './changes.js';
import { contentOf, KEYS } from './content.js';
import { Pairing } from './pairing.js';

/** How alike two blocks must be to count as one. The further apart, the more it takes. */
const LIKENESS = { namesakes: 0.5, inOneFeature: 0.7, anywhere: 0.8 };

export function blocksOf(feature: Feature): Located[] {
  const rules = feature.rules.map((block) => ({ feature, block }));
  return [{ feature, block: feature }, ...rules, ...stepHolders(feature)];
}

/** Maps a block of either version to its counterpart in the other. */
export function matchBlocks(
  before: readonly Located[],
  after: readonly Located[],
): ReadonlyMap<ComparedBlock, Located> {
  const partners = new Map<ComparedBlock, Located>();
  // A feature or rule has the same number in both versions, once it is paired.
  const numbers = new Map<ComparedBlock, string>();
  const inFeature = ({ feature }: Located): string => numbers.get(feature) ?? '';
  const inParent = ({ feature, rule }: Located): string => numbers.get(rule ?? feature) ?? '';

  for (const kind of ['feature', 'rule', 'background', 'scenario'] as const) {
    const olds = before.filter(({ block }) => block.kind === kind);
    const news = after.filter(({ block }) => block.kind === kind);
    const pairing = new Pairing(olds, news, linesOf, idsAgree).byUniqueKeys(({ block }) =>
      idsOf(block),
    );
    if (kind === 'background') pairing.byKey(inParent);
    else if (kind === 'feature') pairFeatures(pairing, uniqueNameTest(olds, news));
    else pairParts(pairing, [inParent, inFeature], uniqueNameTest(olds, news));
    for (const located of [...olds, ...news]) {
      const partner = pairing.partnerOf(located);
      if (partner) partners.set(located.block, partner);
      numbers.set(located.block, (partner && numbers.get(partner.block)) ?? String(numbers.size));
    }
  }
  return partners;
}

type Key = (located: Located) => string | undefined;

const nameOf: Key = ({ block }) => nameKey(block.name) || undefined;
const stepsOf: Key = (located) => KEYS.steps(located) || undefined;
const anywhere: Key = () => '';

function both(first: Key, second: Key): Key {
  return (located) => {
    const [a, b] = [first(located), second(located)];
    return a === undefined || b === undefined ? undefined : `${a}\0${b}`;
  };
}

function pairFeatures(pairing: Pairing<Located>, uniqueName: Key): void {
  const fileOf: Key = ({ feature }) => feature.source.normalize('NFC');
  pairing
    .byKey(both(fileOf, nameOf))
    // A file that holds what it held has not moved, even if it took another's title.
    .byLikeness(fileOf, 1)
    .byKey(uniqueName)
    .byLikeness(nameOf, LIKENESS.namesakes)
    .byLikeness(fileOf, LIKENESS.namesakes)
    // A new feature may have taken over the file of one that moved.
    .byLikeness(anywhere, LIKENESS.anywhere)
    .byKey(fileOf);
}

/** Rules and scenarios. `scopes` are the places to look in, nearest first. */
function pairParts(pairing: Pairing<Located>, scopes: readonly [Key, Key], uniqueName: Key): void {
  const [inParent, inFeature] = scopes;
  const wholeOf: Key = (located) =>
    [nameOf(located), ...Object.values(KEYS).map((key) => key(located))].join('\0');
  pairing.byUniqueKeys((located) => [both(inParent, nameOf)(located) ?? []].flat());
  // Among namesakes, those that did not change at all find each other first.
  for (const scope of scopes) pairing.byKey(both(scope, wholeOf));
  for (const scope of scopes) pairing.byKey(both(scope, nameOf));
  pairing.byKey(both(nameOf, wholeOf));
  pairing.byKey(uniqueName).byLikeness(nameOf, LIKENESS.namesakes);
  for (const scope of [...scopes, anywhere]) pairing.byLikeness(both(scope, stepsOf), 0);
  pairing
    .byLikeness(inFeature, LIKENESS.inOneFeature)
    .byLikeness(anywhere, LIKENESS.anywhere)
    // What has no name and no likeness can only be known by its place.
    .byKey((located) => (nameOf(located) ? undefined : inParent(located)));
}

/** A name such as "Errors" that several blocks have says little about which is which. */
function uniqueNameTest(...versions: readonly (readonly Located[])[]): Key {
  const groups = versions.map((blocks) => groupBy(blocks, nameOf));
  return (located) => {
    const name = nameOf(located);
    return groups.every((byName) => byName.get(name)?.length === 1) ? name : undefined;
  };
}

/** Two blocks with different ids are different, whatever their names and steps. */
function idsAgree(a: Located, b: Located): boolean {
  const [mine, theirs] = [idsOf(a.block), idsOf(b.block)];
  return mine.length === 0 || theirs.length === 0 || mine.some((id) => theirs.includes(id));
}

/** A feature or rule is known by what it holds. */
function linesOf(located: Located): string[] {
  const { feature, block } = located;
  const { description, steps, examples } = contentOf(located);
  if ('steps' in block) return [...steps, ...examples].map(({ key }) => key);
  const parts = [
    ...(block.background ? [block.background] : []),
    ...block.scenarios,
    ...('rules' in block ? block.rules : []),
  ];
  return [
    ...description.map(({ key }) => key),
    ...parts.flatMap((part) => [part.name, ...linesOf({ feature, block: part })]),
  ];
}
