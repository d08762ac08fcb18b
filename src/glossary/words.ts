/** Reduces a step to the words that carry its meaning. The word lists are English. */
import { unicodePattern } from './unicode-pattern.js';

const CONTRACTIONS: readonly (readonly [RegExp, string])[] = [
  [/\b(?:can't|cannot)\b/g, 'can not'],
  [/\bbe unable\b/g, 'not be able'],
  [/\bwon't\b/g, 'will not'],
  [/n't\b/g, ' not'],
  [/'m\b/g, ' am'],
  [/'re\b/g, ' are'],
  [/'ve\b/g, ' have'],
  [/'ll\b/g, ' will'],
  [/\b(it|there|that|he|she)'s\b/g, '$1 is'],
  [/'s\b/g, ''],
];

/** Words that a writer may leave out or add, and mean the same step. */
const FILLERS = new Set(
  'a an the this that these those also too just now please some do does should must will named called titled'.split(
    ' ',
  ),
);

/** Each line's words stand for its first. */
const SYNONYMS = new Map(
  [
    'be is are am was were been',
    'have has had',
    'in on at within inside',
    'to into onto',
    'choose select pick',
    'delete remove',
    'edit modify',
    'click press tap',
    'specify provide enter',
    'shown displayed visible',
    'one single',
    'try attempt',
    'want wish',
    'with using',
    'admin administrator',
  ].flatMap((line) => {
    const words = line.split(' ');
    return words.map((word) => [word, words[0] ?? word] as const);
  }),
);

// Signs such as `<`, `=` and `%` carry meaning; other punctuation does not.
const tokensIn = unicodePattern(
  String.raw`[\p{L}\p{M}\p{N}]+|[\p{S}%*/]|!(?==)|(?<=^| )-(?=[\d ]|-?[\p{L}])`,
  'g',
);

/** The words of a lower-case text, with contractions written out. */
export function wordsOf(text: string): string[] {
  let plain = text;
  if (/['’]|cannot|unable/.test(plain)) {
    plain = plain.replaceAll('’', "'");
    for (const [short, long] of CONTRACTIONS) plain = plain.replace(short, long);
  }
  return plain.match(tokensIn(plain)) ?? [];
}

function singular(word: string): string {
  if (word.length < 4 || /(?:ss|us|is)$/.test(word)) return word;
  return word.replace(/ies$/, 'y').replace(/(?<=ss|x|ch|sh|us)es$|s$/, '');
}

/** A file's name, a dotted name, or one in snake case or camel case. */
const codeNameIn = unicodePattern(
  String.raw`[\p{L}\p{N}][._][\p{L}\p{N}]|[\p{Ll}][\p{Lu}]|^_|\(\)`,
);
const capitalisedIn = unicodePattern(String.raw`(?<= )[\p{Lu}][\p{L}\p{N}]+`, 'g');

/** The lower-case words of the names from code in a text. Each letter of such a name counts. */
export function codeWordsOf(text: string): Set<string> {
  const codeName = codeNameIn(text);
  const names = text.split(' ').filter((chunk) => codeName.test(chunk));
  return new Set(wordsOf(names.join(' ').toLowerCase()));
}

/** The words with a capital in the middle of a sentence, as a class has, in lower case. */
function capitalisedWordsOf(text: string): Set<string> {
  return new Set(text.match(capitalisedIn(text))?.map((word) => word.toLowerCase()));
}

/** Gives the essential words of a step. It remembers words, so make one for each glossary. */
export function essenceFinder(): (words: readonly string[], text: string) => string[] {
  const roots = new Map<string, string>();
  const rootOf = (word: string): string => {
    let root = roots.get(word);
    if (root === undefined) {
      root = FILLERS.has(word) ? '' : (SYNONYMS.get(word) ?? SYNONYMS.get(singular(word)));
      root ??= singular(word);
      roots.set(word, root);
    }
    return root;
  };
  return (words, text) => {
    const [code, capitalised] = [codeWordsOf(text), capitalisedWordsOf(text)];
    const isName = (word: string): boolean =>
      code.has(word) || (capitalised.has(word) && !FILLERS.has(word) && !SYNONYMS.has(word));
    return words.map((word) => (isName(word) ? word : rootOf(word))).filter(Boolean);
  };
}

/** Whether two words differ only as a singular and its plural do. */
export function differInNumber(a: string, b: string): boolean {
  return `${a}s` === b || `${b}s` === a;
}
