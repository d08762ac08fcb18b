import { HOLE, type Pattern } from '../../../model/definitions.js';
import { registerType, type SyntaxNode } from '../source.js';
import { converterPattern } from './converters.js';
import type { Call, Values } from './values.js';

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
export function pytestPattern(values: Values, argument: SyntaxNode | undefined): Pattern {
  const call = argument && values.call(values.names.follow(argument));
  if (!call || !/(?:^|\.)parsers\.(?:parse|cfparse|re|string)$/.test(call.callee)) {
    return { syntax: 'text', source: values.text(argument) };
  }
  const source = values.text(call.positional[0] ?? call.keywords.get('name'));
  if (call.name === 'string') return { syntax: 'text', source };
  if (call.name === 're')
    return { syntax: 'python-regex', source, flags: regexFlags(values, call) };

  const types = new Map<string, string | undefined>();
  const extra = call.positional[1] ?? call.keywords.get('extra_types');
  for (const [name, converter] of (extra && values.entries(extra)) ?? []) {
    registerType(types, name, converterPattern(values, converter));
  }
  // Unlike behave, pytest-bdd leaves `parse` blind to letter case unless told otherwise.
  const sensitive = call.positional[2] ?? call.keywords.get('case_sensitive');
  const flags = values.source.textOf(sensitive) === 'True' ? '' : 'i';
  return { syntax: call.name === 'parse' ? 'parse' : 'cfparse', source, flags, types };
}

function regexFlags({ source, names }: Values, call: Call): string {
  const flags = call.positional[1] ?? call.keywords.get('flags');
  if (!flags) return call.spread ? HOLE : '';
  return source
    .textOf(names.follow(flags))
    .split('|')
    .map((flag) => FLAGS[names.qualified(flag.trim()).replace(/^re\./, '')] ?? HOLE)
    .join('');
}

/** The feature files and folders in a call of `scenario` or `scenarios`. */
export function boundFeatures(values: Values, call: Call): string[] {
  const paths = call.name === 'scenario' ? call.positional.slice(0, 1) : call.positional;
  return paths.map((path) => values.text(path)).filter((path) => !path.includes(HOLE));
}
