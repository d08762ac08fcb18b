/** Where the regular expressions of Java, .NET, PCRE, Ruby, Go and Python differ. */

/** Members of character classes, written for the `v` flag, by their names in lower case. */
export type Sets = Readonly<Record<string, string>>;

export interface Dialect {
  /** The flags that a pattern may switch, as in `(?i)`. */
  readonly flags: string;
  /** `\d`, `\w` and the like have one letter; `\p{Alpha}` and `[:alpha:]` have a word. */
  readonly sets: Sets;
  /** A flag, and the sets that it widens to every script, or narrows to ASCII. */
  readonly switched?: { readonly flag: string; readonly sets: Sets };
  /** What `\b` takes for part of a word, besides `\w`. */
  readonly wordLetters?: string;
  /** Without one of these flags, only ASCII letters ignore their case. */
  readonly foldingFlags?: string;
  readonly syntax: readonly Syntax[];
}

export type Syntax =
  | 'quoting' // \Q.\E
  | 'comments' // (?#why)
  | 'possessive repeats' // a++
  | 'repeated repeats' // a+* and a{2}+
  | 'open counts' // a{,2}
  | 'long octals' // \0377
  | 'lone braces' // a{b
  | 'nested classes' // [a[b]&&c]
  | 'spaced classes' // (?x)[a b]
  | 'subtraction' // [a-z-[b]]
  | 'posix classes' // [[:alpha:]]
  | 'scripts' // \p{Greek}
  | 'named groups last' // They are numbered after all the others.
  | 'always by line'; // ^ and $ need no flag, and `m` stands for `s`.

const ASCII_SHORTHANDS: Sets = { d: '0-9', s: String.raw`\t-\r\x20`, w: 'a-zA-Z0-9_' };
const ASCII_PUNCTUATION = String.raw`\x21-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e`;
const ASCII_NAMES: Sets = {
  alpha: 'a-zA-Z',
  alnum: 'a-zA-Z0-9',
  ascii: String.raw`\x00-\x7f`,
  blank: String.raw`\x20\t`,
  cntrl: String.raw`\x00-\x1f\x7f`,
  digit: '0-9',
  graph: String.raw`\x21-\x7e`,
  lower: 'a-z',
  print: String.raw`\x20-\x7e`,
  punct: ASCII_PUNCTUATION,
  space: String.raw`\t-\r\x20`,
  upper: 'A-Z',
  word: 'a-zA-Z0-9_',
  xdigit: '0-9a-fA-F',
};
const WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;
const UNICODE_SHORTHANDS: Sets = { d: String.raw`\p{Nd}`, s: String.raw`\p{White_Space}`, w: WORD };
export const UNICODE_NAMES: Sets = {
  alpha: String.raw`\p{Alphabetic}`,
  alnum: String.raw`\p{Alphabetic}\p{Nd}`,
  digit: String.raw`\p{Nd}`,
  graph: String.raw`\x21-\x7e\xa1-\u{10ffff}`,
  lower: String.raw`\p{Lowercase}`,
  print: String.raw`\x20-\x7e\xa0-\u{10ffff}`,
  punct: String.raw`\p{P}`,
  space: String.raw`\p{White_Space}`,
  upper: String.raw`\p{Uppercase}`,
  word: WORD,
};
const WITH_ASCII_SYMBOLS: Sets = { punct: String.raw`\p{P}${ASCII_PUNCTUATION}` };
export const LINE_BREAKS = String.raw`\n-\r\x85\u2028\u2029`;
const SPACES: Sets = { h: String.raw`\t\p{Zs}\u180e`, v: LINE_BREAKS };

export const JAVA: Dialect = {
  flags: 'idmsuxU',
  sets: { ...ASCII_SHORTHANDS, ...ASCII_NAMES, ...SPACES },
  switched: { flag: 'U', sets: { ...UNICODE_SHORTHANDS, ...UNICODE_NAMES } },
  wordLetters: String.raw`\p{L}\p{Nd}`,
  foldingFlags: 'uU',
  syntax: [
    'quoting',
    'possessive repeats',
    'nested classes',
    'spaced classes',
    'scripts',
    'long octals',
  ],
};

export const DOTNET: Dialect = {
  flags: 'imnsx',
  sets: {
    d: String.raw`\p{Nd}`,
    s: String.raw`\t-\r\x85\p{Z}`,
    w: String.raw`\p{L}\p{Mn}\p{Mc}\p{Nd}\p{Pc}`,
  },
  syntax: ['comments', 'lone braces', 'subtraction', 'named groups last'],
};

export const PCRE: Dialect = {
  flags: 'imnsxJU',
  sets: JAVA.sets,
  switched: { flag: 'u', sets: { ...UNICODE_SHORTHANDS, ...UNICODE_NAMES, ...WITH_ASCII_SYMBOLS } },
  foldingFlags: 'u',
  syntax: ['quoting', 'comments', 'possessive repeats', 'lone braces', 'posix classes', 'scripts'],
};

export const RUBY: Dialect = {
  flags: 'imx',
  sets: {
    ...ASCII_SHORTHANDS,
    ...ASCII_NAMES,
    ...UNICODE_NAMES,
    ...WITH_ASCII_SYMBOLS,
    h: '0-9a-fA-F',
  },
  wordLetters: WORD,
  syntax: [
    'comments',
    'possessive repeats',
    'repeated repeats',
    'open counts',
    'lone braces',
    'nested classes',
    'posix classes',
    'scripts',
    'always by line',
  ],
};

export const PYTHON: Dialect = {
  flags: 'aimsux',
  sets: { ...UNICODE_SHORTHANDS, w: String.raw`\p{L}\p{N}_` },
  switched: { flag: 'a', sets: ASCII_SHORTHANDS },
  syntax: ['comments', 'possessive repeats', 'open counts', 'lone braces'],
};

export const GO: Dialect = {
  flags: 'imsU',
  sets: { ...ASCII_SHORTHANDS, ...ASCII_NAMES },
  syntax: ['quoting', 'lone braces', 'posix classes', 'scripts'],
};
