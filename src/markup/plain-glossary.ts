/** The step glossary in stock rST: a labelled definition for each entry, a term for each wording. */

import { nameKey } from '../suite/names.js';
import { shortHash } from '../suite/page-names.js';
import { _ } from '../support/words.js';
import type { GlossaryEntry } from './glossary-entry.js';
import type { EntryLink, MarkupSettings } from './markup.js';
import type { PlainText } from './plain-text.js';
import { directive, indent, joinBlocks, type Lines } from './rst/blocks.js';
import { escapeInline, escapeLine } from './rst/inline.js';

const MAX_TERM_LENGTH = 1000;

type Titled = Pick<GlossaryEntry, 'title' | 'formerTitle' | 'type'>;

export class PlainGlossary {
  constructor(
    private readonly settings: Pick<MarkupSettings, 'runName' | 'terms'>,
    private readonly exact: PlainText,
  ) {}

  /** A `:ref:` with no title of its own shows its target's, which smart quotes have left alone. */
  links(links: readonly EntryLink[]): Lines {
    return links.map(
      ({ entry, note }) => `- :ref:\`${this.label(entry)}\`${note ? ` ${escapeInline(note)}` : ''}`,
    );
  }

  entry(entry: Titled, body: Lines): Lines {
    const titles = [entry.title, ...(entry.formerTitle ? [entry.formerTitle] : [])];
    const labels = titles
      .map((title) => this.label({ ...entry, title }))
      .filter((label) => this.claim(label));
    const title = this.exact.inline([{ text: entry.title || _('(no text)') }]);
    return joinBlocks([labels.map((label) => `.. _${label}:`), [title, ...indent(body)]]);
  }

  /** `:term:` folds spaces, so a wording that its term does not spell is also shown as it is. */
  wording(text: string, uses: Lines): Lines {
    const term = [...nameKey(text)].slice(0, MAX_TERM_LENGTH).join('').trim();
    const spelt = (): Lines =>
      joinBlocks([!!text && this.exact.paragraph(text, 'gherkin-step-content'), uses]);
    if (!term || !this.claim(term)) return spelt();
    const body = term === text ? uses : spelt();
    return directive('glossary', '', {}, [escapeLine(term), ...indent(body)]);
  }

  private label({ title, type }: Titled): string {
    return `gherkin-${shortHash(`${this.settings.runName}\nentry\n${type ?? ''}\n${title}`, 12)}`;
  }

  /** A term or label may be defined once in a project. */
  private claim(name: string): boolean {
    const { terms } = this.settings;
    const free = !terms.has(name);
    terms.add(name);
    return free;
  }
}
