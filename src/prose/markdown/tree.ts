/** markdown-it's flat list of block tokens, as a tree that knows the source file's lines. */
import type { Env, Token } from 'markdown-it';
import { markdown } from './syntax.js';

export interface Node {
  /** markdown-it's name for it, without `_open`. */
  readonly type: string;
  readonly token: Token;
  /** Counted from 0 in the Markdown text. */
  readonly row: number;
  readonly children: Node[];
}

const MAX_BOX_DEPTH = 8;

export function parseTree(text: string, env: Env = {}, firstRow = 0, boxDepth = 0): Node[] {
  const roots: Node[] = [];
  const open: Node[] = [];
  for (const token of markdown.parse(text, env)) {
    if (token.nesting < 0) {
      open.pop();
      continue;
    }
    const parent = open.at(-1);
    const row = token.map ? firstRow + token.map[0] : (parent?.row ?? firstRow);
    const isBox = token.type === 'box';
    const tooDeep = isBox && boxDepth >= MAX_BOX_DEPTH;
    const type = tooDeep ? 'code_block' : token.type.replace(/_open$/, '');
    const children = isBox && !tooDeep ? parseTree(token.content, env, row, boxDepth + 1) : [];
    const node: Node = { type, token, row, children };
    (parent?.children ?? roots).push(node);
    if (token.nesting > 0) open.push(node);
  }
  return roots;
}

/** The nodes and all that they hold, in the order of the text. */
export function* descendants(nodes: readonly Node[]): Generator<Node> {
  for (const node of nodes) {
    yield node;
    yield* descendants(node.children);
  }
}
