/** What a block specifies, as lines that are free of layout and comments. */

import type { Block, Examples, Feature, Prose, Row, Step } from '../suite/feature.js';
import { nameKey } from '../suite/names.js';
import { proseFormatOf } from '../suite/prose-format.js';
import {
  CONTENT_ASPECTS,
  type ComparedBlock,
  type ContentAspect,
  type Located,
} from './changes.js';
import { wordsOf } from './pairing.js';
import { type ProseFormat, quotable, withoutComments } from './shown-prose.js';

export interface ContentLine {
  readonly text: string;
  /** What it is compared by: keywords are in English. */
  readonly key: string;
  /** Set for a table row, and for a line of a doc string. */
  readonly isData?: boolean;
  /** Set for a line that lists tags. */
  readonly isTags?: boolean;
  /** Set for a line of a description or document. */
  readonly isProse?: boolean;
}

export type Content = Readonly<Record<ContentAspect, readonly ContentLine[]>>;

/** As much of a description as counts. */
type Shown = (prose: string) => string;

/** What may be quoted of a block. */
export function contentOf({ feature, block }: Located, format: ProseFormat = 'text'): Content {
  const shown: Shown = (prose) => quotable(prose, proseFormatOf(feature, format));
  return {
    tags: tagLines(block),
    description: descriptionLines(block, feature, shown),
    steps: 'steps' in block ? stepLines(block.steps) : [],
    examples: examplesOf(block).flatMap((examples) => examplesLines(examples, feature, shown)),
  };
}

export function differingAspects(
  before: Located,
  after: Located,
  format: ProseFormat,
): ContentAspect[] {
  const keyIn = (aspect: ContentAspect, located: Located): string =>
    KEYS[aspect](located, (prose) =>
      withoutComments(prose, proseFormatOf(located.feature, format)),
    );
  return CONTENT_ASPECTS.filter((aspect) => keyIn(aspect, before) !== keyIn(aspect, after));
}

/** Texts that are equal when the aspect is. Tags and examples have no order, like scenarios. */
export const KEYS: Readonly<Record<ContentAspect, (located: Located, shown?: Shown) => string>> = {
  tags: ({ block }) => keyOf(tagLines(block)),
  description: ({ block, feature }, shown) => descriptionKey(block, feature, shown),
  steps: ({ block }) => ('steps' in block ? stepsKey(block.steps) : ''),
  examples: ({ block, feature }, shown) =>
    examplesOf(block)
      .map((examples) => examplesKey(examples, feature, shown))
      .sort()
      .join('\0'),
};

export function stepsKey(steps: readonly Step[]): string {
  return keyOf(stepLines(steps));
}

function keyOf(lines: readonly ContentLine[]): string {
  return lines
    .map(({ key }) => key)
    .join('\n')
    .normalize('NFC');
}

function examplesOf(block: ComparedBlock): readonly Examples[] {
  return 'examples' in block ? block.examples : [];
}

function tagLines({ tags }: Block): ContentLine[] {
  const names = [...new Set(tags.map(({ name }) => nameKey(name)))];
  if (names.length === 0) return [];
  return [{ text: names.join(' '), key: names.toSorted().join(' '), isTags: true }];
}

/** Where the lines of prose break is layout. */
export function proseKey(text: string): string {
  return wordsOf(nameKey(text))
    .map((word) => word.trim())
    .join(' ');
}

export function proseLines(prose: string): ContentLine[] {
  const texts = prose.split('\n').map(nameKey).filter(Boolean);
  return texts.map((text) => ({ text, key: proseKey(text), isProse: true }));
}

function descriptionKey(block: Block, feature: Feature, shown?: Shown): string {
  return nameKey(keyOf(descriptionLines(block, feature, shown)));
}

function descriptionLines(
  block: Block,
  feature: Feature,
  shown: Shown = (prose) => prose,
): ContentLine[] {
  return proseOf(block, feature).flatMap(({ text }) => proseLines(shown(text)));
}

/** A block's description and, in Markdown with Gherkin, the other prose under its heading. */
export function proseOf(block: Block, { markdown }: Feature): Prose[] {
  const parts = markdown ? [block, ...('steps' in block ? block.steps : [])] : [];
  const within = parts.flatMap(({ comments }) => comments);
  return [block.description ?? [], within, (markdown && block.commentsAfter) || []].flat();
}

function stepLines(steps: readonly Step[]): ContentLine[] {
  return steps.flatMap((step) => [
    { text: step.keyword + (step.spaced ? ' ' : '') + step.text, key: `${step.role} ${step.text}` },
    ...step.arguments.flatMap((argument) => {
      if (argument.kind === 'table') return argument.rows.map(rowLine);
      const lines = argument.content.split('\n').map((text) => dataLine(text, ` ${text}`));
      return [dataLine(`"""${argument.mediaType ?? ''}`), ...lines, dataLine('"""')];
    }),
  ]);
}

function dataLine(text: string, key = text): ContentLine {
  return { text, key, isData: true };
}

/** A row as Gherkin writes it, with no padding. */
export function rowText({ cells }: Row): string {
  // A backslash is escaped only where it would be read as an escape.
  const escaped = cells.map((cell) =>
    cell.replace(/\\(?=[\\|n\n])|\|/g, '\\$&').replaceAll('\n', '\\n'),
  );
  return `| ${escaped.join(' | ')} |`;
}

function rowLine(row: Row): ContentLine {
  return dataLine(rowText(row));
}

function examplesLines(examples: Examples, feature: Feature, shown: Shown): ContentLine[] {
  const { keyword, name, rows } = examples;
  return [
    ...tagLines(examples),
    { text: `${keyword}: ${name}`.trimEnd(), key: `Examples: ${nameKey(name)}` },
    ...descriptionLines(examples, feature, shown),
    ...rows.map(rowLine),
  ];
}

export function examplesKey(examples: Examples, feature: Feature, shown?: Shown): string {
  const [header, ...body] = examples.rows.map((row) => rowText(row).normalize('NFC'));
  const about = [keyOf(tagLines(examples)), nameKey(examples.name)];
  return [...about, descriptionKey(examples, feature, shown), header, ...body.sort()].join('\n');
}
