/** Narrows many names to a few, so that a suggestion costs the same however many there are. */
import { append } from './collections.js';

const SHORTLIST_LENGTH = 10;
/** How many entries of the index are read for one word. */
const MAX_READ = 1000;

/** Each run of three letters, sorted so that a swap keeps some. Short words need the padding. */
function trigramsOf(word: string): string[] {
  const letters = [...`  ${word.toLowerCase()}  `];
  const runs = letters.slice(2).map((_, at) => letters.slice(at, at + 3));
  return [...new Set(runs.map((run) => run.sort().join('')))];
}

/** For a word, the names that share most of its rarest trigrams, in the order of `names`. */
export function shortlister(names: readonly string[]): (word: string) => string[] {
  const index = new Map<string, number[]>();
  for (const [place, name] of names.entries()) {
    for (const trigram of trigramsOf(name)) append(index, trigram, place);
  }
  return (word) => {
    const rarestFirst = trigramsOf(word)
      .map((trigram) => index.get(trigram) ?? [])
      .sort((a, b) => a.length - b.length);
    const shared = new Map<number, number>();
    let left = MAX_READ;
    for (const places of rarestFirst) {
      const read = places.slice(0, left);
      left -= read.length;
      for (const place of read) shared.set(place, (shared.get(place) ?? 0) + 1);
    }
    return [...shared]
      .sort(([, a], [, b]) => b - a)
      .slice(0, SHORTLIST_LENGTH)
      .sort(([a], [b]) => a - b)
      .flatMap(([place]) => names[place] ?? []);
  };
}
