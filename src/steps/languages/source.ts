import type { parser } from '@lezer/python';
import type { Position } from '../../support/diagnostic.js';
import { HOLE, type StepDefinition } from '../definitions.js';

type Parser = typeof parser;
export type SyntaxNode = ReturnType<Parser['parse']>['topNode'];

const PUNCTUATION = /^(?:[()[\]{},]|\w*Comment)$/;

/** A file of step code and its syntax tree. */
export class Source {
  readonly top: SyntaxNode;
  private readonly lineStarts = [0];

  constructor(
    readonly path: string,
    readonly text: string,
    language: { parse(text: string): ReturnType<Parser['parse']> },
  ) {
    this.top = language.parse(text).topNode;
    for (const { index } of text.matchAll(/\n/g)) this.lineStarts.push(index + 1);
  }

  textOf(node: SyntaxNode | null | undefined): string {
    return node ? this.text.slice(node.from, node.to) : '';
  }

  /** The code of a node on one line, to show in place of its value. */
  excerptOf(node: SyntaxNode): string {
    return this.textOf(node).replace(/\s*\n\s*/g, ' ');
  }

  positionOf(offset: number): Position {
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((this.lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - (this.lineStarts[low] ?? 0) + 1 };
  }

  /** The nodes with one of `names`, in the order of the file. */
  *find(...names: readonly string[]): Generator<SyntaxNode> {
    const cursor = this.top.cursor();
    while (cursor.next()) if (names.includes(cursor.name)) yield cursor.node;
  }

  /** The comments that stand on their own lines straight above `offset`, first to last. */
  commentsAbove(offset: number): string[] {
    const comments: string[] = [];
    for (let start = offset; ; ) {
      let end = start;
      while (end > 0 && /\s/.test(this.text.charAt(end - 1))) end--;
      const node = this.top.resolveInner(end, -1);
      const adjacent = this.text.slice(end, start).split('\n').length <= 2;
      if (!adjacent || !node.name.endsWith('Comment')) return comments;
      const lineStart = node.from - this.positionOf(node.from).column + 1;
      if (this.text.slice(lineStart, node.from).trim()) return comments;
      comments.unshift(this.textOf(node));
      start = node.from;
    }
  }

  /** Lines that look like definitions but were lost to a syntax error, as unknown definitions. */
  lostDefinitions(look: RegExp, runner: string, found: readonly Position[]): StepDefinition[] {
    if (this.find('⚠').next().done) return [];
    const lines = new Set(found.map(({ line }) => line));
    return [...this.text.matchAll(look)].flatMap(({ 0: text, index }) => {
      const offset = index + text.search(/\S/);
      const position = this.positionOf(offset);
      const inText = /String|Comment/.test(this.top.resolveInner(offset, 1).name);
      if (inText || lines.has(position.line)) return [];
      return this.opaqueDefinition(
        offset,
        runner,
        text.trim(),
        'the code around it could not be parsed',
      );
    });
  }

  /** Stands for code that may define any step. */
  opaqueDefinition(
    offset: number,
    runner: string,
    pattern: string,
    unknown: string,
  ): StepDefinition {
    const readings = [{ syntax: 'text', source: HOLE }] as const;
    return { ...this.positionOf(offset), runner, path: this.path, pattern, readings, unknown };
  }
}

/** A node's children, without brackets, commas and comments. */
export function partsOf(node: SyntaxNode | null | undefined): SyntaxNode[] {
  const parts: SyntaxNode[] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) {
    if (!PUNCTUATION.test(child.name)) parts.push(child);
  }
  return parts;
}
