import { posix } from 'node:path';
import { HOLE } from '../../definitions.js';
import { Budget } from '../budget.js';
import { unescaped } from '../escapes.js';
import { plus, wholeNumber } from '../numbers.js';
import { partsOf, type Source, type SyntaxNode } from '../source.js';

/** A string, or with `flags` a regular expression. `HOLE` marks what cannot be read. */
export interface Value {
  readonly source: string;
  readonly flags?: string;
}

/** An expression, with the file that it stands in. */
export type Located = [Values, SyntaxNode];

/** What a loop's variable holds in one round. */
export interface Binding {
  readonly name: string;
  readonly value: Located | undefined;
  readonly range: SyntaxNode;
}

/** A property's name, with the nodes of its value and its key. */
type Entry = [name: string, value?: SyntaxNode, key?: SyntaxNode];

/** A chain of replacements could otherwise fill the memory. */
const LONGEST_REPLACEMENT = 100_000;

/** Works out what it can of the expressions of one JavaScript or TypeScript file. */
export class Values {
  private readonly constants = new Map<string, SyntaxNode | undefined>();
  private readonly renamed = new Map<string, string>();

  readonly imported = new Set<string>();
  /** What is assigned to `module.exports`. */
  private readonly exports: SyntaxNode[] = [];
  private bindings: readonly Binding[] = [];

  /** `all` holds every file that is read, for the constants that this one imports. */
  constructor(
    readonly source: Source,
    readonly all: readonly Values[],
  ) {
    for (const node of source.find('VariableDefinition')) this.noteDefinition(node);
    for (const node of source.find('EnumDeclaration')) {
      const name = source.textOf(node.getChild('TypeDefinition'));
      this.constants.set(
        name,
        (!this.constants.has(name) && node.getChild('EnumBody')) || undefined,
      );
    }
    for (const node of source.find('AssignmentExpression')) {
      const target = source.textOf(node.firstChild);
      this.constants.set(target, undefined);
      if (target === 'module.exports' && node.lastChild) this.exports.push(node.lastChild);
    }
  }

