/** Pages in stock rST, styled by roles, that build with no extension. */

import type { Block, DocString, Row, Step } from '../suite/feature.js';
import { ID_PREFIX, idsOf } from '../suite/ids.js';
import { targetOf } from '../suite/names.js';
import { shortHash } from '../suite/page-names.js';
import { _ } from '../support/words.js';
import { countedStatuses, duration, fillSourceUrl, styleName } from './labels.js';
import type {
  BlockView,
  CodeView,
  EntryLink,
  EntryView,
  Link,
  Markup,
  MarkupSettings,
  ProseView,
  StepView,
  StripCell,
  TableView,
  Verdict,
} from './markup.js';
import { plainCode, plainFold, plainTable, plainVideo } from './plain-blocks.js';
import { PlainGlossary } from './plain-glossary.js';
import { plainLanguage } from './plain-language.js';
import { PlainText, type Span } from './plain-text.js';
import { bulletList, directive, heading, indent, joinBlocks, type Lines } from './rst/blocks.js';
import { escapeInline, externalLink } from './rst/inline.js';
import type { Status, Totals } from './statuses.js';
import { statusWord } from './statuses.js';

const ICONS: Readonly<Record<Status, string>> = {
  passed: '✓',
  failed: '✕',
  skipped: '»',
  pending: '…',
  undefined: '?',
  ambiguous: '!',
  outdated: '~',
  'not-run': '–',
};

function statusSpan(status: Status, amount?: number): Span {
  const words = [ICONS[status], amount, statusWord(status)];
  return { text: words.filter(Boolean).join(' '), role: `gherkin-${status}` };
}

export class PlainMarkup implements Markup {
  private readonly exact = new PlainText();
  private readonly glossary: PlainGlossary;

  constructor(private readonly settings: MarkupSettings) {
    this.glossary = new PlainGlossary(settings, this.exact);
  }

  page(body: Lines): Lines {
    return this.exact.wrap(body);
  }

  text(text: string, role?: string): string {
    return this.exact.inline([{ text, role }]);
  }

  /** It shows the target's heading: a title of its own would go through smart quotes. */
  link({ kind, target }: Link): string {
    return `:ref:\`${this.label(kind, target)}\``;
  }

  status(status: Status): string {
    return this.exact.inline([statusSpan(status)]);
  }

  totals(totals: Totals): Lines {
    const counts = countedStatuses(totals).map(([status, amount]) => statusSpan(status, amount));
    return counts.length > 0 ? [counts.map((span) => this.exact.inline([span])).join(', ')] : [];
  }

