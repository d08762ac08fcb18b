/**
 * Finds likely duplicates. Each step gets a few signatures, and only steps that share one are
 * compared. Whether two steps are alike depends on those two alone, so an edit stays local.
 */

import type { Step } from '../suite/feature.js';
import { append } from '../support/collections.js';
import { compareText, editDistance } from '../support/text.js';
import { codeWordsOf, differInNumber, essenceFinder, wordsOf } from './words.js';

export interface Candidate {
  readonly title: string;
  readonly text: string;
  /** One bit for each type of step. A Given that sets up is no duplicate of a Then that checks. */
  readonly types: number;
  readonly steps: ReadonlySet<Step>;
  /** Neither of these holds when there is no step code, or it cannot tell. */
  readonly isDefined: boolean;
  readonly isUndefined: boolean;
}

interface Signed extends Candidate {
  readonly words: readonly string[];
  readonly essence: readonly string[];
  readonly alike: Set<Signed>;
}

const MOST_LINKS = 5;
/** How many of a crowded signature's steps each one meets. */
const WINDOW = 8;
const SHORTEST_MISSPELT = 5;
const LONGEST_MISSPELT = 30;
const MOST_WORDS = 60;

/** A word that moves across one of these changes the meaning. */
const DIRECTED = new Set('to from in of before after than above below over under < >'.split(' '));

/** For each candidate, the titles of its likely duplicates, most alike first. */
export function likelyDuplicates(candidates: readonly Candidate[]): string[][] {
  const essenceOf = essenceFinder();
  const steps = candidates.map((candidate): Signed => {
    const words = wordsOf(candidate.text.toLowerCase());
    return { ...candidate, words, essence: essenceOf(words, candidate.text), alike: new Set() };
  });
  const buckets = new Map<string, Signed[]>();
  const slips = slipsAmong(steps);
  for (const step of steps) {
    for (const signature of signatures(step, slips)) append(buckets, signature, step);
  }
  for (const bucket of buckets.values()) if (bucket.length > 1) link(bucket);
  return steps.map(ranked);
}

function signatures({ essence }: Signed, slips: ReadonlyMap<string, string[]>): string[] {
  if (!essence.some((word) => /\p{L}/u.test(word))) return [];
  // With no spaces, `log in` meets `login`.
  const found = [essence.join('')];
  if (essence.length > MOST_WORDS) return found;
  found.push(`~${unordered(essence)}`);
  essence.forEach((word, index) => {
    for (const pair of slips.get(word) ?? []) found.push(essence.with(index, pair).join(' '));
  });
  return found;
}

function unordered(words: readonly string[]): string {
  let [signature, start] = ['', 0];
  for (let end = 0; end <= words.length; end++) {
    if (end < words.length && !DIRECTED.has(words[end] ?? '')) continue;
    signature += `${words.slice(start, end).sort().join(' ')} ${words[end] ?? ''} `;
    start = end + 1;
  }
  return signature;
}

/** For each word, a name for each pair that it forms with a word one slip of the hand away. */
function slipsAmong(steps: readonly Signed[]): Map<string, string[]> {
  const vocabulary = new Set<string>();
  for (const { essence } of steps) for (const word of essence) vocabulary.add(word);
  const byRemainder = new Map<string, string[]>();
  for (const word of vocabulary) {
    if (word.length < SHORTEST_MISSPELT || word.length > LONGEST_MISSPELT) continue;
    if (/\p{N}/u.test(word)) continue;
    // The first letter stays: `enable` is no slip for `unable`.
    for (let cut = 1; cut <= word.length; cut++) {
      append(byRemainder, word.slice(0, cut) + word.slice(cut + 1), word);
    }
  }
  const slips = new Map<string, string[]>();
  for (const words of byRemainder.values()) {
    if (words.length === 1) continue;
    for (const [a, b] of neighbours([...new Set(words)].sort())) {
      const pair = `${a}|${b}`;
      if (slips.get(a)?.includes(pair) || differInNumber(a, b) || editDistance(a, b) > 1) continue;
      append(slips, a, pair);
      append(slips, b, pair);
    }
  }
  return slips;
}

function* neighbours<T>(sorted: readonly T[]): Generator<[T, T]> {
  for (const [index, a] of sorted.entries()) {
    for (const b of sorted.slice(index + 1, index + 1 + WINDOW)) yield [a, b];
  }
}

function link(bucket: Signed[]): void {
  for (const [a, b] of neighbours(bucket.sort((x, y) => compareText(x.title, y.title)))) {
    if (a === b || (a.types & b.types) === 0 || areKnownApart(a, b)) continue;
    a.alike.add(b);
    b.alike.add(a);
  }
}

/** Two entries that look alike, where what is known of them says that neither repeats the other. */
function areKnownApart(a: Signed, b: Signed): boolean {
  // The rows of one outline are alternatives.
  const [few, many] = a.steps.size < b.steps.size ? [a, b] : [b, a];
  for (const step of few.steps) if (many.steps.has(step)) return true;
  if (differOnlyInData(a.text, b.text)) return true;
  if (a.isUndefined || b.isUndefined) return false;
  // A step that has not been run, beside the definition that it would run.
  if (a.isDefined !== b.isDefined && a.text.toLowerCase() === b.text.toLowerCase()) return true;

  const letters = ({ essence }: Signed): string => [...essence.join('')].sort().join('');
  if (letters(a) === letters(b)) return false;
  // What is left differs by a letter. In a name from code, or with code behind both, that is meant.
  const word = a.essence.find((each, index) => each !== b.essence[index]) ?? '';
  return (a.isDefined && b.isDefined) || codeWordsOf(a.text).has(word);
}

/** JSON or a list in a step is one value, however it is nested. */
function differOnlyInData(a: string, b: string): boolean {
  const wording = (text: string): string | undefined => {
    const start = text.search(/[[{]\s*[^\p{L}\s]/u);
    const end = Math.max(text.lastIndexOf(']'), text.lastIndexOf('}'));
    if (start < 0 || end < start) return undefined;
    return `${text.slice(0, start)}[]${text.slice(end + 1)}`.toLowerCase();
  };
  return wording(a) !== undefined && wording(a) === wording(b);
}

function ranked(step: Signed): string[] {
  if (step.alike.size === 0) return [];
  const own = new Set(step.words);
  const distance = ({ words }: Signed): number => {
    const others = new Set(words);
    return own.size + others.size - 2 * [...others].filter((word) => own.has(word)).length;
  };
  return Array.from(step.alike, (other) => ({ title: other.title, distance: distance(other) }))
    .sort((a, b) => a.distance - b.distance || compareText(a.title, b.title))
    .slice(0, MOST_LINKS)
    .map(({ title }) => title);
}
