import { Budget } from '../evaluate.js';
import { childrenOf } from '../tree-nodes.js';
import {
  type Call,
  callOf,
  decoratorsOf,
  type Expression,
  follow,
  part,
  partsIn,
} from './expressions.js';
import { itemsOf, textOf, textsOf } from './values.js';

/** What `parse` gives to a converter with no pattern of its own. */
const ANYTHING = '.+?';

/** Converters from behave and from the standard library. */
const READY_MADE = new Map<string, string>([
  ...Object.entries({
    number: String.raw`\d+`,
    word: String.raw`\w+`,
    dotted_word: '[a-zA-Z_][a-zA-Z0-9_.]+',
    any_text: '.*',
    unquoted_text: '[^"]*',
    path: '[^"]*',
    path_as_text: '[^"]*',
    environment_var: String.raw`\$\w+`,
  }).map(([name, pattern]) => [`behave.parameter_type.parse_${name}`, pattern] as const),
  ...['pathlib.Path', 'decimal.Decimal', 'json.loads', 'ast.literal_eval'].map(
    (name) => [name, ANYTHING] as const,
  ),
]);

/** The regular expression of a `parse` type converter, where the code states it. */
export function converterPattern(start: Expression, budget = new Budget()): string | undefined {
  if (!budget.spend()) return undefined;
  const converter = follow(start, budget);
  const { file, node, imported } = converter;
  if (imported) return READY_MADE.get(imported);
  if (/^(?:int|float|bool|str(?:\.\w+)?)$/.test(node.text)) return ANYTHING;

  const { parent } = node;
  const name = parent?.type === 'assignment' ? parent.firstChild : node.childForFieldName('name');
  const [assigned, ...again] = file.root
    .descendantsOfType('assignment')
    .filter(({ firstChild }) => firstChild?.text === `${name?.text}.pattern`);
  if (again.length > 0) return undefined;
  if (assigned) return textOf(partsIn(part(converter, assigned)).at(-1), budget);

  if (node.type === 'lambda') return ANYTHING;
  if (node.type === 'function_definition') {
    const [outermost] = decoratorsOf(converter);
    return outermost ? statedPattern(callOf(outermost, budget), budget) : ANYTHING;
  }
  const call = callOf(converter, budget);
  if (!call) return undefined;
  return statedPattern(callOf(call.target, budget), budget) ?? builtPattern(call, budget);
}

function statedPattern(call: Call | undefined, budget: Budget): string | undefined {
  if (call?.name !== 'with_pattern') return undefined;
  return textOf(call.positional[0] ?? call.keywords.get('pattern'), budget);
}

/** What the methods of parse_type's `TypeBuilder` make. They escape nothing. */
function builtPattern(
  { callee, name, positional, keywords }: Call,
  budget: Budget,
): string | undefined {
  const [first = keywords.values().next().value] = positional;
  if (!first || !/(?:^|\.)TypeBuilder\.\w+$/.test(callee)) return undefined;
  if (name === 'make_enum')
    return (enumNames(follow(first, budget)) ?? textsOf(first, budget)).join('|');
  if (/^make_choice2?$/.test(name)) {
    const transform = (positional[1] ?? keywords.get('transform'))?.node.text ?? 'None';
    const choices = textsOf(first, budget).join('|');
    if (transform === 'None') return choices;
    return transform === 'str.lower' ? choices.toLowerCase() : undefined;
  }
  if (name === 'make_variant') {
    const patterns = itemsOf(first, budget)?.map((each) => converterPattern(each, budget));
    return patterns?.includes(undefined) ? undefined : patterns?.join('|');
  }
  const stated = name === 'make_list' ? undefined : (positional[1] ?? keywords.get('pattern'));
  const item = stated ? textOf(stated, budget) : converterPattern(first, budget);
  const separator = positional[name === 'make_list' ? 1 : 2] ?? keywords.get('listsep');
  if (item === undefined) return undefined;
  const more = String.raw`(?:\s*${separator ? textOf(separator, budget) : ','}\s*(?:${item}))*`;
  if (/^with_(?:optional|zero_or_one)$/.test(name)) return `(?:${item})?`;
  if (/^with_(?:many|one_or_more)$/.test(name)) return `(?:${item})${more}`;
  return /^(?:make_list|with_(?:many0|zero_or_more))$/.test(name)
    ? `(?:${item})?${more}`
    : undefined;
}

/** The members of an `Enum` class. */
function enumNames({ node }: Expression): string[] | undefined {
  if (node.type !== 'class_definition') return undefined;
  return childrenOf(node.childForFieldName('body'))
    .flatMap((statement) => childrenOf(statement, 'assignment'))
    .map(({ firstChild }) => firstChild?.text ?? '');
}