  block(view: BlockView, body: Lines): Lines {
    const { block, feature, parents, verdict, totals } = view;
    const path = block.kind === 'feature' ? [] : [...parents, block];
    const style = `gherkin-${styleName(block)}`;
    const title = this.exact.inline([
      { text: `${block.keyword}:`, role: `${style}-keyword` },
      { text: block.name && ` ${block.name}`, role: `${style}-content` },
    ]);
    const { sourceUrl } = this.settings;
    const linksSource = sourceUrl && (block.kind === 'feature' || block.kind === 'scenario');
    return joinBlocks([
      block.kind === 'feature' && plainLanguage(block),
      idsOf(block)
        .filter((key) => !this.settings.repeatedIds?.has(key))
        .map((key) => `.. _\`${ID_PREFIX}${key.replace(/[\\`]/g, '\\$&')}\`:`),
      block.kind !== 'examples' && [`.. _${this.label(block.kind, targetOf(feature, ...path))}:`],
      heading(title, path.length + 1),
      !!linksSource && [
        externalLink(
          _('[source]'),
          fillSourceUrl(sourceUrl, this.settings.sourcePath ?? feature.source, block.line),
        ),
      ],
      totals ? this.totals(totals) : verdict && [this.verdict(verdict)],
      this.tags(view),
      body,
    ]);
  }

  tagNotes(): Lines {
    return [];
  }

  description(prose: ProseView, owner: Block): Lines {
    const style = styleName(owner);
    const also = style === 'scenario-outline' ? '+gherkin-scenario-description' : '';
    return this.prose(prose, `gherkin-${style}-description${also}`);
  }

  comment(prose: ProseView): Lines {
    return this.prose(prose, 'gherkin-comment');
  }

  step(step: Step, view: StepView, body: Lines): Lines {
    const gap = step.spaced ? ' ' : '';
    const format = view.background ? this.settings.backgroundStepFormat : '{}';
    const url = this.settings.stepUrl(step);
    const keyword = { text: step.keyword, role: 'gherkin-step-keyword' };
    const content = step.text.split(/(<[^<>]+>)/).map((text, index) => {
      const isPlaceholder = index % 2 === 1 && view.columns?.has(text.slice(1, -1));
      return { text, role: isPlaceholder ? 'strong' : 'gherkin-step-content' };
    });
    let line = url
      ? `${this.exact.inline([keyword])}${gap || '\\ '}${externalLink(step.text, url)}`
      : this.exact.inline([keyword, { text: gap }, ...content]);
    // rST cannot nest markup, so a step inside the format's own markup has no roles.
    if (/[*`]\{\}|\{\}[*`]/.test(format)) line = escapeInline(step.keyword + gap + step.text);
    const isQuiet = view.calm && view.verdict?.status === 'passed';
    const verdict = view.verdict && !isQuiet ? ` ${this.verdict(view.verdict)}` : '';
    const formatted = format.replace('{}', () => line);
    return body.length > 0
      ? [`| ${formatted}${verdict}`, '', ...directive('container', 'gherkin-argument', {}, body)]
      : [`| ${formatted}${verdict}`];
  }

  docString({ content, mediaType }: Pick<DocString, 'content' | 'mediaType'>): Lines {
    return joinBlocks([
      !!mediaType && this.exact.paragraph(mediaType, 'gherkin-media-type'),
      plainCode(content, mediaType, this.exact),
    ]);
  }

  table(rows: readonly Row[], { header = true, verdicts }: TableView = {}): Lines {
    const results = verdicts && [
      escapeInline(_('Result')),
      ...verdicts.map((verdict) => this.verdict(verdict)),
    ];
    return plainTable(rows, header, results, this.exact);
  }

  message(text: string, status: Status, caption?: string): Lines {
    return joinBlocks([
      !!caption && [`${this.status(status)} ${this.text(caption)}`],
      !!text && this.docString({ content: text }),
    ]);
  }

  log(text: string, caption: string): Lines {
    return plainFold(caption, this.docString({ content: text }), this.exact);
  }

  video(name: string, title: string): Lines {
    return plainVideo(name, title);
  }

  run(): Lines {
    return [];
  }

  strip(cells: readonly StripCell[], caption: string): Lines {
    const icons = cells.flatMap(({ status }) => [
      { text: ' ' },
      { text: ICONS[status], role: `gherkin-${status}` },
    ]);
    return [this.exact.inline([{ text: caption }, ...icons])];
  }

  entryLinks(links: readonly EntryLink[]): Lines {
    return this.glossary.links(links);
  }

  entries(entries: readonly EntryView[]): Lines {
    return joinBlocks(entries.map((view) => this.entry(view)));
  }

  definition({ pattern, comment, path, line }: CodeView): Lines {
    const place = line === undefined ? path : `${path}:${line}`;
    const template = line === undefined ? undefined : this.settings.sourceUrl;
    const where = template ? externalLink(place, fillSourceUrl(template, path, line)) : undefined;
    const shown = where ?? this.text(place);
    const sentence = pattern
      ? _('{pattern} in {place}', { pattern: this.text(pattern, 'gherkin-pattern'), place: shown })
      : _('Defined in {place}', { place: shown });
    return joinBlocks([
      [sentence],
      !!comment && indent(this.prose({ text: comment }, 'gherkin-comment')),
    ]);
  }

  private entry({ entry, definition, wordings }: EntryView): Lines {
    const similar = entry.similar.map((title) => ({ entry: { title, type: entry.type } }));
    const body = joinBlocks([
      [
        _('{count} uses', { count: entry.useCount }) +
          (entry.unmatched ? `; ${entry.unmatched}` : ''),
      ],
      definition && this.definition(definition),
      similar.length > 0 && [`${_('Likely duplicates')}:`, '', ...this.glossary.links(similar)],
      ...wordings.map(({ text, uses }) => {
        const items = uses.map((use) => [`${this.link(use.link)} ${this.text(use.place)}`]);
        return this.glossary.wording(text, bulletList(items));
      }),
    ]);
    return this.glossary.entry(entry, body);
  }

  private label(kind: Block['kind'], target: string): string {
    return `gherkin-${shortHash(`${this.settings.runName}\n${kind}\n${target}`, 12)}`;
  }

  private verdict({ status, milliseconds, retried }: Verdict): string {
    const notes = [retried && _('retried'), duration(milliseconds)].filter(Boolean).join(', ');
    return this.exact.inline([statusSpan(status), { text: notes && ` (${notes})` }]);
  }

  private tags({ tags }: BlockView): Lines {
    const chips = tags.map((tag) => {
      const [url, meaning] = [this.settings.tagUrl(tag), this.settings.tagMeaning(tag)];
      const chip = url ? externalLink(tag, url) : this.text(tag, 'gherkin-tag-content');
      return meaning ? `${chip} ${this.text(`(${meaning})`)}` : chip;
    });
    return tags.length > 0 ? [this.text(_('Tagged:'), 'gherkin-tag-keyword'), ...chips] : [];
  }

  private prose(prose: ProseView, role: string): Lines {
    if ('text' in prose) {
      return prose.text.split('\n').map((line) => (line ? `| ${this.text(line, role)}` : ''));
    }
    // Raw rST may hold section titles, which cannot stand in a container.
    if (prose.line !== undefined || prose.rst.length === 0) return prose.rst;
    return directive('container', role.replace('+', ' '), {}, prose.rst);
  }
}
