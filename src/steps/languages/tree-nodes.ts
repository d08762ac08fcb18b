/** Questions that every reader asks of a tree-sitter node. */
import type { Node as TreeNode } from 'web-tree-sitter';
import type { Position } from '../../support/diagnostic.js';

export function positionOf({ startPosition }: TreeNode): Position {
  return { line: startPosition.row + 1, column: startPosition.column + 1 };
}

/** The code of a node on one line, to show in place of its value. */
export function excerptOf({ text }: TreeNode): string {
  return text.replace(/\s*\n\s*/g, ' ');
}

/** The named children of one type, or all of them but comments. */
export function childrenOf(node: TreeNode | null | undefined, type?: string): TreeNode[] {
  return (node?.namedChildren ?? []).filter((child) =>
    type ? child.type === type : !child.type.endsWith('comment'),
  );
}

export function fieldOf(node: TreeNode | null | undefined, name: string): TreeNode | undefined {
  return node?.childForFieldName(name) ?? undefined;
}

/** The arguments of a call. */
export function argumentsOf(call: TreeNode | undefined): TreeNode[] {
  return childrenOf(fieldOf(call, 'arguments'));
}

export function isWithin(node: TreeNode, { tree, startIndex, endIndex }: TreeNode): boolean {
  return node.tree === tree && startIndex <= node.startIndex && node.endIndex <= endIndex;
}

/** Outermost first. */
export function ancestorsOf(node: TreeNode): TreeNode[] {
  const ancestors: TreeNode[] = [];
  for (let at = node.tree.rootNode; at.id !== node.id; ) {
    ancestors.push(at);
    at = at.childWithDescendant(node) ?? node;
  }
  return ancestors;
}

/** The comments that stand on their own lines straight above a node, first to last. */
export function commentsAbove(node: TreeNode, text: string): string[] {
  const comments: string[] = [];
  for (let start = node.startIndex; ; ) {
    let end = start;
    while (end > 0 && /\s/.test(text.charAt(end - 1))) end--;
    const above = end > 0 ? node.tree.rootNode.descendantForIndex(end - 1, end) : null;
    const isAdjacent = text.slice(end, start).split('\n').length <= 2;
    if (!isAdjacent || !above?.type.endsWith('comment')) return comments;
    start = above.startIndex;
    if (text.slice(start - above.startPosition.column, start).trim()) return comments;
    comments.unshift(above.text);
  }
}
