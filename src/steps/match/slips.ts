import { nearest } from '../../support/text.js';
import type { StepDefinition } from '../definitions.js';
import { matchedTexts } from './matched-texts.js';

/** One letter turns a shorter word into another too easily, as with "get" and "set". */
const WORD = /[\p{Ll}\p{Lu}]{4,}/gu;

/**
 * Of the texts that nothing matches, those that a definition would match but for one wrong letter.
 * The misspelt word must be in no pattern and no `matched` text, and be more than a plural.
 */
export function slipsAmong(
  lost: readonly string[],
  matched: Iterable<string>,
  definitions: readonly StepDefinition[],
): Set<string> {
  const patterns = definitions.map(({ pattern }) => pattern);
  const known = new Set([...patterns, ...matched].flatMap((text) => text.match(WORD) ?? []));
  const meant = new Map<string, string[]>();
  const isSlipFor = (word: string, other: string): boolean =>
    nearest(word, [other], 1) !== undefined &&
    word !== `${other}s` &&
    other !== `${word}s` &&
    Math.max(word.length, other.length) > 4;
  const corrections = [...new Set(lost)].flatMap((text) =>
    [...text.matchAll(WORD)].flatMap(({ 0: word, index }) => {
      if (known.has(word)) return [];
      const others = meant.get(word) ?? [...known].filter((other) => isSlipFor(word, other));
      meant.set(word, others);
      const [before, after] = [text.slice(0, index), text.slice(index + word.length)];
      return others.map((other) => ({ text, corrected: before + other + after }));
    }),
  );
  if (corrections.length === 0) return new Set();
  const texts = corrections.map(({ corrected }) => corrected);
  const right = new Set(definitions.flatMap((each) => [...matchedTexts(each, texts).sure]));
  return new Set(corrections.flatMap(({ text, corrected }) => (right.has(corrected) ? text : [])));
}
