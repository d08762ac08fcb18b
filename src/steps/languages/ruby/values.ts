import { append } from '../../../support/collections.js';
import { HOLE } from '../../definitions.js';
import { Budget } from '../budget.js';
import { quotedForRegex, unescaped } from '../escapes.js';
import { plus, wholeNumber } from '../numbers.js';
import { childrenOf } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';

/** A string, or with `flags` a regular expression. `HOLE` marks what cannot be read. */
export interface Value {
  readonly source: string;
  readonly flags?: string;
}

/** What the variables of loops hold in one round, by the id of their declaration. */
export type Bindings = ReadonlyMap<number, TreeNode | undefined>;

const UNKNOWN: Value = { source: HOLE };

export function argumentsOf(call: TreeNode): TreeNode[] {
  return childrenOf(call.childForFieldName('arguments'));
}

export function methodOf(call: TreeNode): string {
  return call.childForFieldName('method')?.text ?? '';
}

/** A value as Ruby writes it into a string or a regular expression. */
export function embedded({ source, flags }: Value): string {
  return flags === undefined ? source : `(?${flags}:${source})`;
}

/** Works out what it can of Ruby expressions. Constants and methods are shared by all files. */
export class Values {
  /** Each meaning of a name. Undefined stands for one that cannot be followed. */
  private readonly meanings = new Map<string, { root: TreeNode; value?: TreeNode }[]>();
  private bindings?: Bindings;

  constructor(roots: readonly TreeNode[]) {
    for (const root of roots) {
      for (const node of root.descendantsOfType(['assignment', 'operator_assignment', 'method'])) {
        const name = (node.childForFieldName('left') ?? node.childForFieldName('name'))?.text ?? '';
        const body = childrenOf(node.childForFieldName('body'));
        const isPlain =
          node.type === 'method' && body.length === 1 && !node.childForFieldName('parameters');
        const value =
          node.type === 'assignment' ? childrenOf(node).at(-1) : isPlain ? body[0] : undefined;
        append(this.meanings, name, { root, value });
      }
    }
  }

  /** Runs `read` as in one round of a loop. */
  given<T>(bindings: Bindings, read: () => T): T {
    this.bindings = bindings;
    const result = read();
    this.bindings = undefined;
    return result;
  }

  /** Follows names, parentheses and `freeze` to the expression behind them. */
  follow(start: TreeNode | null | undefined, budget = new Budget()): TreeNode | undefined {
    let node = start ?? undefined;
    while (node && budget.spend()) {
      if (/^(?:constant|identifier)$/.test(node.type)) node = this.meaningOf(node);
      else if (/^(?:scope_resolution|parenthesized_statements|interpolation)$/.test(node.type))
        node = childrenOf(node).at(-1);
      else if (node.type === 'call' && methodOf(node) === 'freeze') node = childrenOf(node)[0];
      else return node;
    }
    return undefined;
  }

  /** The items of an array, or the one value that stands in its place. */
  items(start: TreeNode | null | undefined, budget = new Budget()): Value[] {
    const node = this.follow(start, budget);
    if (node?.type === 'call' && /^(?:keys|values)$/.test(methodOf(node))) {
      const hash = this.follow(node.childForFieldName('receiver'), budget);
      const field = methodOf(node) === 'keys' ? 'key' : 'value';
      if (hash?.type !== 'hash') return [UNKNOWN];
      return childrenOf(hash).map((pair) => this.value(pair.childForFieldName(field), budget));
    }
    const items = node && /^(?:string_|symbol_)?array$/.test(node.type) ? childrenOf(node) : [node];
    return items.map((item) => this.value(item, budget));
  }

  value(start: TreeNode | null | undefined, budget = new Budget()): Value {
    const node = this.follow(start, budget);
    if (!node) return UNKNOWN;
    const textsOf = (parts: readonly TreeNode[]): string[] =>
      parts.map((part) => embedded(this.value(part, budget)));
    switch (node.type) {
      case 'string':
      case 'bare_string':
      case 'bare_symbol':
      case 'heredoc_body':
        return { source: this.content(node, budget) };
      case 'regex':
        return {
          source: this.content(node, budget),
          flags: /[a-z]*$/.exec(node.text)?.[0].replace(/[^imx]/g, '') ?? '',
        };
      case 'heredoc_beginning': {
        const bodies = node.tree.rootNode.descendantsOfType('heredoc_body');
        return this.value(
          bodies.find((body) => body.startIndex >= node.endIndex),
          budget,
        );
      }
      case 'simple_symbol':
        return { source: node.text.slice(1) };
      case 'hash_key_symbol':
        return { source: node.text };
      case 'integer':
        return { source: wholeNumber(node.text) };
      case 'chained_string':
        return { source: textsOf(childrenOf(node)).join('') };
      case 'binary':
        return node.childForFieldName('operator')?.text === '+'
          ? { source: plus(...textsOf(childrenOf(node))) }
          : UNKNOWN;
      case 'call':
        return this.result(node, budget);
      default:
        return UNKNOWN;
    }
  }

  private meaningOf(name: TreeNode): TreeNode | undefined {
    for (let outer = name.parent; outer; outer = outer.parent) {
      const parameters = outer.childForFieldName('parameters')?.descendantsOfType('identifier');
      const parameter = parameters?.find(({ text }) => text === name.text);
      if (parameter) return this.bindings?.get(parameter.id);
    }
    const all = this.meanings.get(name.text) ?? [];
    const own = all.filter(({ root }) => root.tree === name.tree);
    const [only, other] = own.length > 0 ? own : all;
    return other ? undefined : only?.value;
  }

  private content(node: TreeNode, budget: Budget): string {
    const decode = (text: string): string => {
      if (node.type === 'regex') return text;
      return /^(?:'|%q)/.test(node.text) ? text.replace(/\\([\\'])/g, '$1') : unescaped(text);
    };
    return childrenOf(node)
      .filter(({ type }) => type !== 'heredoc_end')
      .map((part) =>
        part.type === 'interpolation' ? embedded(this.value(part, budget)) : decode(part.text),
      )
      .join('');
  }

  private result(call: TreeNode, budget: Budget): Value {
    const receiver = call.childForFieldName('receiver');
    const [first, ...others] = argumentsOf(call);
    const method = methodOf(call);
    if (receiver?.text === 'Regexp') {
      const { source, flags = '' } = this.value(first, budget);
      if (method === 'escape' || method === 'quote') return { source: quotedForRegex(source) };
      if (method === 'new') return { source, flags: others.length > 0 ? HOLE : flags };
      if (method === 'union') {
        const choices = argumentsOf(call)
          .flatMap((each) => this.items(each, budget))
          .map((each) => (each.flags === undefined ? quotedForRegex(each.source) : embedded(each)));
        return { source: choices.join('|'), flags: '' };
      }
    }
    // Before Cucumber 3, a transform stood for its pattern without the anchors.
    if (method === 'Transform') {
      return { source: this.value(first, budget).source.replace(/^\^|(?<!\\)\$$/g, '') };
    }
    if (method === 'source') return { source: this.value(receiver, budget).source };
    if (method === 'join' && first) {
      return {
        source: this.items(receiver, budget).map(embedded).join(this.value(first, budget).source),
      };
    }
    return UNKNOWN;
  }
}
