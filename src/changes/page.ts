/** The page "What changed", and the marks that lead to it. */

import type { Markup } from '../markup/markup.js';
import { PlainText, type Span } from '../markup/plain-text.js';
import { bulletList, directive, heading, joinBlocks, type Lines } from '../markup/rst/blocks.js';
import { escapeInline } from '../markup/rst/inline.js';
import type { Block } from '../suite/feature.js';
import { labelOf, targetOf } from '../suite/names.js';
import { shortHash } from '../suite/page-names.js';
import { _ } from '../support/words.js';
import { alignedDocument, alignedLines, contrasted, type Run } from './align.js';
import {
  altersContent,
  type Change,
  type Comparison,
  type DocumentChange,
  type Located,
  latest,
  latestDocument,
} from './changes.js';
import type { ContentLine } from './content.js';
import {
  byFeature,
  caveats,
  documentRemarks,
  headline,
  remarks,
  showsLines,
  summary,
  unquoted,
} from './wording.js';

export interface ChangesStyle {
  readonly tocName: string;
  readonly docProject?: string;
  readonly integrateBackground: boolean;
}

export interface WrittenChanges {
  readonly lines: Lines;
  /** The line that opens a new or changed block on its feature's page, and links to its entry. */
  readonly markOf: (block: Block) => Lines;
}

export function changesPage(
  comparison: Comparison,
  markup: Markup,
  style: ChangesStyle,
): WrittenChanges {
  const page = new ChangesPage(markup, style);
  const lines = page.lines(comparison);
  return { lines, markOf: changeMarks(comparison, page.labels) };
}

function changeMarks(
  { changes, since }: Comparison,
  labels: ReadonlyMap<Change, string>,
): (block: Block) => Lines {
  const marks = new Map<Block, [type: string, words: string, entry: Change]>();
  for (const change of changes) {
    for (const { block } of change.affects) {
      marks.set(block, ['changed', _('Background changed since {since}', { since }), change]);
    }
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
    marks.set(block, [type, words[type], change]);
  }
  return (block) => {
    const mark = marks.get(block);
    if (!mark) return [];
    const [type, words, entry] = mark;
    const link = `:ref:\`${escapeInline(words)} <${labels.get(entry)}>\``;
    return directive('container', `gherkin-change-mark gherkin-change-${type}`, {}, [link]);
  };
}

class ChangesPage {
  readonly labels = new Map<Change, string>();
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
      ...changes.map((change) =>
        this.labelled(
          change,
          since,
          this.change(
            change,
            showsLines(change, changes) ? alignedLines(change, comparison.descriptions) : [],
          ),
        ),
      ),
    ]);
    return this.exact.wrap(
      joinBlocks([
        heading(_('What changed'), 1),
        [this.text(_('This page compares the features with those of {version}.', { version }))],
        warnings.length > 0 && directive('warning', '', {}, joinBlocks(warnings)),
        bulletList(summary(comparison).map((sentence) => [this.text(sentence)])),
        ...sections,
        ...comparison.documents.map((change) => this.document(change)),
      ]),
    );
  }

  /** Labels are project-wide, so the entry's text tells it from its namesake in another suite. */
  private labelled(change: Change, since: string, entry: Lines): Lines {
    const { feature, rule, block } = latest(change);
    const { tocName, docProject } = this.style;
    const parts = [tocName, docProject, since, targetOf(feature, rule, block), ...entry];
    const label = `gherkin-change-${shortHash(parts.join('\n'), 12)}`;
    this.labels.set(change, label);
    return joinBlocks([[`.. _${label}:`], entry]);
  }

  private document(change: DocumentChange): Lines {
    const runs = alignedDocument(change);
    const sentences = [...documentRemarks(change, 'source'), ...unquoted(change, runs.length > 0)];
    const remarks = sentences.map((sentence) => this.text(sentence));
    const entry = [[`**${headline(change)}**`], remarks, this.table(runs)];
    const title = heading(this.text(latestDocument(change).source), 2);
    return joinBlocks([title, bulletList([joinBlocks(entry)])]);
  }

  private change(change: Change, runs: readonly Run<ContentLine>[]): Lines {
    const { block } = latest(change);
    const name = change.after ? this.link(change.after) : this.text(labelOf(block));
    const sentences = [
      ...remarks(change, 'source'),
      ...unquoted(change, runs.length > 0),
      ...(change.altersHiddenTags ? [_('Its tags changed.')] : []),
    ];
    const title = `**${headline(change)}:** ${name}`;
    const details = joinBlocks([
      sentences.map((sentence) => this.text(sentence)),
      bulletList(change.affects.map((scenario) => [this.link(scenario)])),
      this.table(runs),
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
    const rows = runs.map((run) =>
      run.isSame
        ? [run.before, run.after].map((lines) =>
            lines.map((line) => this.line(line, [{ text: line.text }])),
          )
        : this.differing(run),
    );
    const options = { 'header-rows': 1, widths: '1 1', class: 'gherkin-changes' };
    const cells = [[[_('Before')], [_('After')]], ...rows];
    return directive('list-table', '', options, bulletList(cells.map(bulletList)));
  }

  /** A sign opens each line, so that no meaning rests on colour. Words that differ are bold. */
  private differing(run: Run<ContentLine>): Lines[] {
    const wordsOf = contrasted(run);
    const side = (lines: readonly ContentLine[], sign: Span): Lines =>
      lines.map((line) => {
        const spans = wordsOf(line).map(({ text, differs }) => ({
          text,
          role: differs ? 'strong' : undefined,
        }));
        return this.line(line, spans, sign);
      });
    return [
      side(run.before, { text: '− ', role: 'gherkin-old-line' }),
      side(run.after, { text: '+ ', role: 'gherkin-new-line' }),
    ];
  }

  private line({ isData }: ContentLine, spans: readonly Span[], sign: Span = { text: '' }): string {
    const margin = { text: isData ? '\u2003' : '' };
    return `| ${this.exact.inline([sign, margin, ...spans])}`.trimEnd();
  }

  private text(text: string): string {
    return this.exact.inline([{ text }]);
  }
}
