/** Gathers what one Python file says about steps. */

import { HOLE } from '../../definitions.js';
import { PASSED_ON } from '../reader.js';
import { childrenOf, positionOf } from '../tree-nodes.js';
import { converterPattern } from './converters.js';
import { definitionOf, type PythonDefinition } from './definition.js';
import { type Call, callOf, follow } from './expressions.js';
import type { PythonFile } from './files.js';
import { statementOf } from './names.js';
import { type Binding, bindingsIn } from './pytest-bdd.js';
import { keywordsOf, textOf } from './values.js';
import { DECORATOR, usesParameters, type Wrappers } from './wrappers.js';

/** A call that changes how behave reads the patterns after it. */
export interface MatcherChange {
  readonly offset: number;
  /** Absent for a return to the default. */
  readonly matcher?: string;
  /** False inside a function or a branch, which may not run. */
  readonly certain: boolean;
}

export interface PythonModule {
  readonly file: PythonFile;
  /** behave's patterns are plain text here: their syntax depends on other files. */
  readonly definitions: Found[];
  readonly matcherChanges: MatcherChange[];
  readonly types: [name: string, pattern: string | undefined][];
  readonly bindings: Binding[];
  /** The arguments of `execute_steps`. */
  readonly nestedScripts: string[];
}

interface Found {
  readonly definition: PythonDefinition;
  readonly offset: number;
  /** Set when it may only be part of a wrapper. It tells, once every file has been read. */
  readonly isCovered?: () => boolean;
}

export function readModule(file: PythonFile, wrappers: Wrappers): PythonModule {
  const { root, names } = file;
  const module: PythonModule = {
    file,
    definitions: [],
    matcherChanges: [],
    types: [],
    bindings: [],
    nestedScripts: [],
  };
  for (const node of root.descendantsOfType('call')) {
    const call = callOf({ file, node });
    if (!call) continue;
    noteDefinitions(module, call, wrappers);
    noteSetting(module, call);
  }
  for (const { text } of root.descendantsOfType('decorator')) {
    // A decorator with no arguments may still take a pattern from its function.
    wrappers.noteUntraced(/^@\s*(?:\w+\.)*(\w+)\s*(?:#|$)/.exec(text)?.[1] ?? '');
  }
  // As in `for define in (given, when)` or `partial(step, type_="given")`.
  const passed = root
    .descendantsOfType([
      'argument_list',
      'tuple',
      'list',
      'expression_list',
      'pair',
      'keyword_argument',
    ])
    .flatMap((holder) => childrenOf(holder).slice(holder.type === 'keyword_argument' ? 1 : 0));
  for (const node of passed.filter(({ type }) => type === 'identifier')) {
    const value = follow({ file, node });
    wrappers.notePassed(value);
    const name = value.imported ?? (names.bindingOf(node) ? '' : node.text);
    if (!DECORATOR.test(name.replace(/^(?:behave|pytest_bdd)\./, ''))) continue;
    const definition: PythonDefinition = {
      runner: names.importsFrom('pytest_bdd') ? 'pytest-bdd' : 'behave',
      pattern: node.text,
      readings: [{ syntax: 'text', source: HOLE }],
      unknown: PASSED_ON,
      local: true,
      path: file.code.path,
      ...positionOf(node),
    };
    const isCovered = (): boolean => wrappers.wasFollowed({ file, node });
    module.definitions.push({ definition, offset: node.startIndex, isCovered });
  }
  return module;
}

function noteDefinitions(module: PythonModule, call: Call, wrappers: Wrappers): void {
  const { file, node } = call.at;
  const wrapped = wrappers.unwrap(call);
  for (const each of wrapped.length > 0 ? wrapped : [call]) {
    const definition = definitionOf(each, call);
    if (!definition) continue;
    wrappers.noteFollowed(each.target);
    const around =
      definition.unknown && usesParameters(call.at) ? file.names.functionsAround(node) : [];
    const isCovered = (): boolean =>
      wrappers.isAccountedFor(around.map((outer) => ({ file, node: outer })));
    module.definitions.push({ definition, offset: node.startIndex, isCovered });
  }
}

function noteSetting(module: PythonModule, call: Call): void {
  const {
    at: { node },
    name,
    positional,
    keywords,
  } = call;
  const change = (matcher?: string): void => {
    const certain = statementOf(node).parent?.type === 'module';
    module.matcherChanges.push({ offset: node.startIndex, certain, matcher });
  };
  if (/^(?:use_|use_default_)?step_matcher$/.test(name)) {
    const argument = positional[0] ?? keywords.get('name');
    change(argument && textOf(argument));
  } else if (name === 'use_step_matcher_for_cucumber_expressions') {
    change('cucumber_expressions');
  } else if (name === 'register_type') {
    for (const [type, converter] of keywordsOf(call) ?? keywords) {
      module.types.push([type, converterPattern(converter)]);
    }
  } else if (/^(?:pytest_bdd\.(?:\w+\.)?)?scenarios?$/.test(call.callee)) {
    module.bindings.push(...bindingsIn(call));
  } else if (name === 'execute_steps') {
    module.nestedScripts.push(textOf(positional[0] ?? keywords.get('steps_text')));
  }
}
