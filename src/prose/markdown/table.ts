import { bulletList, directive, indent, type Lines } from '../../markup/rst/blocks.js';
import type { Attributes } from './attributes.js';
import { inlineLines } from './inline.js';
import type { Scope } from './scope.js';
import { joinedSpans } from './spans.js';
import type { Node } from './tree.js';

export function table(node: Node, { width, align }: Attributes, scope: Scope): Lines {
  const rows = node.children.flatMap((part) => part.children);
  const body = rows.flatMap((row) => {
    const [first, ...rest] = bulletList(row.children.map((each) => cell(each, scope)));
    return [`* ${first}`, ...indent(rest, '  ')];
  });
  // docutils refuses a table that is all header.
  const headerRows = rows.length > 1 ? 1 : undefined;
  const options = { 'header-rows': headerRows, width, align, class: 'gherkin-prose-table' };
  return directive('list-table', '', options, body);
}

function cell(node: Node, scope: Scope): Lines {
  const lines = inlineLines(joinedSpans(node), scope);
  const align = /center|right/.exec(String(node.token.attrGet('style')))?.[0];
  if (!align || lines.length === 0) return lines;
  return directive('rst-class', `gherkin-align-${align}`, {}, lines);
}
