import { HOLE, type Pattern } from '../../definitions.js';
import { registerType } from '../custom-types.js';
import { Budget } from '../evaluate.js';
import { converterPattern } from './converters.js';
import { type Call, callOf, type Expression, follow, kindOf, partsIn } from './expressions.js';
import { entriesOf, textOf } from './values.js';

const FLAGS: Readonly<Record<string, string>> = {
  A: 'a',
  ASCII: 'a',
  DOTALL: 's',
  I: 'i',
  IGNORECASE: 'i',
  M: 'm',
  MULTILINE: 'm',
  S: 's',
  U: '',
  UNICODE: '',
  VERBOSE: 'x',
  X: 'x',
};

/** The pattern in the first argument of a pytest-bdd decorator. */
export function pytestPattern(argument: Expression | undefined): Pattern {
  const call = argument && callOf(follow(argument));
  if (!call || !/(?:^|\.)parsers\.(?:parse|cfparse|re|string)$/.test(call.callee)) {
    return { syntax: 'text', source: textOf(argument) };
  }
  const source = textOf(call.positional[0] ?? call.keywords.get('name'));
  if (call.name === 'string') return { syntax: 'text', source };
  if (call.name === 're') return { syntax: 'python-regex', source, flags: regexFlags(call) };

  const types = new Map<string, string | undefined>();
  const extra = call.positional[1] ?? call.keywords.get('extra_types');
  for (const [name, converter] of (extra && entriesOf(extra)) ?? []) {
    registerType(types, name, converterPattern(converter));
  }
  // Unlike behave, pytest-bdd leaves `parse` blind to letter case unless told otherwise.
  const sensitive = call.positional[2] ?? call.keywords.get('case_sensitive');
  const flags = sensitive && follow(sensitive).node.text === 'True' ? '' : 'i';
  return { syntax: call.name === 'parse' ? 'parse' : 'cfparse', source, flags, types };
}

function regexFlags(call: Call): string {
  const flags = call.positional[1] ?? call.keywords.get('flags');
  if (!flags) return call.spread.length > 0 ? HOLE : '';
  return flagLetters(flags);
}

function flagLetters(start: Expression, budget = new Budget()): string {
  if (!budget.spend()) return HOLE;
  const flags = follow(start, budget);
  const [left, right] = kindOf(flags) === 'binary_operator' ? partsIn(flags) : [];
  if (left && right && /[|+]/.test(flags.node.child(1)?.text ?? ''))
    return flagLetters(left, budget) + flagLetters(right, budget);
  return FLAGS[(flags.imported ?? flags.node.text).replace(/^re\./, '')] ?? HOLE;
}
