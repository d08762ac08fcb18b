/** What the names of reports tell of how they belong together. */
import { compareText } from '../../support/text.js';

/** A bare number is no word, as it may count shards, attempts or runs. */
const WORD = /\d*\p{L}[\p{L}\d]*/gu;

/** A path without its extension. */
export function stemOf(path: string): string {
  return path.replace(/\.\w+$/, '');
}

export function folderOf(name = ''): string {
  return name.replace(/\/?[^/]*$/, '');
}

/** The words that tell apart the reports of one run, such as `chrome` and `firefox`. */
export class Variants {
  private readonly words: ReadonlySet<string>;
  private readonly known: ReadonlySet<string>;

  constructor(names: readonly string[]) {
    const all = names.map(wordsOf);
    this.words = new Set(all.flat().filter((word) => !all.every((each) => each.includes(word))));
    this.known = new Set(names.map((name) => this.wordsIn(name)));
  }

  /** Empty unless the name has exactly the words of one of the reports. */
  of(name: string): string {
    const words = this.wordsIn(name);
    return this.known.has(words) ? words : '';
  }

  /** What the name shares with the other variants of its run. Undefined if it is no variant. */
  runOf(name: string): string | undefined {
    if (!this.of(name)) return undefined;
    const rest = stemOf(name).replace(WORD, (word) => (this.words.has(word) ? '' : word));
    return rest.match(/[\p{L}\d]+/gu)?.join() ?? '';
  }

  private wordsIn(name: string): string {
    const words = new Set(wordsOf(name).filter((word) => this.words.has(word)));
    return [...words].sort(compareText).join();
  }
}

export function wordsOf(name: string): string[] {
  return stemOf(name).match(WORD) ?? [];
}
