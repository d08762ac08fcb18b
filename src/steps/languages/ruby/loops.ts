/** Follows a pattern that is made in a loop to the rows that the loop runs over. */

import { MOST_ROUNDS } from '../evaluate.js';
import { childrenOf } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';
import { type Bindings, methodOf, type Values } from './values.js';

const UNCONDITIONAL = /^(?:body_statement|block_body|do_block|block|call)$/;

/** What the variables hold each time that `call` runs. Undefined unless every round is known. */
export function roundsOf(call: TreeNode, values: Values): Bindings[] | undefined {
  let rounds: Bindings[] = [new Map()];
  for (const loop of loopsAround(call)) {
    const names = childrenOf(loop.childForFieldName('block')?.childForFieldName('parameters'));
    const isAssigned = loop
      .descendantsOfType(['assignment', 'operator_assignment'])
      .some((each) => names.some(({ text }) => text === each.firstChild?.text));
    if (isAssigned) return undefined;
    const next: Bindings[] = [];
    for (const round of rounds) {
      const rows = values.given(round, () => rowsOf(loop, names.length > 1, values));
      if (!rows || next.length + rows.length > MOST_ROUNDS) return undefined;
      for (const row of rows) {
        next.push(new Map([...round, ...names.map(({ id }, index) => [id, row[index]] as const)]));
      }
    }
    rounds = next;
  }
  return rounds;
}

/** Outermost first. The search ends at anything that may skip a round. */
function loopsAround(call: TreeNode): TreeNode[] {
  const loops: TreeNode[] = [];
  for (let outer = call.parent; outer && UNCONDITIONAL.test(outer.type); outer = outer.parent) {
    const skips = outer.descendantsOfType(['next', 'break']);
    if (skips.some(({ startIndex }) => startIndex < call.startIndex)) break;
    if (/^(?:each|each_pair|map)$/.test(methodOf(outer))) loops.unshift(outer);
  }
  return loops;
}

function rowsOf(loop: TreeNode, takesApart: boolean, values: Values): TreeNode[][] | undefined {
  const subject = loop.childForFieldName('receiver');
  const name = /\w+$/.exec(subject?.text ?? '')?.[0];
  const change = new RegExp(String.raw`\b${name}(?: ?<<|\.(?:push|concat|\w+!)|\[.*\] ?=[^=])`);
  if (name && change.test(loop.tree.rootNode.text)) return undefined;
  const table = values.follow(subject);
  const rows = childrenOf(table);
  if (rows.some(({ type }) => type.includes('splat'))) return undefined;
  if (table?.type === 'hash') return takesApart ? rows.map((row) => childrenOf(row)) : undefined;
  if (!/^(?:string_|symbol_)?array$/.test(table?.type ?? '')) return undefined;
  if (!takesApart) return rows.map((row) => [row]);
  return rows.every(({ type }) => type.endsWith('array'))
    ? rows.map((row) => childrenOf(row))
    : undefined;
}
