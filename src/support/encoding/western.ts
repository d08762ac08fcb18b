/** Tells Western European text from what other encodings give when they are read as Windows-1252. */

const ALPHABETS = [
  'àâæçéèêëîïôœùûüÿ', // French
  'äöüßéèëï', // German, Dutch
  'áéíóúüñ', // Spanish
  'àéèíïóòúüç', // Catalan
  'áàâãçéêíóôõúü', // Portuguese
  'àèéìòóù', // Italian
  'åäöæøéü', // Danish, Finnish, Norwegian, Swedish
];
const SIGNS = /[\u00a0«»¡¿°§€£©®™–—‘’“”„…•·×±µ²³ºª½]/g;
const UNLIKE_WORDS = [
  /[\u0080-\uffff]{4}|[À-ÿ]{3}/,
  /(?<![a-zÀ-ÿ])[À-ÿ]{2}(?![a-zÀ-ÿ])/i,
  /\p{Ll}[À-ÖØ-Þ]/u,
  /\p{L}[¡¿£±³«»©®“”„½]\p{L}/u,
  /õ(?!e)/i, // Hungarian ő
];
const WESTERN_WORD = /[A-Za-zÀ-ÿ][a-z][ß-ÿœ]|[A-Za-z][À-ÿœ]+[A-Za-z]|[À-ÿœ][a-z]{2}/;
const UNLIKE_LONE_SIGNS = [
  // The two bytes of a Chinese, Japanese or Korean character.
  /[^\0-\x7f\u00a0°’µ](?![a-z]{2}|\u00a0[a-z])[@-~\u0080-\uffff]/i,
  // A Russian or Greek word of one letter.
  /(?<![a-z])(?![àéèå×])[À-ÿ](?![a-z])/i,
];

/** An accent among plain letters, as in "qualité", which other scripts hardly give by chance. */
export function hasWesternWord(text: string): boolean {
  return WESTERN_WORD.test(text);
}

export function looksWestern(text: string): boolean {
  const unlike = hasWesternWord(text) ? UNLIKE_WORDS : [...UNLIKE_WORDS, ...UNLIKE_LONE_SIGNS];
  if (unlike.some((pattern) => pattern.test(text))) return false;
  const letters = [
    ...new Set(
      text
        .replace(SIGNS, '')
        .toLowerCase()
        .replace(/[\0-\x7f]+/g, ''),
    ),
  ];
  return ALPHABETS.some((alphabet) => letters.every((letter) => alphabet.includes(letter)));
}
