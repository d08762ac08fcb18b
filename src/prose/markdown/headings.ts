import type { Lines } from '../../markup/rst/blocks.js';
import { clipped, escapeLine, oneLine } from '../../markup/rst/inline.js';
import { inlineLines, inlinePieces } from './inline.js';
import { joinPieces } from './pieces.js';
import type { Scope } from './scope.js';
import { imageOf, joinedSpans, plainSpan, plainText, type Span } from './spans.js';
import type { Node } from './tree.js';

export interface Heading {
  /** From 1 to 6. */
  readonly level: number;
  readonly text: string;
  /** One line of inline rST; empty for a heading with no words. */
  readonly rst: string;
  /** What belongs in no table of contents: the heading's images, and the whole of a long text. */
  readonly below: Lines;
}

export function headingText(node: Node): string {
  return clipped(plainText(joinedSpans(node).filter((span) => !imageOf(span))));
}

export function readHeading(node: Node, scope: Scope): Heading {
  const level = Number(node.token.tag.slice(1));
  const text = headingText(node);
  const spans = joinedSpans(node);
  const words = spans.filter((span) => !imageOf(span)).map(withPlainLabel);
  const images = spans.filter(imageOf).flatMap((span) => [plainSpan(' '), span]);
  // A page's title comes before any role can be defined, so headings use none.
  const lines = text ? joinPieces(inlinePieces(words, scope)) : [];
  const below = inlineLines(images, scope);
  if (lines.length > 1) return { level, text, rst: escapeLine(text), below: [...lines, ...below] };
  return { level, text, rst: lines[0] ?? '', below };
}

function withPlainLabel(span: Span): Span {
  if (span.kind !== 'link') return span;
  return { ...span, spans: [plainSpan(oneLine(plainText(span.spans)))] };
}
