import { HOLE } from '../../../model/definitions.js';
import { Budget, partsOf, type Source, type SyntaxNode } from '../source.js';
import type { Names } from './names.js';
import { delimitersOf, formatted, interpolated, unescaped } from './strings.js';

export interface Call {
  readonly node: SyntaxNode;
  /** The dotted name of what is called, with imports and aliases resolved. */
  readonly callee: string;
  /** The last part of `callee`. */
  readonly name: string;
  readonly positional: readonly SyntaxNode[];
  readonly keywords: ReadonlyMap<string, SyntaxNode>;
  /** Whether `*` or `**` passes further arguments. */
  readonly spread: boolean;
}

/** Works out what it can of the expressions of one Python module. */
export class Values {
  constructor(
    readonly source: Source,
    readonly names: Names,
  ) {}

  /** A call or a decorator with arguments. */
  call(node: SyntaxNode): Call | undefined {
    const list = /^(?:CallExpression|Decorator)$/.test(node.name) && node.getChild('ArgList');
    if (!list) return undefined;
    const written = this.source.text.slice(node.from, list.from).replace(/^@|\s/g, '');
    const callee = this.names.qualified(written);
    const positional: SyntaxNode[] = [];
    const keywords = new Map<string, SyntaxNode>();
    let spread = false;
    for (const parts = partsOf(list); parts.length > 0; ) {
      const [first, second, third] = parts as [SyntaxNode, ...SyntaxNode[]];
      const starred = first.name === '*' || first.name === '**';
      const named = second?.name === 'AssignOp' && third;
      if (starred) spread = true;
      else if (named) keywords.set(this.source.textOf(first), named);
      else positional.push(first);
      parts.splice(0, starred ? 2 : named ? 3 : 1);
    }
    return { node, callee, name: callee.split('.').at(-1) ?? '', positional, keywords, spread };
  }

  /** The entries of `{"a": b}` or `dict(a=b)`; undefined for anything else. */
  entries(start: SyntaxNode): Map<string, SyntaxNode> | undefined {
    const node = this.names.follow(start);
    const call = this.call(node);
    if (call?.callee === 'dict') return new Map(call.keywords);
    if (node.name !== 'DictionaryExpression') return undefined;
    const entries = new Map<string, SyntaxNode>();
    const parts = partsOf(node);
    parts.forEach((part, index) => {
      const [key, value] = [parts[index - 1], parts[index + 1]];
      if (part.name === ':' && key && value) entries.set(this.text(key), value);
    });
    return entries;
  }

  /** The value of a string expression, with `HOLE` for what only running it would give. */
  text(start: SyntaxNode | undefined, budget = new Budget()): string {
    if (!start || !budget.spend()) return HOLE;
    const node = this.names.follow(start);
    const textOf = (part: SyntaxNode | undefined): string => this.text(part, budget);
    switch (node.name) {
      case 'String':
      case 'FormatString':
        return this.literal(node, textOf);
      case 'ContinuedString':
        return partsOf(node).map(textOf).join('');
      case 'BinaryExpression': {
        const [left, sign, right] = partsOf(node);
        const operator = this.source.textOf(sign);
        if (operator === '+') return textOf(left) + textOf(right);
        if (operator !== '%') return HOLE;
        const values = right?.name === 'TupleExpression' ? partsOf(right) : [right];
        return interpolated(textOf(left), values.map(textOf));
      }
      case 'CallExpression':
        return this.returned(node, textOf);
      default:
        return HOLE;
    }
  }

  private returned(node: SyntaxNode, textOf: (part: SyntaxNode | undefined) => string): string {
    const call = this.call(node);
    const owner = node.getChild('MemberExpression')?.firstChild ?? undefined;
    if (call?.name === 'dedent') return textOf(call.positional[0]);
    if (call?.name === 'strip' && call.positional.length === 0) return textOf(owner).trim();
    if (call?.name !== 'format') return HOLE;
    return formatted(textOf(owner), (field) =>
      textOf(call.keywords.get(field) ?? call.positional[Number(field)]),
    );
  }

  private literal(node: SyntaxNode, textOf: (part: SyntaxNode | undefined) => string): string {
    const { open, close, raw } = delimitersOf(this.source.textOf(node));
    const piece = (from: number, to: number): string => {
      const code = this.source.text.slice(from, to);
      const body = node.name === 'FormatString' ? code.replace(/([{}])\1/g, '$1') : code;
      return raw ? body : unescaped(body);
    };
    let [value, from] = ['', node.from + open];
    for (const field of node.getChildren('FormatReplacement')) {
      const [expression, ...format] = partsOf(field);
      value += piece(from, field.from) + (format.length > 0 ? HOLE : textOf(expression));
      from = field.to;
    }
    return value + piece(from, node.to - close);
  }
}
