import { posix } from 'node:path';
import { HOLE } from '../../definitions.js';
import { unescaped } from '../escapes.js';
import {
  Budget,
  type Expression,
  evaluate,
  joined,
  LONGEST_VALUE,
  operation,
  regexText,
  sum,
  type Value,
  valueIn,
  wholeNumber,
} from '../evaluate.js';
import { argumentsOf, childrenOf, fieldOf, isWithin } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';
import { type Module, requiredBy } from './module.js';

type Node = TreeNode | undefined;

/** What a loop's variable holds in one round. */
export interface Binding {
  readonly name: string;
  readonly value: Node;
  readonly range: TreeNode;
}

/** A property's name, with the nodes of its value and its key. */
type Entry = [name: string, value?: TreeNode, key?: TreeNode];

const WRAPS = /^(?:parenthesized|instantiation|as|satisfies|non_null)_expression$/;
const NAME = /^(?:shorthand_property_)?identifier$/;

/** A path without its ending, as an import may spell it. */
export function stemOf(path: string): string {
  return path.replace(/(?:\/index)?(?:\.[cm]?[jt]sx?)?$/, '');
}

export function calleeOf(call: Node): string {
  return fieldOf(call, 'function')?.text ?? '';
}

/** Works out what it can of the expressions of JavaScript and TypeScript files. */
export class Values {
  private readonly byTree: ReadonlyMap<unknown, Module>;
  private readonly byStem: ReadonlyMap<string, Module>;
  private bindings: readonly Binding[] = [];

  constructor(readonly modules: readonly Module[]) {
    this.byTree = new Map(modules.map((each) => [each.file.root.tree, each]));
    this.byStem = new Map(modules.map((each) => [stemOf(each.file.path), each]));
  }

  moduleOf(node: TreeNode): Module {
    return this.byTree.get(node.tree) as Module;
  }

  /** The module that a relative import names. */
  imported({ file }: Module, name: string): Module | undefined {
    if (!name.startsWith('.')) return undefined;
    return this.byStem.get(stemOf(posix.join(posix.dirname(file.path), name).replace(/\/$/, '')));
  }

  /** Runs `read` as in one round of a loop. */
  given<T>(bindings: readonly Binding[], read: () => T): T {
    this.bindings = bindings;
    const result = read();
    this.bindings = [];
    return result;
  }

  value(start: Node): Value {
    return valueIn(evaluate([start], (node) => this.meaningOf(node)));
  }

  /** Follows names, imports and properties to the expression behind them, in whichever file. */
  locate(start: Node, budget = new Budget()): Node {
    let node = start;
    for (let next = node; next && budget.spend(); next = this.behind(next, budget)) node = next;
    return node;
  }

  /** `Given` for `Given`, `cucumber.Given`, or a name that an import or a constant gives it. */
  calleeName(call: TreeNode): string {
    const written = fieldOf(call, 'function');
    const { constants, renamed } = this.moduleOf(call);
    let callee = written;
    for (let steps = 0; callee && steps < 10; steps++) {
      const next: Node = callee.type === 'identifier' ? constants.get(callee.text) : inner(callee);
      if (!next) break;
      callee = next;
    }
    if (callee?.type === 'member_expression') return fieldOf(callee, 'property')?.text ?? '';
    const name = (callee?.type === 'identifier' ? callee : written)?.text ?? '';
    return renamed.get(name) ?? name;
  }

  /** The expression of one property of an object literal, or of one member of an enum or class. */
  property(object: Node, name: string, budget?: Budget): Node {
    const last = this.entries(object, budget).findLast(([key]) => key === name || key === HOLE);
    return last?.[0] === name ? last[1] : undefined;
  }

  /** A key is `HOLE` where it is computed, or other properties are spread. */
  entries(start: Node, budget?: Budget): Entry[] {
    const object = this.locate(start, budget);
    if (!object || !/^(?:object|enum_body|class_body)$/.test(object.type)) return [[HOLE]];
    return childrenOf(object)
      .filter((member) => object.type !== 'class_body' || isStatic(member))
      .map((member) => {
        const key = fieldOf(member, 'key') ?? fieldOf(member, 'name') ?? member;
        if (member.type === 'shorthand_property_identifier') return [key.text, member];
        if (!/identifier$|^(?:string|number)$/.test(key.type)) return [HOLE];
        const name = key.type === 'string' ? unescaped(key.text.slice(1, -1)) : key.text;
        return [name, fieldOf(member, 'value'), key];
      });
  }

  /** The items of an array, or `Object.keys` or `Object.values`, or one item in its place. */
  items(start: Node, budget = new Budget()): Node[] {
    if (!budget.spend()) return [undefined];
    const node = this.locate(start, budget);
    if (node?.type === 'array') {
      return childrenOf(node).flatMap((item) =>
        item.type === 'spread_element' ? this.items(childrenOf(item)[0], budget) : item,
      );
    }
    const side = /^Object\.(keys|values)$/.exec(calleeOf(node))?.[1];
    if (!side) return [start];
    const entries = this.entries(argumentsOf(node)[0], budget);
    return entries.map(([, value, key]) => (side === 'keys' ? key : value));
  }

