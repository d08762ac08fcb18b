import { append } from '../../../support/collections.js';
import { HOLE } from '../../definitions.js';
import { quotedForRegex, unescaped } from '../escapes.js';
import {
  Budget,
  type Expression,
  evaluate,
  joined,
  operation,
  regexText,
  sum,
  type Value,
  valueIn,
  wholeNumber,
} from '../evaluate.js';
import { argumentsOf, childrenOf, fieldOf } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';

/** What the variables of loops hold in one round, by the id of their declaration. */
export type Bindings = ReadonlyMap<number, TreeNode | undefined>;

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
  follow(start: TreeNode | null | undefined): TreeNode | undefined {
    const budget = new Budget();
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
  items(start: TreeNode | null | undefined): (TreeNode | undefined)[] {
    const node = this.follow(start);
    if (node?.type === 'call' && /^(?:keys|values)$/.test(methodOf(node))) {
      const hash = this.follow(fieldOf(node, 'receiver'));
      const field = methodOf(node) === 'keys' ? 'key' : 'value';
      return hash?.type === 'hash'
        ? childrenOf(hash).map((pair) => fieldOf(pair, field))
        : [undefined];
    }
    return node && /^(?:string_|symbol_)?array$/.test(node.type) ? childrenOf(node) : [node];
  }

  value(start: TreeNode | null | undefined): Value {
    return valueIn(evaluate([start], (node) => this.expressionOf(node)));
  }

  private expressionOf(start: TreeNode): Expression<TreeNode> {
    const node = this.follow(start);
    switch (node?.type) {
      case 'string':
      case 'bare_string':
      case 'bare_symbol':
      case 'heredoc_body':
        return contentOf(node);
      case 'regex': {
        const flags = /[a-z]*$/.exec(node.text)?.[0].replace(/[^imx]/g, '') ?? '';
        return operation([contentOf(node)], ([source = HOLE]) => regexText(source, flags));
      }
      case 'heredoc_beginning': {
        const bodies = node.tree.rootNode.descendantsOfType('heredoc_body');
        return [bodies.find((body) => body.startIndex >= node.endIndex)];
      }
      case 'simple_symbol':
        return [node.text.slice(1)];
      case 'hash_key_symbol':
        return [node.text];
      case 'integer':
        return [wholeNumber(node.text)];
      case 'chained_string':
        return childrenOf(node);
      case 'binary':
        if (fieldOf(node, 'operator')?.text !== '+') return [HOLE];
        return sum([fieldOf(node, 'left')], [fieldOf(node, 'right')]);
      case 'call':
        return this.resultOf(node);
      default:
        return [HOLE];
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

  private resultOf(call: TreeNode): Expression<TreeNode> {
    const receiver = fieldOf(call, 'receiver');
    const [first, ...others] = argumentsOf(call);
    const method = methodOf(call);
    if (receiver?.text === 'Regexp') {
      if (/^(?:escape|quote)$/.test(method))
        return mapped(first, ({ source }) => quotedForRegex(source));
      if (method === 'new')
        return mapped(first, ({ source, flags = '' }) =>
          regexText(source, others[0] ? HOLE : flags),
        );
      if (method === 'union') {
        const choices = argumentsOf(call)
          .flatMap((each) => this.items(each))
          .map((item) =>
            mapped(item, (it) =>
              it.flags === undefined ? quotedForRegex(it.source) : embedded(it),
            ),
          );
        return operation(choices, (texts) => regexText(texts.join('|'), ''));
      }
    }
    // Before Cucumber 3, a transform stood for its pattern without the anchors.
    if (method === 'Transform')
      return mapped(first, ({ source }) => source.replace(/^\^|(?<!\\)\$$/g, ''));
    if (method === 'source') return mapped(receiver, ({ source }) => source);
    if (method !== 'join' || !first) return [HOLE];
    return joined([[first], ...this.items(receiver).map((item) => mapped(item, embedded))]);
  }
}

function mapped(node: TreeNode | undefined, map: (value: Value) => string): Expression<TreeNode> {
  return operation([[node]], ([text = HOLE]) => map(valueIn(text)));
}

function contentOf(node: TreeNode): Expression<TreeNode> {
  const decode = (text: string): string => {
    if (node.type === 'regex') return text;
    return /^(?:'|%q)/.test(node.text) ? text.replace(/\\([\\'])/g, '$1') : unescaped(text);
  };
  return childrenOf(node)
    .filter(({ type }) => type !== 'heredoc_end')
    .flatMap((part) =>
      part.type === 'interpolation' ? mapped(part, embedded) : decode(part.text),
    );
}
