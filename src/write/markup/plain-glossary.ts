/** The step glossary as a stock `glossary`, whose terms `:term:` refers to. */
import { nameKey } from '../../model/names.js';
import { directive, indent, joinBlocks, type Lines } from '../rst/blocks.js';
import { escapeInline, escapeLine } from '../rst/inline.js';
import type { EntryLink, EntryView } from './markup.js';

/** `:term:` folds the spaces in its target, and a term must fit on a line. */
function termOf(text: string): string {
  return [...nameKey(text)].slice(0, 1000).join('').trim() || '(no text)';
}

export function termLinks(links: readonly EntryLink[]): Lines {
  return links.map(({ entry, note }) => {
    const term = escapeInline(termOf(entry.title));
    // A leading `!` would turn the link off.
    const text = term.startsWith('!') ? `\\${term}` : term;
    return `- :term:\`${text}\`${note ? ` ${escapeInline(note)}` : ''}`;
  });
}

/** A term may be defined once in a project, so an entry whose terms are taken gets none. */
export function plainEntries(
  entries: readonly EntryView[],
  defined: Set<string>,
  bodyOf: (view: EntryView) => Lines,
): Lines {
  return joinBlocks(
    entries.map((view) => {
      const texts = [view.entry.title, ...view.wordings.map(({ text }) => text)];
      const terms = [...new Set(texts.map(termOf))].filter((term) => !defined.has(term));
      for (const term of terms) defined.add(term);
      const body = indent(bodyOf(view));
      if (terms.length === 0) return [escapeLine(termOf(view.entry.title)), ...body];
      return directive('glossary', '', {}, [...terms.map(escapeLine), ...body]);
    }),
  );
}
