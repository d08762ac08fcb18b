/** The page "What changed", its parts, and the marks that lead to them. */

import type { Markup } from '../markup/markup.js';
import { PlainText, type Span } from '../markup/plain-text.js';
import { bulletList, directive, heading, joinBlocks, type Lines } from '../markup/rst/blocks.js';
import { escapeInline } from '../markup/rst/inline.js';
import type { Block, Feature } from '../suite/feature.js';
import { labelOf, targetOf } from '../suite/names.js';
import { shortHash } from '../suite/page-names.js';
import { groupBy } from '../support/collections.js';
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

/** About how many lines a reader sees on one page. */
const PAGE_LINES = 2000;
/** An entry's headline, remark and table head. */
const ENTRY_LINES = 3;

export interface ChangesStyle {
  readonly tocName: string;
  readonly docProject?: string;
  readonly integrateBackground: boolean;
}

export interface WrittenChanges {
  /** What the contents list. */
  readonly names: string[];
  /** The line that opens a new or changed block on its feature's page, and links to its entry. */
  readonly markOf: (block: Block) => Lines;
}

type Entry = { readonly runs: readonly Run<ContentLine>[] } & (
  | { readonly feature: Feature; readonly change: Change }
  | { readonly feature?: undefined; readonly change: DocumentChange }
);

/** Changes that are too many for one page go to numbered parts, which that page lists. */
export function writeChanges(
  comparison: Comparison,
  style: ChangesStyle,
  addPage: (ending: string, write: (markup: Markup) => Lines) => string[],
): WrittenChanges {
  const labels = new Map<Change, string>();
  const pageIn = (markup: Markup): ChangesPage =>
    new ChangesPage(comparison, markup, style, labels);
  const parts = inParts(entriesOf(comparison));
  const isSplit = parts.length > 1;
  const partNames = (isSplit ? parts : []).flatMap((entries, at) =>
    addPage(`changes-${at + 1}`, (markup) => pageIn(markup).part(at + 1, entries)),
  );
  const names = addPage('changes', (markup) =>
    pageIn(markup).opening(isSplit ? [] : parts.flat(), partNames),
  );
  return { names, markOf: changeMarks(comparison, labels) };
}

function entriesOf(comparison: Comparison): Entry[] {
  const ofFeatures = [...byFeature(comparison)].flatMap(([feature, changes]) =>
    changes.map((change) => {
      const runs = showsLines(change, changes) ? alignedLines(change, comparison.descriptions) : [];
      return { feature, change, runs };
    }),
  );
  const ofDocuments = comparison.documents.map((change) => ({
    change,
    runs: alignedDocument(change),
  }));
  return [...ofFeatures, ...ofDocuments];
}

function inParts(entries: readonly Entry[]): Entry[][] {
  const parts: Entry[][] = [];
  let room = 0;
  for (const entry of entries) {
    const lines = entry.runs.reduce(
      (sum, { before, after }) => sum + before.length + after.length,
      ENTRY_LINES + (entry.feature ? entry.change.affects.length : 0),
    );
    if (lines > room) {
      parts.push([]);
      room = PAGE_LINES;
    }
    parts.at(-1)?.push(entry);
    room -= lines;
  }
  return parts;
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
  /** Old steps are no objects of the domain, so both kinds of output show them in stock rST. */
  private readonly exact = new PlainText();

  constructor(
    private readonly comparison: Comparison,
    private readonly markup: Markup,
    private readonly style: ChangesStyle,
    private readonly labels: Map<Change, string>,
  ) {}

  opening(entries: readonly Entry[], partNames: readonly string[]): Lines {
    const { comparison } = this;
    const { since, commit } = comparison;
    const version =
      commit && !commit.startsWith(since.slice(0, 10))
        ? _('{since} (commit {commit})', { since, commit })
        : since;
    const warnings = caveats(comparison, 'source').map((sentence) => [this.text(sentence)]);
    return this.exact.wrap(
      joinBlocks([
        heading(_('What changed'), 1),
        [this.text(_('This page compares the features with those of {version}.', { version }))],
        warnings.length > 0 && directive('warning', '', {}, joinBlocks(warnings)),
        bulletList(summary(comparison).map((sentence) => [this.text(sentence)])),
        partNames.length > 0 && directive('toctree', '', { maxdepth: 2 }, partNames),
        ...this.sections(entries),
      ]),
    );
  }

  part(number: number, entries: readonly Entry[]): Lines {
    const title = heading(`${_('What changed')} (${number})`, 1);
    return this.exact.wrap(joinBlocks([title, ...this.sections(entries)]));
  }

  private sections(entries: readonly Entry[]): Lines[] {
    return [...groupBy(entries, ({ feature }) => feature)].flatMap(([feature, own]) => [
      ...(feature ? [heading(this.text(labelOf(feature)), 2), [this.text(feature.source)]] : []),
      ...own.map((entry) =>
        entry.feature
          ? this.labelled(entry.change, this.change(entry.change, entry.runs))
          : this.document(entry.change, entry.runs),
      ),
    ]);
  }

  /** Labels are project-wide, so the entry's text tells it from its namesake in another suite. */
  private labelled(change: Change, entry: Lines): Lines {
    const { since } = this.comparison;
    const { feature, rule, block } = latest(change);
    const { tocName, docProject } = this.style;
    const parts = [tocName, docProject, since, targetOf(feature, rule, block), ...entry];
    const label = `gherkin-change-${shortHash(parts.join('\n'), 12)}`;
    this.labels.set(change, label);
    return joinBlocks([[`.. _${label}:`], entry]);
  }

  private document(change: DocumentChange, runs: readonly Run<ContentLine>[]): Lines {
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
