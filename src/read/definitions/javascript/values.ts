import { HOLE } from '../../../model/definitions.js';
import { Budget, partsOf, type Source, type SyntaxNode } from '../source.js';

/** A string, or with `flags` a regular expression. `HOLE` marks what cannot be read. */
export interface Value {
  readonly source: string;
  readonly flags?: string;
}

const ESCAPES: Readonly<Record<string, string>> = {
  '\n': '',
  0: '\0',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

function unescaped(body: string): string {
  const sequence = /\\(?:(x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\})|(.))/gs;
  return body.replace(sequence, (_, hex, other) => {
    if (other) return ESCAPES[other] ?? other;
    const code = Number.parseInt(hex.replace(/[xu{}]/g, ''), 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : HOLE;
  });
}

/** Works out what it can of the expressions of one JavaScript or TypeScript file. */
export class Values {
  private readonly constants = new Map<string, SyntaxNode | undefined>();
  private readonly renamed = new Map<string, string>();

  constructor(readonly source: Source) {
    for (const node of source.find('VariableDefinition')) this.noteDefinition(node);
    for (const node of source.find('AssignmentExpression')) {
      this.constants.set(source.textOf(node.firstChild), undefined);
    }
  }

  /** Follows constants, parentheses and type assertions to the expression behind them. */
  follow(start: SyntaxNode): SyntaxNode {
    const seen = new Set<string>();
    let node = start;
    while (!seen.has(`${node.from}:${node.to}`)) {
      seen.add(`${node.from}:${node.to}`);
      const wraps = /^(?:Parenthesized|Instantiation)Expression$/.test(node.name);
      const asserts =
        node.name === 'BinaryExpression' && /^(?:as|satisfies)$/.test(partsOf(node)[1]?.name ?? '');
      if (wraps || asserts) node = partsOf(node)[0] ?? node;
      else if (node.name === 'VariableName')
        node = this.constants.get(this.source.textOf(node)) ?? node;
    }
    return node;
  }

  /** `Given` for `Given`, `cucumber.Given`, or a name that an import or a constant gives it. */
  calleeName(call: SyntaxNode): string {
    if (!call.firstChild) return '';
    const callee = this.follow(call.firstChild);
    if (callee.name === 'MemberExpression') return this.source.textOf(callee.lastChild);
    const name = this.source.textOf(callee.name === 'VariableName' ? callee : call.firstChild);
    return this.renamed.get(name) ?? name;
  }

  /** The expression of one property of an object literal. */
  property(object: SyntaxNode | undefined, name: string): SyntaxNode | undefined {
    const properties = object ? this.follow(object).getChildren('Property') : [];
    for (const property of properties.reverse()) {
      const [key, colon, value] = partsOf(property);
      if (key?.name === 'Spread') return undefined;
      if (this.source.textOf(key).replace(/['"]/g, '') !== name) continue;
      return colon ? value : this.constants.get(name);
    }
    return undefined;
  }

  value(start: SyntaxNode | undefined, budget = new Budget()): Value {
    if (!start || !budget.spend()) return { source: HOLE };
    const node = this.follow(start);
    const code = this.source.textOf(node);
    const [first, second, third] = partsOf(node);
    const textOf = (part: SyntaxNode | undefined): string => {
      const { source, flags } = this.value(part, budget);
      return flags === undefined ? source : HOLE;
    };
    switch (node.name) {
      case 'String':
        return { source: unescaped(code.slice(1, -1)) };
      case 'RegExp': {
        const end = code.lastIndexOf('/');
        return { source: code.slice(1, end), flags: code.slice(end + 1) };
      }
      case 'TemplateString':
        return { source: this.template(node, unescaped, textOf) };
      case 'TaggedTemplateExpression': {
        const raw = this.source.textOf(first) === 'String.raw' && second;
        return { source: raw ? this.template(raw, (body) => body, textOf) : HOLE };
      }
      case 'BinaryExpression':
        return {
          source: this.source.textOf(second) === '+' ? textOf(first) + textOf(third) : HOLE,
        };
      case 'MemberExpression':
        if (second?.name !== '.') return { source: HOLE };
        return {
          source: this.source.textOf(third) === 'source' ? this.value(first, budget).source : HOLE,
        };
      case 'NewExpression':
      case 'CallExpression': {
        if (this.source.textOf(node.getChild('VariableName')) !== 'RegExp') return { source: HOLE };
        const [pattern, flags] = partsOf(node.getChild('ArgList'));
        const inner = this.value(pattern, budget);
        return { source: inner.source, flags: flags ? textOf(flags) : (inner.flags ?? '') };
      }
      default:
        return { source: HOLE };
    }
  }

  private template(
    node: SyntaxNode,
    decode: (body: string) => string,
    textOf: (part: SyntaxNode | undefined) => string,
  ): string {
    let [value, from] = ['', node.from + 1];
    for (const field of node.getChildren('Interpolation')) {
      value += decode(this.source.text.slice(from, field.from)) + textOf(partsOf(field)[1]);
      from = field.to;
    }
    return value + decode(this.source.text.slice(from, node.to - 1));
  }

  /** A name is a constant when the whole file declares it once and never assigns to it. */
  private noteDefinition(node: SyntaxNode): void {
    const name = this.source.textOf(node);
    const link = node.prevSibling;
    if (link?.name === 'as' || link?.name === ':') {
      this.renamed.set(name, this.source.textOf(link.prevSibling));
    }
    const next = node.nextSibling;
    const sign = next?.name === 'TypeAnnotation' ? next.nextSibling : next;
    const plain = node.parent?.name === 'VariableDeclaration' && sign?.name === 'Equals';
    const value = plain && !this.constants.has(name) ? sign.nextSibling : undefined;
    this.constants.set(name, value ?? undefined);
  }
}
