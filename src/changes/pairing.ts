/** Pairs the items of two versions in passes. Each pass sees what the earlier ones left. */
import { append, groupBy, only } from '../support/collections.js';

/** An item takes part in a pass only when it has a key. */
type KeyOf<Item> = (item: Item) => string | undefined;

/** Bounds the memory where thousands of items are alike. */
const MAX_CANDIDATES = 20;

interface Candidate {
  readonly from: number;
  readonly to: number;
  readonly score: number;
}

export class Pairing<Item> {
  private readonly partners = new Map<Item, Item>();

  constructor(
    private before: readonly Item[],
    private after: readonly Item[],
    /** The lines by which two items are alike. */
    private readonly linesOf: (item: Item) => readonly string[],
    /** What no pass may go against. */
    private readonly mayPair: (a: Item, b: Item) => boolean = () => true,
  ) {}

  /** How many pairs the items that are left could form. */
  get openPairs(): number {
    return this.before.length * this.after.length;
  }

  partnerOf(item: Item): Item | undefined {
    return this.partners.get(item);
  }

  /** Pairs items that share a key which no other item of either version has. */
  byUniqueKeys(keysOf: (item: Item) => readonly string[]): this {
    const [olds, news] = [new Map<string, Item[]>(), new Map<string, Item[]>()];
    for (const item of this.before) for (const key of keysOf(item)) append(olds, key, item);
    for (const item of this.after) for (const key of keysOf(item)) append(news, key, item);
    for (const [key, items] of olds) this.join(only(items), only(news.get(key)));
    return this.narrowed();
  }

  /** Pairs items with equal keys: the most alike first, and the rest in order. */
  byKey(keyOf: KeyOf<Item>): this {
    for (const [olds, news] of this.groups(keyOf)) {
      if (olds.length + news.length > 2) this.joinAlike(olds, news, 0);
    }
    return this.narrowed().inOrder(keyOf);
  }

  /** Pairs items with equal keys, in order. */
  inOrder(keyOf: KeyOf<Item>): this {
    for (const [olds, free] of this.groups(keyOf)) {
      for (const item of olds) {
        const index = free.findIndex((other) => this.mayPair(item, other));
        if (index >= 0) this.join(item, free.splice(index, 1)[0]);
      }
    }
    return this.narrowed();
  }

  /** Among items with equal keys, pairs those whose likeness, from 0 to 1, reaches `least`. */
  byLikeness(keyOf: KeyOf<Item>, least: number): this {
    for (const [olds, news] of this.groups(keyOf)) this.joinAlike(olds, news, least);
    return this.narrowed();
  }

  private groups(keyOf: KeyOf<Item>): [Item[], Item[]][] {
    const news = groupBy(this.after, keyOf);
    return [...groupBy(this.before, keyOf)].flatMap(([key, olds]) => {
      const others = key === undefined ? undefined : news.get(key);
      return others ? [[olds, others] as [Item[], Item[]]] : [];
    });
  }

  /** Likeness is the share of pairs of neighbouring words that both have (Dice's coefficient). */
  private joinAlike(olds: readonly Item[], news: readonly Item[], least: number): void {
    const holders = new Map<string, number[]>();
    const sizes = news.map((item, index) => {
      const pairs = wordPairs(this.linesOf(item));
      for (const pair of pairs) append(holders, pair, index);
      return pairs.length;
    });
    const shared = new Uint32Array(news.length);
    const candidates = olds.flatMap((item, from) => {
      const pairs = wordPairs(this.linesOf(item));
      shared.fill(0);
      for (const pair of pairs) {
        for (const to of holders.get(pair) ?? []) shared[to] = (shared[to] ?? 0) + 1;
      }
      const alike: Candidate[] = [];
      for (const [to, other] of news.entries()) {
        const score = (2 * (shared[to] ?? 0)) / (pairs.length + (sizes[to] ?? 0));
        if (score > 0 && score >= least && this.mayPair(item, other))
          alike.push({ from, to, score });
      }
      return alike.sort(bestFirst).slice(0, MAX_CANDIDATES);
    });
    for (const { from, to } of candidates.sort(bestFirst)) this.join(olds[from], news[to]);
  }

  private join(a: Item | undefined, b: Item | undefined): void {
    if (!a || !b || this.partners.has(a) || this.partners.has(b)) return;
    if (this.mayPair(a, b)) this.partners.set(a, b).set(b, a);
  }

  private narrowed(): this {
    this.before = this.before.filter((item) => !this.partners.has(item));
    this.after = this.after.filter((item) => !this.partners.has(item));
    return this;
  }
}

function bestFirst(a: Candidate, b: Candidate): number {
  return b.score - a.score || Math.abs(a.from - a.to) - Math.abs(b.from - b.to);
}

// In scripts that put no space between words, each character counts as one.
const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}';
const WORD = new RegExp(`[${UNSPACED}]\\p{M}*|[^\\s${UNSPACED}]+`, 'gu');
const SPACED_WORD = new RegExp(`\\s*(?:${WORD.source}|\\s$)`, 'gu');

/** Each with the spaces before it, so that together they are the text. */
export function wordsOf(text: string): string[] {
  return text.match(SPACED_WORD) ?? [];
}

/** A pair that repeats is numbered, so that it counts as often as it occurs. */
function wordPairs(lines: readonly string[]): string[] {
  const seen = new Map<string, number>();
  return lines.flatMap((line) => {
    const words = line.match(WORD);
    return (words ? [...words, ''] : []).map((word, index) => {
      const pair = `${words?.[index - 1] ?? ''} ${word}`;
      const occurrence = (seen.get(pair) ?? 0) + 1;
      seen.set(pair, occurrence);
      return `${pair} ${occurrence}`;
    });
  });
}
