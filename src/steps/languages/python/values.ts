/** Works out what it can of Python's strings, lists and dictionaries. */
import { HOLE } from '../../definitions.js';
import { Budget } from '../budget.js';
import { partsOf } from '../source.js';
import {
  type Arguments,
  callOf,
  codeOf,
  type Expression,
  follow,
  part,
  partsIn,
} from './expressions.js';
import { delimitersOf, formatted, interpolated, unescaped } from './strings.js';

/** The entries of `{"a": b}` or `dict(a=b)`; undefined unless all of them can be told. */
export function entriesOf(
  start: Expression,
  budget = new Budget(),
): Map<string, Expression> | undefined {
  if (!budget.spend()) return undefined;
  const value = follow(start, budget);
  const call = callOf(value, budget);
  if (call?.callee === 'dict') {
    return keywordsOf({ ...call, spread: [...call.positional, ...call.spread] }, budget);
  }
  if (value.imported || value.node.name !== 'DictionaryExpression') return undefined;
  const entries = new Map<string, Expression>();
  const parts = partsIn(value);
  for (const [index, { node }] of parts.entries()) {
    const [key, next] = [parts[index - 1], parts[index + 1]];
    if (node.name === ':' && next) entries.set(textOf(key, budget), next);
    if (node.name !== '**' || !next) continue;
    const more = entriesOf(next, budget);
    if (!more) return undefined;
    for (const [name, each] of more) entries.set(name, each);
  }
  return entries;
}

/** A call's keyword arguments, with those that `**` passes. */
export function keywordsOf(
  { keywords, spread }: Arguments,
  budget = new Budget(),
): Map<string, Expression> | undefined {
  const more = spread.map((each) => entriesOf(each, budget));
  if (more.includes(undefined)) return undefined;
  return new Map([...more.flatMap((entries) => [...(entries ?? [])]), ...keywords]);
}

/** The texts in a list, a tuple or a set, or the keys of a dictionary. */
export function textsOf(start: Expression, budget = new Budget()): string[] {
  const value = follow(start, budget);
  if (!value.imported && /^(?:Array|Tuple|Set)Expression$/.test(value.node.name)) {
    return partsIn(value).map((item) => textOf(item, budget));
  }
  return [...(entriesOf(value, budget)?.keys() ?? [HOLE])];
}

/** The value of a string expression, with `HOLE` for what only running it would give. */
export function textOf(start: Expression | undefined, budget = new Budget()): string {
  if (!start || !budget.spend()) return HOLE;
  const value = follow(start, budget);
  const inner = (each: Expression | undefined): string => textOf(each, budget);
  switch (value.imported ? 'import' : value.node.name) {
    case 'String':
    case 'FormatString':
      return literal(value, budget);
    case 'ContinuedString':
      return partsIn(value).map(inner).join('');
    case 'BinaryExpression': {
      const [left, sign, right] = partsIn(value);
      if (codeOf(sign) === '+') return inner(left) + inner(right);
      if (codeOf(sign) !== '%') return HOLE;
      const values = right?.node.name === 'TupleExpression' ? partsIn(right) : [right];
      return interpolated(inner(left), values.map(inner));
    }
    case 'CallExpression':
      return returned(value, budget);
    default:
      return HOLE;
  }
}

function returned(value: Expression, budget: Budget): string {
  const call = callOf(value, budget);
  const [first] = call?.positional ?? [];
  const ownerNode = value.node.getChild('MemberExpression')?.firstChild;
  const owner = (): string => (ownerNode ? textOf(part(value, ownerNode), budget) : HOLE);
  if (call?.name === 'dedent') return textOf(first, budget);
  if (call?.name === 'strip' && !first) return owner().trim();
  if (call?.name === 'join' && first) return textsOf(first, budget).join(owner());
  if (call?.name !== 'format') return HOLE;
  return formatted(owner(), (field) =>
    textOf(
      keywordsOf(call, budget)?.get(field) ??
        call.keywords.get(field) ??
        call.positional[Number(field)],
      budget,
    ),
  );
}

function literal(value: Expression, budget: Budget): string {
  const { node, file } = value;
  const { open, close, raw } = delimitersOf(codeOf(value));
  const piece = (from: number, to: number): string => {
    const code = file.source.text.slice(from, to);
    const body = node.name === 'FormatString' ? code.replace(/([{}])\1/g, '$1') : code;
    return raw ? body : unescaped(body);
  };
  let [text, from] = ['', node.from + open];
  for (const field of node.getChildren('FormatReplacement')) {
    const [inner, ...format] = partsOf(field);
    text += piece(from, field.from);
    text += inner && format.length === 0 ? textOf(part(value, inner), budget) : HOLE;
    from = field.to;
  }
  return text + piece(from, node.to - close);
}
