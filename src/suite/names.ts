/**
 * The one target that names an object alone. `names.py` in the extension applies the same rule to
 * the directives it reads, and the end-to-end tests hold the two together.
 */
import type { Block, Feature } from './feature.js';
import type { Placed } from './walk.js';

// What Python counts as white space, and the mark that stands for a space in objects.inv.
// biome-ignore lint/suspicious/noControlCharactersInRegex: Python splits words at these
const SPACES = /[\t-\r\x1c-\x20\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\u2423]+/g;

const MAY_DIFFER = /[^ -~]| {2}|^ | $/;

/** Names are equal when they differ only in spacing or in Unicode normal form. */
export function nameKey(name: string): string {
  if (!MAY_DIFFER.test(name)) return name;
  return name.normalize('NFC').replace(SPACES, ' ').replace(/^ | $/g, '');
}

type Named = Pick<Block, 'kind' | 'name' | 'occurrence'>;

/** A block's part of a target: `Pay by card`, `Pay by card (2)`, or `Scenario` with no name. */
export function segment({ kind, name, occurrence }: Named): string {
  const base = nameKey(name) || kind.charAt(0).toUpperCase() + kind.slice(1);
  return occurrence > 1 ? `${base} (${occurrence})` : base;
}

/** `features/a.feature` for a feature; `features/a.feature:Rule.Scenario` for what it holds. */
export function targetOf(feature: Feature, ...blocks: readonly (Named | undefined)[]): string {
  const segments = blocks.filter((block) => block !== undefined).map(segment);
  const source = nameKey(feature.source);
  return segments.length === 0 ? source : `${source}:${segments.join('.')}`;
}

export function placedTarget({ feature, rule, block }: Placed): string {
  return targetOf(feature, rule, block);
}

/** What to call a block in a link: its name, or its keyword when it has none. */
export function labelOf(block: Block): string {
  return nameKey(block.name) ? block.name : block.keyword;
}

/** Suites may have the same titles, so a list of them all names each feature's suite. */
export function labelInWhole(feature: Feature): string {
  return feature.suite ? `${feature.suite}: ${labelOf(feature)}` : labelOf(feature);
}

/** Hands out the `occurrence` of each block of one file, in the order of the file. */
export class Occurrences {
  private readonly taken = new Set<string>();
  private readonly latest = new Map<string, number>();

  next(kind: Block['kind'], name: string, ...parents: readonly (Named | undefined)[]): number {
    const above = parents.map((parent) => (parent ? `${segment(parent)}.` : '')).join('');
    const key = (occurrence: number): string =>
      `${kind}:${above}${segment({ kind, name, occurrence })}`;
    const first = key(1);
    if (!this.taken.has(first)) {
      this.taken.add(first);
      return 1;
    }
    let occurrence = this.latest.get(first) ?? 2;
    while (this.taken.has(key(occurrence))) occurrence++;
    this.taken.add(key(occurrence));
    this.latest.set(first, occurrence);
    return occurrence;
  }
}
