/** Follows a pattern that is a wrapper's parameter, or a loop's variable, to where it is written. */
import { HOLE } from '../../definitions.js';
import { ancestorsOf, argumentsOf, childrenOf, fieldOf, isWithin } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';
import { elementsOf, functionAround, namesIn, type Values } from './values.js';

/** One call of a wrapper, or one row of a table. */
export interface Origin {
  readonly node: TreeNode;
  /** The text that it gives to each name, such as `pattern` or `row.Pattern`. */
  readonly given: ReadonlyMap<string, string>;
}

const HANDLER = /^(?:identifier|selector_expression|func_literal|call_expression)$/;

/** Undefined unless every origin of `pattern` is known. */
export function originsOf(pattern: TreeNode, values: Values): Origin[] | undefined {
  const words = pattern.text.split(/[^\w.]+/);
  for (const outer of ancestorsOf(pattern).reverse()) {
    const [range] = outer.type === 'for_statement' ? childrenOf(outer, 'range_clause') : [];
    const names = range ? namesIn(range) : parametersOf(outer);
    const used = words.filter((word) => names.includes(word.split('.')[0] ?? ''));
    if (used.length === 0) continue;
    if (range) return rowsOf(range, used, values);
    return callsOf(outer, values)?.map((node) => {
      const all = argumentsOf(node);
      return { node, given: new Map(names.map((name, n) => [name, values.text(all[n])])) };
    });
  }
  return undefined;
}

/** What the callers hand over for a name that is a parameter. Undefined unless it has callers. */
export function argumentsFor(name: TreeNode, values: Values): (TreeNode | undefined)[] | undefined {
  const owner = ancestorsOf(name).findLast((outer) => parametersOf(outer).includes(name.text));
  const index = parametersOf(owner).indexOf(name.text);
  return owner && callsOf(owner, values)?.map((call) => argumentsOf(call)[index]);
}

/**
 * The patterns that stand beside a function in a map, a struct or a call. A suite that registers
 * steps in a loop or a wrapper writes them so. Only `^`, on it or on another key of its
 * map, tells such a pattern from other text.
 */
export function tabledPatterns(root: TreeNode, values: Values): TreeNode[] {
  const patternsIn = (pairs: (TreeNode | undefined)[][]): TreeNode[] => {
    const found = pairs.flatMap(([pattern, handler]) =>
      pattern && HANDLER.test(handler?.type ?? '') ? pattern : [],
    );
    return found.some((each) => values.text(each).startsWith('^')) ? found : [];
  };
  return root.descendantsOfType(['literal_value', 'call_expression']).flatMap((list) => {
    const isCall = list.type === 'call_expression';
    if (isCall && /^(?:regexp|fmt|strings)\./.test(list.text)) return [];
    const elements = elementsOf(list);
    const cells = isCall ? argumentsOf(list) : elements.map(({ value }) => value);
    return [
      ...patternsIn(elements.map(({ key, value }) => [key, value])),
      ...patternsIn(cells.length === 2 ? [cells] : []),
    ];
  });
}

function parametersOf(wrapper: TreeNode | undefined): string[] {
  return childrenOf(fieldOf(wrapper, 'parameters')).flatMap(namesIn);
}

function callsOf(wrapper: TreeNode, values: Values): TreeNode[] | undefined {
  const isLocal = wrapper.type === 'func_literal';
  const name = isLocal
    ? namesIn(wrapper.parent?.parent ?? undefined)[0]
    : fieldOf(wrapper, 'name')?.text;
  const scope = isLocal ? functionAround(wrapper) : undefined;
  const count = parametersOf(wrapper).length;
  const calls = values.calls
    .get(name ?? '')
    ?.filter((call) => !isWithin(call, wrapper) && (!scope || isWithin(call, scope)))
    .filter((call) => argumentsOf(call).length === count);
  return calls?.length ? calls : undefined;
}

function rowsOf(range: TreeNode, used: readonly string[], values: Values): Origin[] | undefined {
  const table = tableOf(fieldOf(range, 'right'), values);
  if (table?.type !== 'composite_literal') return undefined;
  const [keyName] = namesIn(range);
  return elementsOf(table).map(({ node, key, value }) => {
    const textOf = (name: string): string =>
      name === keyName ? values.text(key) : cellText(value, name.split('.')[1], values);
    return { node, given: new Map(used.map((name) => [name, textOf(name)])) };
  });
}

/** A table that is named anywhere but in its declaration and its loop may gain rows. */
function tableOf(subject: TreeNode | undefined, values: Values): TreeNode | undefined {
  if (subject?.type !== 'identifier') return subject;
  const table = values.declared(subject);
  const scope = functionAround(subject);
  if (!table || !scope || !isWithin(table, scope)) return undefined;
  const mentions = scope
    .descendantsOfType('identifier')
    .filter(({ text }) => text === subject.text);
  return mentions.length === 2 ? table : undefined;
}

/** In a row without field names, the pattern is the only text, or the one that starts with `^`. */
function cellText(row: TreeNode | undefined, field: string | undefined, values: Values): string {
  if (!field) return values.text(row);
  const cells = elementsOf(row);
  const named = cells.find(({ key }) => key?.text === field);
  const texts = (named ? [named] : cells.filter(({ key }) => !key))
    .map(({ value }) => values.text(value))
    .filter((text) => text !== HOLE);
  const [only = HOLE, other] = texts.length > 1 ? texts.filter((text) => text[0] === '^') : texts;
  return other ? HOLE : only;
}
