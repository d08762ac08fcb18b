/** markdown-it's flat list of block tokens, as a tree that knows the source file's lines. */
import type { Env, Token } from 'markdown-it';
import { dedent } from '../../support/text.js';
import { markdown } from './syntax.js';

export interface Node {
  /** markdown-it's name for it, without `_open`. */
  readonly type: string;
  readonly token: Token;
  /** Counted from 0 in the Markdown text. */
  readonly row: number;
  readonly children: Node[];
  /** Of an entry in a glossary, whose children are its definition. */
  readonly terms?: readonly string[];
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
    const entries = boxDepth < MAX_BOX_DEPTH ? glossaryEntries(token, env, row, boxDepth + 1) : [];
    const node: Node =
      entries.length > 0
        ? { type: 'glossary', token, row, children: entries }
        : { type, token, row, children };
    (parent?.children ?? roots).push(node);
    if (token.nesting > 0) open.push(node);
  }
  return roots;
}

/** MyST's glossary: each term on a line of its own, and a definition indented below its terms. */
function glossaryEntries(token: Token, env: Env, row: number, depth: number): Node[] {
  // What starts with an indented line has no term for it, and stays code.
  if (token.info.trim() !== '{glossary}' || /^\n*[ \t]+\S/.test(token.content)) return [];
  // The order is the writer's, so that option is passed over.
  const content = token.content.replace(/^:sorted:$/m, '');
  let next = row + 1;
  return content.split(/(?<=^|\n(?:[ \t].*)?\n)(?=\S)/).flatMap((entry) => {
    const lines = entry.replace(/\n$/, '').split('\n');
    const terms = lines.filter((line) => /^\S/.test(line));
    const definition = dedent(lines.slice(terms.length)).join('\n');
    const start = next;
    next += lines.length;
    const children = parseTree(definition, env, start + terms.length, depth);
    return terms.length > 0 ? { type: 'entry', token, row: start, children, terms } : [];
  });
}

/** The nodes and all that they hold, in the order of the text. */
export function* descendants(nodes: readonly Node[]): Generator<Node> {
  for (const node of nodes) {
    yield node;
    yield* descendants(node.children);
  }
}
