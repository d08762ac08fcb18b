/** Finds steps in free text, for reports that do not list them. */
import { dialects } from '@cucumber/gherkin';
import { Keywords } from '../../suite/gherkin/keywords.js';
import type { KeptText } from './kept-text.js';

/** In any language, so that other lines may pass too. */
export function opensWithKeyword(line: string): boolean {
  return Object.keys(dialects).some((language) => Keywords.of(language).step(line));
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