  /** One step of `locate`. */
  private behind(node: TreeNode, budget: Budget): Node {
    const module = this.moduleOf(node);
    const required = requiredBy(node);
    if (required) return soleExport(this.imported(module, required));
    if (node.type === 'member_expression') {
      if (module.constants.has(node.text)) return undefined;
      const [object, name] = [fieldOf(node, 'object'), fieldOf(node, 'property')?.text ?? ''];
      const isModule = object && module.renamed.get(object.text) === '*';
      if (isModule) return this.exported(module, object.text, name, budget);
      return this.property(object, name, budget);
    }
    if (!NAME.test(node.type)) return inner(node);
    const { text } = node;
    const bound = this.bindings.findLast(
      ({ name, range }) => name === text && isWithin(node, range),
    );
    if (bound) return bound.value;
    if (!module.origins.has(text)) return module.constants.get(text);
    return this.exported(module, text, module.renamed.get(text) ?? text, budget);
  }

  /** Where an alias or an index hides the file, a constant counts if only one file has its name. */
  private exported(user: Module, local: string, name: string, budget: Budget): Node {
    const home = this.imported(user, user.origins.get(local) ?? '');
    if (home?.constants.has(name)) return home.constants.get(name);
    const whole = soleExport(home);
    const isDefault = !user.renamed.has(local) && !user.constants.has(local);
    if (whole) return isDefault ? whole : this.property(whole, name, budget);
    const [only, other] = this.modules.flatMap(({ constants }) => constants.get(name) ?? []);
    return other ? undefined : only;
  }

  private meaningOf(start: TreeNode): Expression<TreeNode> {
    const node = this.locate(start) ?? start;
    const { text } = node;
    switch (node.type) {
      case 'string':
        return [unescaped(text.slice(1, -1))];
      case 'property_identifier':
        return [text];
      case 'number':
        return [wholeNumber(text)];
      case 'regex':
        return [
          regexText(fieldOf(node, 'pattern')?.text ?? HOLE, fieldOf(node, 'flags')?.text ?? ''),
        ];
      case 'template_string':
        return template(node, unescaped);
      case 'binary_expression':
        if (fieldOf(node, 'operator')?.text !== '+') return [HOLE];
        return sum([fieldOf(node, 'left')], [fieldOf(node, 'right')]);
      case 'member_expression':
        if (fieldOf(node, 'property')?.text !== 'source') return [HOLE];
        return operation([[fieldOf(node, 'object')]], ([regex = HOLE]) => valueIn(regex).source);
      case 'new_expression':
      case 'call_expression':
        return this.resultOf(node);
      default:
        return [HOLE];
    }
  }

  private resultOf(call: TreeNode): Expression<TreeNode> {
    const callee = fieldOf(call, 'function') ?? fieldOf(call, 'constructor');
    const [receiver, method = ''] = [fieldOf(callee, 'object'), fieldOf(callee, 'property')?.text];
    const list = fieldOf(call, 'arguments');
    if (list?.type === 'template_string')
      return callee?.text === 'String.raw' ? template(list, (body) => body) : [HOLE];
    const given = childrenOf(list).map((each) => [each]);
    if (callee?.text === 'RegExp') {
      return operation(given, ([pattern = HOLE, flags]) => {
        const { source, flags: own = '' } = valueIn(pattern);
        return regexText(source, flags ?? own);
      });
    }
    if (method === 'join')
      return joined([given[0] ?? [','], ...this.items(receiver).map((item) => [item])]);
    if (!/^replace(?:All)?$/.test(method)) return [HOLE];
    return operation([[receiver], ...given], ([text = HOLE, sought = HOLE, substitute = HOLE]) =>
      replaced(text, method, valueIn(sought), substitute),
    );
  }
}

/** What parentheses, a type assertion or `Object.freeze` stand around. */
function inner(node: TreeNode): Node {
  if (WRAPS.test(node.type)) return childrenOf(node)[0];
  // Compilers write an imported function's call as `(0, cucumber.Given)(...)`.
  if (/^(?:sequence_expression|type_assertion)$/.test(node.type)) return childrenOf(node).at(-1);
  return calleeOf(node) === 'Object.freeze' ? argumentsOf(node)[0] : undefined;
}

function isStatic(member: TreeNode): boolean {
  return member.children.some(({ type }) => type === 'static');
}

function soleExport(module: Module | undefined): Node {
  return module?.exports.length === 1 ? module.exports[0] : undefined;
}

function template(node: TreeNode, decode: (body: string) => string): Expression<TreeNode> {
  return childrenOf(node).map((part) =>
    part.type === 'template_substitution' ? childrenOf(part)[0] : decode(part.text),
  );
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
  if (!isPlain || !isKnown || text.length * substitute.length > 5 * LONGEST_VALUE) return HOLE;
  if (flags !== undefined) return text.replace(new RegExp(source, flags), substitute);
  return method === 'replace'
    ? text.replace(source, substitute)
    : text.replaceAll(source, substitute);
}
