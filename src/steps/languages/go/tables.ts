import { partsOf, type Source, type SyntaxNode } from '../source.js';
import type { Values } from './values.js';

const HANDLER = /^(?:VariableName|SelectorExpr|FunctionLiteral|CallExpr)$/;

/**
 * The patterns that stand beside a function in a map, a struct or a call. A suite that registers
 * steps in a loop or a wrapper writes them so. Only `^`, on it or on another key of its
 * map, tells such a pattern from other text.
 */
export function tabledPatterns(source: Source, values: Values): SyntaxNode[] {
  return [...source.find('LiteralValue', 'Arguments')].flatMap((list) => {
    const cells = partsOf(list).map((part) => (part.name === 'Element' ? partsOf(part) : [part]));
    const keyed = cells.map((cell) => [cell[0]?.firstChild, cell.length > 1 ? cell.at(-1) : null]);
    const inOrder = cells.length === 2 ? [cells.map((cell) => cell.at(-1))] : [];
    const callee = source.textOf(list.name === 'Arguments' ? list.prevSibling : null);
    if (/^(?:regexp|fmt|strings)\./.test(callee)) return [];
    const patternsIn = (pairs: (SyntaxNode | null | undefined)[][]): SyntaxNode[] => {
      const found = pairs.flatMap(([pattern, handler]) =>
        pattern && HANDLER.test(handler?.name ?? '') ? pattern : [],
      );
      return found.some((each) => values.text(source, each).startsWith('^')) ? found : [];
    };
    return [...patternsIn(keyed), ...patternsIn(inOrder)];
  });
}
