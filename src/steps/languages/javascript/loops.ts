/** Follows a pattern that is made in a loop to the rows that the loop runs over. */

import { MOST_ROUNDS } from '../budget.js';
import { partsOf, type SyntaxNode } from '../source.js';
import type { Binding, Located, Values } from './values.js';

interface Loop {
  /** A name, or a pattern that takes each row apart. */
  readonly variable: SyntaxNode;
  readonly subject: SyntaxNode;
  readonly range: SyntaxNode;
}

/** An expression, or the key and value that `Object.entries` gives. */
type Row = { readonly item: Located } | { readonly cells: readonly (Located | undefined)[] };

const NEVER_SKIPS = /^(?:ExpressionStatement|\w+Declaration)$/;
const UNCONDITIONAL = /^(?:Block|ExpressionStatement|ArgList|CallExpression)$/;

/** What the variables hold each time that `call` runs. Undefined unless every round is known. */
export function roundsOf(call: SyntaxNode, values: Values): Binding[][] | undefined {
  let rounds: Binding[][] = [[]];
  for (const { variable, subject, range } of loopsAround(call, values)) {
    const names = values.source.textOf(variable).match(/\w+/g) ?? [];
    const before = values.source.text.slice(variable.to, call.from);
    if (new RegExp(String.raw`\b(?:${names.join('|')}) ?\+?=[^=>]`).test(before)) return undefined;
    const next: Binding[][] = [];
    for (const round of rounds) {
      const rows = values.given(round, () => rowsOf(subject, values));
      if (!rows || next.length + rows.length > MOST_ROUNDS) return undefined;
      for (const row of rows) {
        const bound = namesFor(variable, row, values).map(([name, value]) => ({
          name,
          value,
          range,
        }));
        next.push([...round, ...bound]);
      }
    }
    rounds = next;
  }
  return rounds;
}

/** Outermost first. The search ends at anything that may skip a round. */
function loopsAround(call: SyntaxNode, values: Values): Loop[] {
  const loops: Loop[] = [];
  for (let outer = call.parent; outer; outer = outer.parent) {
    const loop = loopAt(outer, values);
    if (!loop && !UNCONDITIONAL.test(outer.name)) break;
    const before = outer.name === 'Block' ? partsOf(outer).filter(({ to }) => to <= call.from) : [];
    if (!before.every(({ name }) => NEVER_SKIPS.test(name))) break;
    if (loop) loops.unshift(loop);
  }
  return loops;
}

function loopAt(range: SyntaxNode, { source }: Values): Loop | undefined {
  const head = partsOf(range.getChild('ForOfSpec'));
  const method = range.parent?.parent?.getChild('MemberExpression');
  const isCallback = /^(?:forEach|map)$/.test(source.textOf(method?.lastChild));
  const variable = isCallback ? partsOf(range.getChild('ParamList'))[0] : head.at(-3);
  const subject = isCallback ? method?.firstChild : head.at(-1);
  return variable && subject ? { variable, subject, range } : undefined;
}

function rowsOf(subject: SyntaxNode, values: Values): Row[] | undefined {
  const side = /^Object\.(keys|values|entries)$/.exec(
    values.source.textOf(subject.firstChild),
  )?.[1];
  const table = side ? partsOf(subject.getChild('ArgList'))[0] : subject;
  if (!table) return undefined;
  const [home, node] = values.locate(table);
  if (mayChange(table, values, home)) return undefined;
  if (!side) {
    if (node.name !== 'ArrayExpression' || node.getChild('Spread')) return undefined;
    return partsOf(node).map((item) => ({ item: [home, item] }));
  }
  const rows: Row[] = [];
  for (const [, value, key] of home.entries(node)) {
    if (!key || !value) return undefined;
    const item: Located = [home, side === 'keys' ? key : value];
    rows.push(side === 'entries' ? { cells: [[home, key], item] } : { item });
  }
  return rows;
}

function mayChange(table: SyntaxNode, user: Values, home: Values): boolean {
  const name = /\w+$/.exec(user.source.textOf(table))?.[0];
  if (!name) return false;
  const change = new RegExp(
    String.raw`\b${name}(?:\.(?:push|unshift|splice|pop|shift)\(|(?:\.\w+|\[.*\]) ?=[^=])|assign\(${name}\b`,
  );
  const others = user.all.filter(
    (file) => file !== user && (file === home || file.imported.has(name)),
  );
  return [codeBefore(table, user), ...others.map(({ source }) => source.text)].some((code) =>
    change.test(code),
  );
}

/** The code that may run before a loop ends. Outside functions, later statements cannot. */
function codeBefore(table: SyntaxNode, { source }: Values): string {
  let statement = table;
  while (statement.parent?.parent) {
    statement = statement.parent;
    if (statement.getChild('ParamList')) return source.text;
  }
  return partsOf(source.top)
    .filter(({ from, name }) => from <= statement.from || name !== 'ExpressionStatement')
    .map((each) => source.textOf(each))
    .join('\n');
}

function namesFor(variable: SyntaxNode, row: Row, values: Values): [string, Located | undefined][] {
  const textOf = (node?: SyntaxNode | null): string => values.source.textOf(node);
  const item = 'item' in row ? row.item[0].locate(row.item[1]) : undefined;
  if (variable.name === 'VariableDefinition') return [[textOf(variable), item]];
  if (variable.name === 'ObjectPattern') {
    return variable.getChildren('PatternProperty').map(({ firstChild: key, lastChild: name }) => {
      const value = item?.[0].property(item[1], textOf(key));
      return [textOf(name), item && value && [item[0], value]];
    });
  }
  // Gaps, defaults and rests move the places.
  if (!/^\[\s*\w+(?:,\s*\w+)*,?\s*\]$/.test(textOf(variable))) return [];
  const isList = item?.[1].name === 'ArrayExpression' && !item[1].getChild('Spread');
  const listed = isList ? partsOf(item[1]).map((cell): Located => [item[0], cell]) : [];
  const cells = 'cells' in row ? row.cells : listed;
  return partsOf(variable).map((name, index) => [textOf(name), cells[index]]);
}
