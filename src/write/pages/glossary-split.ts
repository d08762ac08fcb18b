import type { GlossaryEntry } from '../../model/glossary.js';
import { shortHash } from '../../model/page-names.js';
import { compareText } from '../../model/text.js';

/** A glossary with up to this many uses is one page. */
const SINGLE_PAGE_USES = 3000;
const TYPICAL_PAGE_USES = 400;
const MAX_PAGE_USES = 1000;

export interface GlossaryPart {
  readonly slug: string;
  readonly title: string;
  /** Most used first. */
  readonly entries: readonly GlossaryEntry[];
}

export function alphabetical(entries: readonly GlossaryEntry[]): GlossaryEntry[] {
  const keyed = entries.map((entry) => {
    const key = entry.title.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
    return { entry, key };
  });
  keyed.sort((a, b) => compareText(a.key, b.key) || compareText(a.entry.title, b.entry.title));
  return keyed.map(({ entry }) => entry);
}

/**
 * Cuts a large glossary into alphabetical ranges; a small one gives none. Each entry's own title
 * and weight decide whether a page starts at it, so an edit moves no cut but the nearest, and
 * Sphinx rebuilds a page or two.
 */
export function splitEntries(entries: readonly GlossaryEntry[]): GlossaryPart[] {
  if (entries.reduce((sum, entry) => sum + entry.useCount, 0) <= SINGLE_PAGE_USES) return [];
  const ranges: GlossaryEntry[][] = [];
  let uses = 0;
  for (const entry of alphabetical(entries)) {
    const draw = Number.parseInt(shortHash(entry.title), 16) / 2 ** 32;
    const chosen = draw < entry.useCount / TYPICAL_PAGE_USES && uses >= TYPICAL_PAGE_USES / 2;
    const full = uses >= TYPICAL_PAGE_USES / 2 && uses + entry.useCount > MAX_PAGE_USES;
    if (ranges.length === 0 || chosen || full) {
      ranges.push([]);
      uses = 0;
    }
    ranges.at(-1)?.push(entry);
    uses += entry.useCount;
  }
  const rank = new Map(entries.map((entry, index) => [entry, index]));
  return ranges.map((range, index) => {
    const opening = range[0]?.title ?? '';
    const words = opening.split(/\s+/).slice(0, 5).join(' ');
    return {
      slug: index === 0 ? 'start' : shortHash(opening, 6),
      title:
        index === 0 ? 'Steps from the start' : `Steps from “${[...words].slice(0, 40).join('')}”`,
      entries: range.sort((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0)),
    };
  });
}
