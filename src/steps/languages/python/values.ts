/** Works out what it can of Python's strings, lists and dictionaries. */
import { HOLE } from '../../definitions.js';
import { Budget, evaluate, operation, type Expression as Text } from '../evaluate.js';
import { type Arguments, callOf, type Expression, follow, kindOf, partsIn } from './expressions.js';
import { formatted, interpolated, unescaped } from './strings.js';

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
  if (kindOf(value) !== 'dictionary') return undefined;
  const entries = new Map<string, Expression>();
  for (const [first, second] of partsIn(value).map(partsIn)) {
    const more = second
      ? [[textOf(first, budget), second] as const]
      : first && entriesOf(first, budget);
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

/** The items of a list, a tuple or a set. */
export function itemsOf(start: Expression, budget = new Budget()): Expression[] | undefined {
  const value = follow(start, budget);
  return /^(?:list|tuple|set|expression_list)$/.test(kindOf(value)) ? partsIn(value) : undefined;
}

/** The texts among some items, or the keys of a dictionary. */
export function textsOf(start: Expression, budget = new Budget()): string[] {
  const items = itemsOf(start, budget)?.map((item) => textOf(item, budget));
  return items ?? [...(entriesOf(start, budget)?.keys() ?? [HOLE])];
}

/** The value of a string expression, with `HOLE` for what only running it would give. */
export function textOf(start: Expression | undefined, budget = new Budget()): string {
  return evaluate([start], (each) => meaningOf(follow(each, budget), budget), budget);
}

function meaningOf(value: Expression, budget: Budget): Text<Expression> {
  switch (kindOf(value)) {
    case 'string':
      return literal(value);
    case 'concatenated_string':
      return partsIn(value);
    case 'binary_operator': {
      const [left, right] = partsIn(value);
      const sign = value.node.childForFieldName('operator')?.text;
      if (sign === '+') return [left, right];
      if (sign !== '%' || !right) return [HOLE];
      const operands = [left, ...(itemsOf(right, budget) ?? [right])].map((each) => [each]);
      return operation(operands, ([template = HOLE, ...texts]) => interpolated(template, texts));
    }
    case 'call':
      return [returned(value, budget)];
    default:
      return [HOLE];
  }
}

function returned(value: Expression, budget: Budget): string {
  const call = callOf(value, budget);
  const [first] = call?.positional ?? [];
  const owner = (): string => textOf(call && partsIn(call.target)[0], budget);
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

function literal(value: Expression): Text<Expression> {
  const [opening, ...pieces] = partsIn(value).slice(0, -1);
  const prefix = opening?.node.text ?? '';
  const textIn = (piece: Expression): Expression | string | undefined => {
    const { type, text } = piece.node;
    if (type === 'interpolation') {
      const [inner, format] = partsIn(piece);
      return format || /=\s*\}$/.test(text) ? HOLE : inner;
    }
    const body = /f/i.test(prefix) ? text.replace(/([{}])\1/g, '$1') : text;
    return /r/i.test(prefix) ? body : unescaped(body);
  };
  // In a raw string, the grammar counts backslashes at the end as part of the closing quote.
  return [...pieces.map(textIn), value.node.lastChild?.text.replace(/['"]+$/, '') ?? ''];
}
