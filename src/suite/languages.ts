/** From Gherkin's dialects to the language tags of HTML. */

import { groupBy } from '../support/collections.js';
import { currentLanguage } from '../support/words.js';
import type { Feature } from './feature.js';

/** Gherkin's codes that mean another language in BCP 47, or none. `em` has emoji for keywords. */
const TAGS: Readonly<Record<string, string>> = {
  amh: 'am',
  bm: 'ms',
  em: 'en',
  gj: 'gu',
  lu: 'lb',
};
const RIGHT_TO_LEFT = /^(?:ar|fa|he|ur)\b/;

export function languageTag(dialect: string): string {
  return dialect.startsWith('en-') ? 'en' : (TAGS[dialect] ?? dialect);
}

export function directionOf(language: string): 'ltr' | 'rtl' {
  return RIGHT_TO_LEFT.test(language) ? 'rtl' : 'ltr';
}

/** The language that most features are written in. English wins a tie, else the first does. */
export function commonLanguage(features: readonly Feature[]): string {
  const groups = groupBy(features, ({ language }) => languageTag(language));
  const size = (language: string): number => groups.get(language)?.length ?? 0;
  return [...groups.keys()].reduce((best, each) => (size(each) > size(best) ? each : best), 'en');
}

/** A feature's language tag. English goes without saying among our English words. */
export function statedLanguage({ language }: Feature): string | undefined {
  const tag = languageTag(language);
  return tag === 'en' && currentLanguage() === 'en' ? undefined : tag;
}
