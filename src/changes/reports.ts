/** Changes in words, for a terminal and for a pull request. */

import { indent, joinBlocks, type Lines } from '../markup/rst/blocks.js';
import { oneLine } from '../markup/rst/inline.js';
import { labelOf } from '../suite/names.js';
import { alignedDocument, alignedLines, type Run } from './align.js';
import {
  type Change,
  type Comparison,
  type DocumentChange,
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

interface Details {
  readonly sentences: string[];
  readonly lines: string[];
}

export function textReport(comparison: Comparison): string {
  const below = ({ sentences, lines }: Details): Lines =>
    indent([...sentences.map(oneLine), ...lines], '    ');
  const files = [...byFeature(comparison)].map(([feature, changes]) => [
    oneLine(feature.path),
    ...changes.flatMap((change) => [
      oneLine(`  ${headline(change)}: ${labelOf(latest(change).block)}`),
      ...below(ofBlock(change, changes, comparison)),
    ]),
  ]);
  const documents = comparison.documents.map((change) => [
    oneLine(latestDocument(change).path),
    `  ${headline(change)}`,
    ...below(ofDocument(change)),
  ]);
  const closing = [...caveats(comparison, 'path').map(oneLine), ...summary(comparison)];
  return joinBlocks([...files, ...documents, closing]).join('\n');
}

export function markdownReport(comparison: Comparison): string {
  const below = ({ sentences, lines }: Details): Lines[] => [
    sentences.map(markdownText),
    fenced(lines),
  ];
  const files = [...byFeature(comparison)].flatMap(([feature, changes]) => [
    [`### ${markdownText(labelOf(feature))} (${markdownText(feature.path)})`],
    ...changes.flatMap((change) => [
      [`**${headline(change)}:** ${markdownText(labelOf(latest(change).block))}`],
      ...below(ofBlock(change, changes, comparison)),
    ]),
  ]);
  const documents = comparison.documents.flatMap((change) => [
    [`### ${markdownText(latestDocument(change).path)}`],
    [`**${headline(change)}**`],
    ...below(ofDocument(change)),
  ]);
  return joinBlocks([
    [`## What changed since ${markdownText(comparison.since)}`],
    ...caveats(comparison, 'path').map((sentence) => [`> **Warning:** ${markdownText(sentence)}`]),
    summary(comparison).map((sentence) => `- ${sentence}`),
    ...files,
    ...documents,
  ]).join('\n');
}

function ofBlock(
  change: Change,
  siblings: readonly Change[],
  { descriptions }: Comparison,
): Details {
  const lines = showsLines(change, siblings) ? signedLines(alignedLines(change, descriptions)) : [];
  return { sentences: [...remarks(change, 'path'), ...unquoted(change, lines.length > 0)], lines };
}

function ofDocument(change: DocumentChange): Details {
  const lines = signedLines(alignedDocument(change));
  return {
    sentences: [...documentRemarks(change, 'path'), ...unquoted(change, lines.length > 0)],
    lines,
  };
}

function signedLines(runs: readonly Run<ContentLine>[]): string[] {
  const signed = (sign: string, lines: readonly ContentLine[]): string[] =>
    lines.map(({ text, isData }) => `${sign} ${isData ? '  ' : ''}${text}`);
  return runs.flatMap((run) =>
    run.isSame ? signed(' ', run.after) : [...signed('-', run.before), ...signed('+', run.after)],
  );
}

// What a forge would turn into a mention, a link, a reference to an issue or an emoji. A full stop
// after it belongs to the sentence.
const FORGE_WORD =
  /((?<![^\s“”])[^\s“”]*?(?:@\w|(?:[#!]|[Gg][Hh]-)\d|:\/\/|www\.|:[\w+-]+:)[^\s“”]*?(?=\.?(?:[\s“”]|$)))/;

/** No backslash stops a forge from acting on a word such as `@admin`, but a code span does. */
function markdownText(text: string): string {
  return oneLine(text)
    .split(FORGE_WORD)
    .map((part, index) => {
      if (index % 2 === 0) return part.replace(/[\\`*_[\]<>&~|$#]/g, '\\$&');
      const ticks = backticksAround([part], 1);
      return part.includes('`') ? `${ticks} ${part} ${ticks}` : ticks + part + ticks;
    })
    .join('');
}

function fenced(lines: Lines): Lines {
  const fence = backticksAround(lines, 3);
  return lines.length > 0 ? [`${fence}diff`, ...lines, fence] : [];
}

function backticksAround(lines: Lines, least: number): string {
  const runs = lines.flatMap((line) => line.match(/`+/g) ?? []);
  return '`'.repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), least));
}
