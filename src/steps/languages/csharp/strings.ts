/** The value of a C# expression that makes a string. */
import { HOLE } from '../../definitions.js';
import type { Concatenation } from '../constants.js';
import { LONGEST_CHAIN } from '../evaluate.js';
import { unescaped } from '../java-escapes.js';
import { childrenOf } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';

export function valueIn(node: TreeNode | null | undefined, depth = 0): Concatenation {
  if (!node || node.hasError || depth > LONGEST_CHAIN) return [HOLE];
  const parts = childrenOf(node);
  const joined = (): Concatenation => parts.flatMap((part) => valueIn(part, depth + 1));
  switch (node.type) {
    case 'string_literal':
    case 'verbatim_string_literal':
    case 'raw_string_literal':
    case 'interpolated_string_expression':
      return literal(node.text);
    case 'identifier':
    case 'member_access_expression':
      return [{ name: node.text.replace(/\s|^global::/g, '') }];
    case 'parenthesized_expression':
      return joined();
    case 'binary_expression':
      return node.childForFieldName('operator')?.text === '+' ? joined() : [HOLE];
    case 'invocation_expression':
      return [/^nameof\s*\((?:[\w.]*\.)?@?([\p{L}\d_]+)\)$/u.exec(node.text)?.[1] ?? HOLE];
    default:
      return [HOLE];
  }
}

function literal(code: string): Concatenation {
  const [, prefix = '', quotes = ''] = /^([$@]*)("+)/.exec(code) ?? [];
  const dollars = prefix.replace('@', '').length;
  if (quotes.length >= 3 && !prefix.includes('@')) {
    const text = rawText(code.slice(prefix.length + quotes.length, -quotes.length));
    const hole = new RegExp(`\\{{${dollars}}([^{}]*)\\}{${dollars}}`);
    return dollars > 0
      ? text.split(hole).map((part, n) => (n % 2 ? inserted(part) : part))
      : [text];
  }
  const body = code.slice(prefix.length + 1, -1);
  const plain = (text: string): string =>
    prefix.includes('@') ? text.replaceAll('""', '"') : unescaped(text);
  if (dollars === 0) return [plain(body)];
  return Array.from(body.matchAll(/\{\{|\}\}|\{([^{}]*)\}|[^{}]+/g), ([part, inner]) => {
    if (inner !== undefined) return inserted(inner);
    return /^[{}]/.test(part) ? part.charAt(0) : plain(part);
  });
}

/** Over several lines, the margin is what stands before the closing quotes. */
function rawText(body: string): string {
  const lines = body.split(/\r?\n/);
  if (lines.length === 1) return body;
  const margin = lines.at(-1)?.length;
  return lines
    .slice(1, -1)
    .map((line) => line.slice(margin))
    .join('\n');
}

function inserted(code: string): Concatenation[number] {
  const named = /^\s*nameof\((?:[\w.]*\.)?(\w+)\)\s*$/.exec(code)?.[1];
  return named ?? (/^\s*[\p{L}_][\p{L}\d_.]*\s*$/u.test(code) ? { name: code.trim() } : HOLE);
}
