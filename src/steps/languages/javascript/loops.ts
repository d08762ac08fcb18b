/** Follows a pattern that is made in a loop to the rows that the loop runs over. */

import { MOST_ROUNDS } from '../evaluate.js';
import { ancestorsOf, argumentsOf, childrenOf, fieldOf } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';
import { type Binding, calleeOf, type Values } from './values.js';

interface Loop {
  /** A name, or a pattern that takes each row apart. */
  readonly variable: TreeNode;
  readonly subject: TreeNode;
  readonly range: TreeNode;
}

/** An expression, or the key and value that `Object.entries` gives. */
type Row = { readonly item: TreeNode } | { readonly cells: readonly TreeNode[] };

const NEVER_SKIPS = /^(?:expression_statement|\w+_declaration)$/;
const UNCONDITIONAL = /^(?:statement_block|expression_statement|arguments|call_expression)$/;

export function isFunction(node: TreeNode): boolean {
  return /function|^method_definition$/.test(node.type);
}

export function firstParameterOf(node: TreeNode | undefined): TreeNode | undefined {
  return (
    fieldOf(node, 'parameter') ?? fieldOf(childrenOf(fieldOf(node, 'parameters'))[0], 'pattern')
  );
}

/** What the variables hold each time that `call` runs. Undefined unless every round is known. */
export function roundsOf(call: TreeNode, values: Values): Binding[][] | undefined {
  let rounds: Binding[][] = [[]];
  for (const { variable, subject, range } of loopsAround(call)) {
    const names = variable.text.match(/\w+/g) ?? [];
    const before = values.moduleOf(call).file.text.slice(variable.endIndex, call.startIndex);
    if (new RegExp(String.raw`\b(?:${names.join('|')}) ?\+?=[^=>]`).test(before)) return undefined;
    const next: Binding[][] = [];
    for (const round of rounds) {
      const rows = values.given(round, () =>
        rowsOf(subject, values)?.map((row) => namesFor(variable, row, values)),
      );
      if (!rows || next.length + rows.length > MOST_ROUNDS) return undefined;
      for (const row of rows)
        next.push([...round, ...row.map(([name, value]) => ({ name, value, range }))]);
    }
    rounds = next;
  }
  return rounds;
}

/** Outermost first. The search ends at anything that may skip a round. */
function loopsAround(call: TreeNode): Loop[] {
  const loops: Loop[] = [];
  for (const outer of ancestorsOf(call).reverse()) {
    const loop = loopAt(outer);
    if (!loop && !UNCONDITIONAL.test(outer.type)) break;
    const statements = outer.type === 'statement_block' ? childrenOf(outer) : [];
    const before = statements.filter(({ endIndex }) => endIndex <= call.startIndex);
    if (!before.every(({ type }) => NEVER_SKIPS.test(type))) break;
    if (loop) loops.unshift(loop);
  }
  return loops;
}

function loopAt(range: TreeNode): Loop | undefined {
  const isForOf = range.type === 'for_in_statement' && fieldOf(range, 'operator')?.text === 'of';
  const method = fieldOf(range.parent?.parent, 'function');
  if (!isForOf && !/^(?:forEach|map)$/.test(fieldOf(method, 'property')?.text ?? ''))
    return undefined;
  const variable = isForOf ? fieldOf(range, 'left') : firstParameterOf(range);
  const subject = isForOf ? fieldOf(range, 'right') : fieldOf(method, 'object');
  return variable && subject ? { variable, subject, range } : undefined;
}

function rowsOf(subject: TreeNode, values: Values): Row[] | undefined {
  const side = /^Object\.(keys|values|entries)$/.exec(calleeOf(subject))?.[1];
  const table = side ? argumentsOf(subject)[0] : subject;
  const node = values.locate(table);
  if (!table || !node || mayChange(table, node, values)) return undefined;
  if (!side) return itemsIn(node)?.map((item) => ({ item }));
  const rows: Row[] = [];
  for (const [, value, key] of values.entries(node)) {
    if (!key || !value) return undefined;
    rows.push(
      side === 'entries' ? { cells: [key, value] } : { item: side === 'keys' ? key : value },
    );
  }
  return rows;
}

function itemsIn(node: TreeNode | undefined): TreeNode[] | undefined {
  const isWhole = node?.type === 'array' && !childrenOf(node, 'spread_element')[0];
  return isWhole ? childrenOf(node) : undefined;
}

function mayChange(table: TreeNode, declared: TreeNode, values: Values): boolean {
  const name = /\w+$/.exec(table.text)?.[0];
  if (!name) return false;
  const change = new RegExp(
    String.raw`\b${name}(?:\.(?:push|unshift|splice|pop|shift)\(|(?:\.\w+|\[.*\]) ?=[^=])|assign\(${name}\b`,
  );
  const [user, home] = [values.moduleOf(table), values.moduleOf(declared)];
  const others = values.modules.filter(
    (each) => each !== user && (each === home || each.origins.has(name)),
  );
  return [codeBefore(table), ...others.map(({ file }) => file.text)].some((code) =>
    change.test(code),
  );
}

/** The code that may run before a loop ends. Outside functions, later statements cannot. */
function codeBefore(table: TreeNode): string {
  const isLater = ancestorsOf(table).some(isFunction);
  return childrenOf(table.tree.rootNode)
    .filter(
      ({ startIndex, type }) =>
        isLater || startIndex <= table.startIndex || type !== 'expression_statement',
    )
    .map(({ text }) => text)
    .join('\n');
}

function namesFor(variable: TreeNode, row: Row, values: Values): [string, TreeNode | undefined][] {
  const item = 'item' in row ? values.locate(row.item) : undefined;
  if (variable.type === 'identifier') return [[variable.text, item]];
  if (variable.type === 'object_pattern') {
    return childrenOf(variable).map((part) => [
      (fieldOf(part, 'value') ?? part).text,
      values.property(item, (fieldOf(part, 'key') ?? part).text),
    ]);
  }
  // Gaps, defaults and rests move the places.
  if (!/^\[\s*\w+(?:,\s*\w+)*,?\s*\]$/.test(variable.text)) return [];
  const cells = 'cells' in row ? row.cells : itemsIn(item);
  return childrenOf(variable).map(({ text }, index) => [text, cells?.[index]]);
}
