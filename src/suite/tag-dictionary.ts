/** What tags mean, by name with `@`. A name may be a pattern, such as `@JIRA-{int}`. */
export type TagDictionary = ReadonlyMap<string, string>;

/** Each stands for one or more characters of a kind. */
const WILDCARDS = new Map([
  ['{int}', /[0-9]/],
  ['{word}', /[\p{L}\p{M}\p{N}_]/u],
  ['{any}', /./su],
]);
const PIECE = /\{(?:int|word|any)\}|./gsu;

export function isTagPattern(name: string): boolean {
  return [...WILDCARDS.keys()].some((wildcard) => name.includes(wildcard));
}

const patterns = new WeakMap<TagDictionary, string[]>();

export function patternsOf(dictionary: TagDictionary): string[] {
  const own = patterns.get(dictionary) ?? [...dictionary.keys()].filter(isTagPattern);
  patterns.set(dictionary, own);
  return own;
}

/** The tag's own entry, or else that of the first pattern that it fits. */
export function meaningOf(dictionary: TagDictionary, tag: string): string | undefined {
  const name = tag.normalize('NFC');
  const pattern = (): string => patternsOf(dictionary).find((each) => fits(each, name)) ?? '';
  return dictionary.get(tag) ?? dictionary.get(name) ?? dictionary.get(pattern());
}

/** Keeps every place in the pattern that the tag may have reached, so it never backtracks. */
function fits(pattern: string, tag: string): boolean {
  const pieces = pattern.match(PIECE) ?? [];
  let reached = new Set([0]);
  for (const character of tag) {
    const next = new Set<number>();
    for (const done of reached) {
      const piece = pieces[done] ?? '';
      if (piece === character || WILDCARDS.get(piece)?.test(character)) next.add(done + 1);
      if (WILDCARDS.get(pieces[done - 1] ?? '')?.test(character)) next.add(done);
    }
    if (next.size === 0) return false;
    reached = next;
  }
  return reached.has(pieces.length);
}
