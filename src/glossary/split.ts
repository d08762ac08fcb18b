import type { GlossaryEntry } from '../markup/glossary-entry.js';
import { shortHash } from '../suite/page-names.js';
import { sortedNaturally } from '../suite/reading-order.js';
import { groupBy } from '../support/collections.js';
import { compareText } from '../support/text.js';
import { _ } from '../support/words.js';

/** A glossary with up to this many uses is one page. */
const SINGLE_PAGE_USES = 3000;
/** A page with more uses than this gives each opening with `OWN_PAGE_USES` a page of its own. */
const FULL_PAGE_USES = 800;
const OWN_PAGE_USES = 150;

export interface GlossaryPart {
  readonly slug: string;
  readonly title: string;
  /** Most used first. */
  readonly entries: readonly GlossaryEntry[];
}

interface Keyed {
  readonly entry: GlossaryEntry;
  readonly key: string;
}

function keyed(entries: readonly GlossaryEntry[]): Keyed[] {
  return entries.map((entry) => {
    const key = entry.title.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').normalize('NFC');
    return { entry, key };
  });
}

export function alphabetical(entries: readonly GlossaryEntry[]): GlossaryEntry[] {
  return sortedNaturally(entries, ({ title }) => title);
}

function usesOf(members: readonly Keyed[]): number {
  return members.reduce((sum, { entry }) => sum + entry.useCount, 0);
}

/**
 * Cuts a large glossary by the opening words of its entries; a small one gives no parts. An entry
 * changes page only when its own opening crosses a limit, so after an edit Sphinx rebuilds a page
 * or two, and not every feature that links to an entry that moved.
 */
export function splitEntries(entries: readonly GlossaryEntry[]): GlossaryPart[] {
  const all = keyed(entries);
  if (usesOf(all) <= SINGLE_PAGE_USES) return [];
  const pages = new Map<string, readonly Keyed[]>();
  const pending: [string, readonly Keyed[]][] = [['', all]];
  for (const [opening, members] of pending) {
    let rest = members;
    // By the next word; and where words are too many and too rare, by the next letter.
    for (const next of [/^\s*\S+/, /^\s*\S/u]) {
      if (usesOf(rest) <= FULL_PAGE_USES) break;
      const longer = ({ key }: Keyed): string =>
        opening + (next.exec(key.slice(opening.length))?.[0] ?? '');
      const common = [...groupBy(rest, longer)].filter(
        ([start, group]) => start !== opening && usesOf(group) >= OWN_PAGE_USES,
      );
      const leaving = new Set(common.map(([start]) => start));
      rest = rest.filter((member) => !leaving.has(longer(member)));
      pending.push(...common);
    }
    if (rest.length > 0) pages.set(opening, [...(pages.get(opening) ?? []), ...rest]);
  }
  const openings = [...pages.keys()].sort((a, b) => Number(!a) - Number(!b) || compareText(a, b));
  return openings.flatMap((opening) => dealtOut(partOf(opening, pages.get(opening) ?? [])));
}

/** Where no opening is common, as in Chinese, each entry's own hash chooses among several pages. */
function dealtOut(part: GlossaryPart): GlossaryPart[] {
  const uses = part.entries.reduce((sum, entry) => sum + entry.useCount, 0);
  const largest = part.entries[0]?.useCount ?? 0;
  if (uses <= 2 * FULL_PAGE_USES || largest > uses / 2) return [part];
  const amount = 2 ** Math.floor(Math.log2(uses / FULL_PAGE_USES));
  const places = part.entries.map(({ title }) => Number.parseInt(shortHash(title), 16) % amount);
  return Array.from({ length: amount }, (_, place) => ({
    slug: `${part.slug}-${place + 1}`,
    title: `${part.title} (${place + 1})`,
    entries: part.entries.filter((_, index) => places[index] === place),
  })).filter(({ entries }) => entries.length > 0);
}

function partOf(opening: string, members: readonly Keyed[]): GlossaryPart {
  const entries = members.map(({ entry }) => entry).sort((a, b) => b.useCount - a.useCount);
  if (opening === '') return { slug: 'other', title: _('Other steps'), entries };
  const words =
    opening
      .match(/[a-z0-9]+/g)
      ?.join('-')
      .slice(0, 60) ?? '';
  const exact = words.replaceAll('-', ' ') === opening;
  // The title must not depend on the entries, as a new title makes Sphinx write every sidebar.
  const title = `${[...opening].slice(0, 60).join('').replace(/^i\b/, 'I')}…`;
  return { slug: exact ? words : `${words}-${shortHash(opening, 6)}`, title, entries };
}
