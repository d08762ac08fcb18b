/** Inline Markdown without its nesting, which rST lacks: each run of text lists its styles. */
import type { Token } from 'markdown-it';
import type { Node } from './tree.js';

const STYLES = ['strong', 'emphasis', 'struck'] as const;
const STYLE_OF_TAG: Readonly<Record<string, Style>> = {
  strong: 'strong',
  em: 'emphasis',
  s: 'struck',
};

export type Style = (typeof STYLES)[number];

export interface TextSpan {
  readonly kind: 'text' | 'code';
  readonly text: string;
  readonly styles: readonly Style[];
}

export interface ImageSpan {
  readonly kind: 'image';
  readonly url: string;
  readonly alt: string;
  readonly row: number;
}

export interface LinkSpan {
  readonly kind: 'link';
  readonly url: string;
  readonly row: number;
  readonly spans: (TextSpan | ImageSpan)[];
}

export type Span = TextSpan | ImageSpan | LinkSpan;

export interface SourceLine {
  readonly spans: Span[];
  /** Whether Markdown's own line break comes before it. */
  readonly afterBreak: boolean;
}

export function plainSpan(text: string): TextSpan {
  return { kind: 'text', text, styles: [] };
}

export function plainText(spans: readonly Span[]): string {
  const textOf = (span: Span): string =>
    span.kind === 'link' ? plainText(span.spans) : span.kind === 'image' ? span.alt : span.text;
  return spans.map(textOf).join('');
}

/** The lines of a paragraph, heading or cell. A link stays whole, on the line where it starts. */
export function sourceLines(node: Node): SourceLine[] {
  const depths: Record<Style, number> = { strong: 0, emphasis: 0, struck: 0 };
  let spans: Span[] = [];
  const lines: SourceLine[] = [{ spans, afterBreak: false }];
  let link: LinkSpan | undefined;
  let linkDepth = 0;
  let row = node.row;

  const addText = (kind: TextSpan['kind'], text: string): void => {
    const styles = STYLES.filter((style) => depths[style] > 0);
    if (text) (link?.spans ?? spans).push({ kind, text, styles });
  };

  for (const token of node.children[0]?.token.children ?? []) {
    const style = STYLE_OF_TAG[token.tag];
    if (style) depths[style] += token.nesting;
    else if (token.type === 'link_open') {
      // An autolink may stand in a link's text; the outer link wins.
      if (linkDepth++ > 0) continue;
      link = { kind: 'link', url: String(token.attrGet('href') ?? ''), row, spans: [] };
      spans.push(link);
    } else if (token.type === 'link_close') {
      if (--linkDepth === 0) link = undefined;
    } else if (token.type === 'image') {
      const url = String(token.attrGet('src') ?? '');
      (link?.spans ?? spans).push({ kind: 'image', url, alt: altText(token), row });
    } else if (isBreak(token)) {
      row++;
      if (link) addText('text', ' ');
      else {
        spans = [];
        lines.push({ spans, afterBreak: token.type === 'hardbreak' });
      }
    } else addText(token.type === 'code_inline' ? 'code' : 'text', token.content);
  }
  return lines;
}

/** All of a node's text as one line. */
export function joinedSpans(node: Node): Span[] {
  return sourceLines(node).flatMap(({ spans }, index) =>
    index > 0 ? [plainSpan(' '), ...spans] : spans,
  );
}

/** The image that a span is, or that is all of a link's text. */
export function imageOf(span: Span): ImageSpan | undefined {
  const inner = span.kind === 'link' && span.spans.length === 1 ? span.spans[0] : span;
  return inner?.kind === 'image' ? inner : undefined;
}

function isBreak(token: Token): boolean {
  return token.type === 'softbreak' || token.type === 'hardbreak';
}

function altText(token: Token): string {
  if (isBreak(token)) return ' ';
  return token.children ? token.children.map(altText).join('') : token.content;
}
