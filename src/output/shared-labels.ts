/** In plain output each run links to labels of its own, so a page that runs share needs them all. */
import { isSealedPage, resealedPage, withPlainLineEnds } from '../markup/seal.js';

const LABELS = /^((?:\.\. _gherkin-[0-9a-f]{12}:\n)+)/m;

/** Undefined unless the two pages differ in nothing but their labels. */
export function withLabelsOf(name: string, page: string, present: Buffer): string | undefined {
  if (!LABELS.test(page) || !isSealedPage(name, present)) return undefined;
  const theirs = withPlainLineEnds(present).toString().split(LABELS);
  const parts = page.split(LABELS);
  const isLabels = (at: number): boolean => at % 2 === 1;
  const bare = (all: readonly string[]): string =>
    resealedPage(name, all.map((part, at) => (isLabels(at) ? '\0' : part)).join(''));
  if (bare(parts) !== bare(theirs)) return undefined;
  const joined = parts.map((part, at) =>
    isLabels(at) ? [...new Set(`${part}${theirs[at]}`.match(/.+\n/g))].sort().join('') : part,
  );
  return resealedPage(name, joined.join(''));
}
