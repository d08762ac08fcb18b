/** The page "What changed", and the marks that lead to it. */

import type { Markup } from '../markup/markup.js';
import { PlainText, type Span } from '../markup/plain-text.js';
import { bulletList, directive, heading, joinBlocks, type Lines } from '../markup/rst/blocks.js';
import { escapeInline } from '../markup/rst/inline.js';
import type { Block } from '../suite/feature.js';
import { labelOf, targetOf } from '../suite/names.js';
import { _ } from '../support/words.js';
import { align, alignedLines, type Run } from './align.js';
import { altersContent, type Change, type Comparison, type Located, latest } from './changes.js';
import type { ContentLine } from './content.js';
import { byFeature, caveats, headline, remarks, showsLines, summary } from './wording.js';

export interface ChangesStyle {
  readonly integrateBackground: boolean;
  readonly featureTags: boolean;
  readonly scenarioTags: boolean;
}

export function changesPage(comparison: Comparison, markup: Markup, style: ChangesStyle): Lines {
  return new ChangesPage(markup, style).lines(comparison);
}

/** Gives the line that opens a new or changed block on its feature's page. */
export function changeMarks({ changes, since }: Comparison, page: string): (block: Block) => Lines {
  const marks = new Map<Block, [type: string, words: string]>();
  for (const { block } of changes.flatMap(({ affects }) => affects)) {
    marks.set(block, ['changed', _('Background changed since {since}', { since })]);
  }
  for (const change of changes) {
    const block = change.after?.block;
    if (!block || (marks.has(block) && !altersContent(change))) continue;
    const type = altersContent(change) ? 'changed' : change.type;
    const words = {
      added: _('New since {since}', { since }),
      removed: _('Removed since {since}', { since }),
      renamed: _('Renamed since {since}', { since }),
      moved: _('Moved since {since}', { since }),
      changed: _('Changed since {since}', { since }),
    };
    marks.set(block, [type, words[type]]);
  }
  return (block) => {
    const [type, words] = marks.get(block) ?? [];
    if (!words) return [];
    const link = `:doc:\`${escapeInline(words)} <${escapeInline(page)}>\``;
    return directive('container', `gherkin-change-mark gherkin-change-${type}`, {}, [link]);
  };
}

class ChangesPage {
  /** Old steps are no objects of the domain, so both kinds of output show them in stock rST. */
  private readonly exact = new PlainText();

  constructor(
    private readonly markup: Markup,
    private readonly style: ChangesStyle,
  ) {}

  lines(comparison: Comparison): Lines {
    const { since, commit } = comparison;
    const version =
      commit && !commit.startsWith(since.slice(0, 10))
        ? _('{since} (commit {commit})', { since, commit })
        : since;
    const warnings = caveats(comparison, 'source').map((sentence) => [this.text(sentence)]);
    const sections = [...byFeature(comparison)].flatMap(([feature, changes]) => [
      heading(this.text(labelOf(feature)), 2),
      [this.text(feature.source)],
      ...changes.map((change) => this.change(change, showsLines(change, changes))),
    ]);
    return this.exact.wrap(
      joinBlocks([
        heading(_('What changed'), 1),
        [this.text(_('This page compares the features with those of {version}.', { version }))],
        warnings.length > 0 && directive('warning', '', {}, joinBlocks(warnings)),
        bulletList(summary(comparison).map((sentence) => [this.text(sentence)])),
        ...sections,
      ]),
    );
  }

  private change(change: Change, withLines: boolean): Lines {
    const { block } = latest(change);
    const name = change.after ? this.link(change.after) : this.text(labelOf(block));
    const showsTags = this.style['steps' in block ? 'scenarioTags' : 'featureTags'];
    const runs = withLines ? alignedLines(change) : [];
    const hidesTags =
      (!showsTags && runs.some((run) => !run.isSame && hasTags(run))) ||
      (!this.style.featureTags && change.aspects.includes('inherited-tags'));
    const sentences = [
      ...remarks(change, 'source', this.style.featureTags),
      ...(hidesTags && change.before && change.after ? [_('Its tags changed.')] : []),
    ];
    const title = `**${headline(change)}:** ${name}`;
    const details = joinBlocks([
      sentences.map((sentence) => this.text(sentence)),
      bulletList(change.affects.map((scenario) => [this.link(scenario)])),
      this.table(showsTags ? runs : runs.map(withoutTags)),
    ]);
    return bulletList([joinBlocks([[title], details])]);
  }

  private link({ feature, rule, block }: Located): string {
    const title = labelOf(block);
    const isIntegrated = block.kind === 'background' && this.style.integrateBackground;
    if (isIntegrated) return this.text(title);
    const target = block.kind === 'feature' ? targetOf(feature) : targetOf(feature, rule, block);
    return this.markup.link({ kind: block.kind, target, title });
  }

  private table(all: readonly Run<ContentLine>[]): Lines {
    const runs = all.filter(({ before, after }) => before.length + after.length > 0);
    if (runs.every(({ isSame }) => isSame)) return [];
    const rows = runs.map(({ isSame, before, after }) =>
      isSame
        ? [before, after].map((lines) =>
            lines.map((line) => this.line(line, [{ text: line.text }])),
          )
        : [this.differing(before, after, 'old'), this.differing(after, before, 'new')],
    );
    const options = { 'header-rows': 1, widths: '1 1', class: 'gherkin-changes' };
    const cells = [[[_('Before')], [_('After')]], ...rows];
    return directive('list-table', '', options, bulletList(cells.map(bulletList)));
  }

  /** A sign opens each line, so that no meaning rests on colour. Words that differ are bold. */
  private differing(
    lines: readonly ContentLine[],
    others: readonly ContentLine[],
    side: 'old' | 'new',
  ): Lines {
    const sign = { text: side === 'old' ? '− ' : '+ ', role: `gherkin-${side}-line` };
    return lines.map((line, index) => {
      const other = others[index]?.text;
      return this.line(
        line,
        other === undefined ? [{ text: line.text }] : contrasted(line.text, other),
        sign,
      );
    });
  }

  private line({ isData }: ContentLine, spans: readonly Span[], sign: Span = { text: '' }): string {
    const margin = { text: isData ? '\u2003' : '' };
    return `| ${this.exact.inline([sign, margin, ...spans])}`.trimEnd();
  }

  private text(text: string): string {
    return this.exact.inline([{ text }]);
  }
}

function contrasted(text: string, other: string): Span[] {
  const words = (line: string): string[] => line.match(/\s*\S+|\s+/g) ?? [];
  return align(words(text), words(other), (word) => word).map(({ isSame, before }) => ({
    text: before.join(''),
    role: isSame ? undefined : 'strong',
  }));
}

function hasTags({ before, after }: Run<ContentLine>): boolean {
  return [...before, ...after].some(({ isTags }) => isTags);
}

function withoutTags({ isSame, before, after }: Run<ContentLine>): Run<ContentLine> {
  const untagged = (lines: ContentLine[]): ContentLine[] => lines.filter(({ isTags }) => !isTags);
  return { isSame, before: untagged(before), after: untagged(after) };
}
