/** Finds steps in free text, for reports that do not list them. */
import { dialects } from '@cucumber/gherkin';
import { groupBy } from '../../support/collections.js';
import type { KeptText } from './kept-text.js';

const STEP_KEYWORDS = Object.values(dialects).flatMap(({ given, when, then, and, but }) =>
  [given, when, then, and, but].flat(),
);
const BY_INITIAL = groupBy(new Set(STEP_KEYWORDS), (keyword) => keyword.charAt(0));

/** In any language, so that other lines may pass too. */
export function opensWithKeyword(line: string): boolean {
  return BY_INITIAL.get(line.charAt(0))?.some((keyword) => line.startsWith(keyword)) ?? false;
}

/** The first group of each pattern that the message has. */
export function quotedIn(
  message: string | undefined,
  kept: KeptText,
  ...patterns: RegExp[]
): string[] | undefined {
  const quotes = patterns.flatMap((pattern) => pattern.exec(message ?? '')?.[1] ?? []);
  return quotes.length > 0 ? quotes.map((quote) => kept.name(quote)) : undefined;
}