  /** Runs `read` as in one round of a loop. */
  given<T>(bindings: readonly Binding[], read: () => T): T {
    this.bindings = bindings;
    const result = read();
    this.bindings = [];
    return result;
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
      else if (
        this.source.textOf(node.firstChild) === 'Object.freeze' &&
        node.name === 'CallExpression'
      )
        node = partsOf(node.getChild('ArgList'))[0] ?? node;
      // Compilers write an imported function's call as `(0, cucumber.Given)(...)`.
      else if (node.name === 'SequenceExpression') node = node.lastChild ?? node;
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

  /** The expression of one property of an object literal, or of one member of an enum. */
  property(object: SyntaxNode | undefined, name: string): SyntaxNode | undefined {
    const last = this.entries(object).findLast(([key]) => key === name || key === HOLE);
    return last?.[0] === name ? last[1] : undefined;
  }

  /** A key is `HOLE` where it is computed, or other properties are spread. */
  entries(start: SyntaxNode | undefined): Entry[] {
    const object = start && this.follow(start);
    if (object?.name === 'EnumBody') {
      if (object.getChild('⚠')) return [[HOLE, undefined]];
      return object.getChildren('PropertyName').map((key) => {
        const value = key.nextSibling?.name === 'Equals' && key.nextSibling.nextSibling;
        return [this.source.textOf(key), value || undefined, key];
      });
    }
    if (object?.name === 'ClassBody') {
      return object
        .getChildren('PropertyDeclaration')
        .filter((field) => field.getChild('static'))
        .map((field) => [
          this.source.textOf(field.getChild('PropertyDefinition')),
          field.getChild('Equals')?.nextSibling ?? undefined,
        ]);
    }
    if (object?.name !== 'ObjectExpression') return [[HOLE, undefined]];
    return object.getChildren('Property').map((property) => {
      const key = property.getChild('PropertyDefinition') ?? property.firstChild;
      if (!key || /^(?:Spread|\[)$/.test(key.name)) return [HOLE, undefined];
      const name = key.name === 'String' ? this.value(key).source : this.source.textOf(key);
      const [, colon, value] = partsOf(property);
      return [name, colon ? value : this.constants.get(name), key];
    });
  }

  /** The texts in an array, or in `Object.keys` or `Object.values` of an object or an enum. */
  texts(start: SyntaxNode | undefined, budget = new Budget()): string[] {
    if (!start || !budget.spend()) return [HOLE];
    const [home, node] = this.locate(start, budget);
    if (node.name === 'ArrayExpression') {
      return partsOf(node).flatMap((item) => {
        if (item.name === 'Spread') return [];
        const isSpread = item.prevSibling?.name === 'Spread';
        return isSpread ? home.texts(item, budget) : home.value(item, budget).source;
      });
    }
    const side = /^Object\.(keys|values)$/.exec(home.source.textOf(node.firstChild))?.[1];
    const [argument] = partsOf(node.getChild('ArgList'));
    if (!side || !argument) return [home.value(node, budget).source];
    const [owner, object] = home.locate(argument, budget);
    return owner
      .entries(object)
      .map(([key, value]) => (side === 'keys' ? key : owner.value(value, budget).source));
  }

  /** The items of an array, or the one expression that stands in its place. */
  items(start: SyntaxNode | undefined): (SyntaxNode | undefined)[] {
    const node = start && this.follow(start);
    return node?.name === 'ArrayExpression' ? partsOf(node) : [start];
  }

  /** Follows imports and the properties of constant objects too, into whichever file they lead. */
  locate(start: SyntaxNode, budget = new Budget()): Located {
    const node = this.follow(start);
    const [first, second, third] = partsOf(node);
    if (!budget.spend()) return [this, node];
    const local = this.source.textOf(node);
    const bound =
      node.name === 'VariableName' &&
      this.bindings.findLast(
        ({ name, range }) => name === local && range.from <= node.from && node.to <= range.to,
      );
    if (bound) return bound.value?.[0].locate(bound.value[1], budget) ?? [this, node];
    const required = /^require\(['"](\..*)['"]\)$/.exec(local)?.[1];
    if (required) return this.required(required, budget) ?? [this, node];
    const isAssigned = this.constants.has(local);
    if (node.name === 'MemberExpression' && first && second?.name === '.' && !isAssigned) {
      const [home, object] = this.locate(first, budget);
      const isModule = this.renamed.get(this.source.textOf(first)) === '*';
      if (isModule) return this.exported(this.source.textOf(third), budget) ?? [this, node];
      const property = home.property(object, this.source.textOf(third));
      if (property) return home.locate(property, budget);
    }
    if (node.name !== 'VariableName' || !this.imported.has(local)) return [this, node];
    return this.exported(this.renamed.get(local) ?? local, budget) ?? [this, node];
  }

  private required(relative: string, budget: Budget): Located | undefined {
    const stem = (path: string): string => path.replace(/(?:\/index)?(?:\.c?js)?$/, '');
    const wanted = stem(posix.join(posix.dirname(this.source.path), relative));
    const home = this.all.find(({ source }) => stem(source.path) === wanted);
    const [only, other] = home?.exports ?? [];
    return only && !other ? home?.locate(only, budget) : undefined;
  }

  /** The constant of this name, if only one file has it. */
  private exported(name: string, budget: Budget): Located | undefined {
    const [home, other] = this.all.filter((each) => each.constants.get(name));
    const value = other ? undefined : home?.constants.get(name);
    return home && value ? home.locate(value, budget) : undefined;
  }

  value(start: SyntaxNode | undefined, budget = new Budget()): Value {
    if (!start || !budget.spend()) return { source: HOLE };
    const [home, node] = this.locate(start, budget);
    if (home !== this) return home.value(node, budget);
    const code = this.source.textOf(node);
    const [first, second, third] = partsOf(node);
    const textOf = (part: SyntaxNode | undefined): string => {
      const { source, flags } = this.value(part, budget);
      return flags === undefined ? source : HOLE;
    };
    switch (node.name) {
      case 'String':
        return { source: unescaped(code.slice(1, -1)) };
      case 'PropertyDefinition':
      case 'PropertyName':
        return { source: code };
      case 'Number':
        return { source: wholeNumber(code) };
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
          source: this.source.textOf(second) === '+' ? plus(textOf(first), textOf(third)) : HOLE,
        };
      case 'MemberExpression':
        if (second?.name !== '.') return { source: HOLE };
        return {
          source: this.source.textOf(third) === 'source' ? this.value(first, budget).source : HOLE,
        };
      case 'NewExpression':
      case 'CallExpression': {
        if (first?.firstChild && this.source.textOf(first.lastChild) === 'join') {
          const items = this.texts(first.firstChild, budget);
          return { source: items.join(textOf(partsOf(second)[0])) };
        }
        const method =
          first?.name === 'MemberExpression' ? this.source.textOf(first.lastChild) : '';
        if (/^replace(?:All)?$/.test(method)) {
          const [sought, substitute] = partsOf(second);
          const text = textOf(first?.firstChild ?? undefined);
          return { source: replaced(text, method, this.value(sought, budget), textOf(substitute)) };
        }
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
    const statement =
      node.parent?.name === 'PatternProperty' ? node.parent.parent?.parent : node.parent;
    if (
      statement?.name === 'ImportGroup' ||
      this.source.textOf(statement?.getChild('CallExpression')).startsWith('require(')
    ) {
      this.imported.add(name);
    }
    const next = node.nextSibling;
    const sign = next?.name === 'TypeAnnotation' ? next.nextSibling : next;
    const plain = node.parent?.name === 'VariableDeclaration' && sign?.name === 'Equals';
    const value = plain ? sign.nextSibling : node.parent?.getChild('ClassBody');
    this.constants.set(name, (!this.constants.has(name) && value) || undefined);
  }
}

/** Only a choice of plain words is run as a regular expression, since any other might never end. */
function replaced(
  text: string,
  method: string,
  { source, flags }: Value,
  substitute: string,
): string {
  const isPlain =
    flags === undefined || (/^(?:[\w |]+|\([\w |]+\))$/.test(source) && /^g?i?$/.test(flags));
  const isKnown = !(text + source + substitute).includes(HOLE) && !/\$[`']/.test(substitute);
  if (!isPlain || !isKnown || text.length * substitute.length > LONGEST_REPLACEMENT) return HOLE;
  if (flags !== undefined) return text.replace(new RegExp(source, flags), substitute);
  return method === 'replace'
    ? text.replace(source, substitute)
    : text.replaceAll(source, substitute);
}
