/** Follows names, imports and calls to what they stand for, across the files of a project. */
import { Budget } from '../evaluate.js';
import { childrenOf } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';
import { type PythonFile, submodule } from './files.js';
import { type Binding, isFunction, parametersOf, statementOf } from './names.js';

export interface Expression {
  readonly file: PythonFile;
  readonly node: TreeNode;
  /** What was passed to the functions around it, by the id of each parameter's name. */
  readonly passed?: ReadonlyMap<number, Expression | Arguments>;
  /** Set for an import that leads to no code: its dotted name, such as `behave.given`. */
  readonly imported?: string;
}

export interface Arguments {
  readonly positional: readonly Expression[];
  readonly keywords: ReadonlyMap<string, Expression>;
  /** What follows a `*` or `**`, where that is not a function's own `*args` or `**kwargs`. */
  readonly spread: readonly Expression[];
}

export interface Call extends Arguments {
  readonly at: Expression;
  /** What is called. */
  readonly target: Expression;
  /** Its dotted name, with imports and aliases resolved. */
  readonly callee: string;
  /** The last part of `callee`. */
  readonly name: string;
}

export function part({ file, passed }: Expression, node: TreeNode): Expression {
  return { file, node, passed };
}

export function partsIn(whole: Expression): Expression[] {
  return childrenOf(whole.node)
    .filter(({ type }) => type !== 'line_continuation')
    .map((node) => part(whole, node));
}

/** The kind of its node, unless it stands for an import. */
export function kindOf({ imported, node }: Expression): string {
  return imported ? 'import' : node.type;
}

/** The expression, function or class that `start` stands for, as far as can be told. */
export function follow(start: Expression, budget = new Budget()): Expression {
  const next = budget.spend() ? meaningOf(start, budget) : undefined;
  return next ? follow(next, budget) : start;
}

function meaningOf(start: Expression, budget: Budget): Expression | undefined {
  const { file, node } = start;
  switch (kindOf(start)) {
    case 'identifier': {
      const binding = file.names.bindingOf(node);
      return binding ? bound(binding, start, budget) : starImported(file, node.text, budget);
    }
    case 'call':
      return returned(start, budget);
    case 'parenthesized_expression':
      return partsIn(start)[0];
    case 'attribute': {
      const [owner, name] = partsIn(start);
      return owner && name && member(follow(owner, budget), name.node.text, budget);
    }
    default:
      return undefined;
  }
}

function bound(binding: Binding, at: Expression, budget: Budget): Expression | undefined {
  if (binding.kind === 'value') return part(at, binding.node);
  if (binding.kind === 'import') {
    const module = { ...at, imported: binding.module };
    return binding.member ? member(module, binding.member, budget) : module;
  }
  if (binding.kind === 'variable') return undefined;
  const argument = at.passed?.get(binding.node.id);
  return argument && 'node' in argument ? argument : undefined;
}

export function exported(
  file: PythonFile,
  name: string,
  budget = new Budget(),
): Expression | undefined {
  if (!budget.spend()) return undefined;
  const top = { file, node: file.root };
  const binding = file.names.memberOf(name);
  // `from . import b`, in a package's own file, means the submodule.
  if (binding?.kind === 'import' && binding.module === '.' && file.name === '__init__.py') {
    return { ...top, imported: `.${binding.member}` };
  }
  return binding ? bound(binding, top, budget) : starImported(file, name, budget);
}

function starImported(
  file: PythonFile,
  name: string,
  budget: Budget,
  seen = new Set([file]),
): Expression | undefined {
  for (const { module, member } of file.names.imports.toReversed()) {
    const other = member === '*' && file.files.module(module, file);
    if (!other || seen.has(other)) continue;
    seen.add(other);
    const found = other.names.memberOf(name)
      ? exported(other, name, budget)
      : starImported(other, name, budget, seen);
    if (found) return found;
  }
  return undefined;
}

/** `owner.name`, where the owner is a module, a class or an instance of one. */
function member(owner: Expression, name: string, budget: Budget): Expression | undefined {
  const { file, node, imported } = owner;
  if (imported) {
    const module = file.files.module(imported, file);
    const found = module && exported(module, name, budget);
    // A name that a module does not bind may come from its `from behave import *`.
    const relayed =
      /^(?:given|when|then|step|parsers)$/i.test(name) &&
      module?.names.imports.find(
        (each) => each.member === '*' && /^(?:behave|pytest_bdd)$/.test(each.module),
      );
    return found ?? { ...owner, imported: submodule(relayed ? relayed.module : imported, name) };
  }
  const type = node.type === 'call' ? callOf(owner, budget)?.target : owner;
  if (type?.node.type !== 'class_definition') return undefined;
  const binding = type.file.names.memberOf(name, type.node);
  return binding && bound(binding, type, budget);
}

/** The result of a function that is not decorated and has one `return`. */
function returned(expression: Expression, budget: Budget): Expression | undefined {
  const call = callOf(expression, budget);
  const body = call && entered(call);
  if (!body) return undefined;
  const { file, node } = body;
  if (node.type === 'lambda') return partsIn(body).at(-1);
  if (decoratorsOf(body).length > 0) return undefined;
  const [only, ...others] = node
    .descendantsOfType('return_statement')
    .filter((each) => file.names.functionsAround(each)[0]?.id === node.id);
  return only && others.length === 0 ? partsIn(part(body, only))[0] : undefined;
}

/** What follows each `@`, from the top down, but for the two that change nothing here. */
export function decoratorsOf(declaration: Expression): Expression[] {
  return childrenOf(declaration.node.parent, 'decorator')
    .flatMap((node) => partsIn(part(declaration, node)))
    .filter(({ node }) => !/^(?:static|class)method$/.test(node.text));
}

/** The function that a call runs, with the call's arguments as its parameters. */
export function entered({ target, positional, keywords, spread }: Call): Expression | undefined {
  if (target.imported || !isFunction(target.node)) return undefined;
  const { file, node } = target;
  const passed = new Map(target.passed);
  const [left, named] = [[...positional], new Map(keywords)];
  const parameters = parametersOf(node);
  const mayBeMethod = /^(?:self|cls)$/.test(parameters[0]?.name.text ?? '');
  if (mayBeMethod && statementOf(node).parent?.parent?.type === 'class_definition')
    parameters.shift();
  for (const { name, stars, fallback } of parameters) {
    const { id, text } = name;
    if (stars === '*') passed.set(id, { positional: left.splice(0), keywords: new Map(), spread });
    else if (stars) passed.set(id, { positional: [], keywords: named, spread });
    else {
      const usual = fallback && spread.length === 0 && part(target, fallback);
      const argument = left.shift() ?? named.get(text) ?? usual;
      named.delete(text);
      if (argument) passed.set(id, argument);
      else passed.delete(id);
    }
  }
  return { file, node, passed };
}

/** A call of a `functools.partial` has its arguments too. */
export function callOf(at: Expression, budget = new Budget()): Call | undefined {
  const [head, list] = kindOf(at) === 'call' && budget.spend() ? partsIn(at) : [];
  if (!head || !list) return undefined;
  const target = follow(head, budget);
  const own = argumentsOf(list);
  const maker = callOf(target, budget);
  const [wrapped, ...fixed] = maker?.callee === 'functools.partial' ? maker.positional : [];
  if (!maker || !wrapped) return called(at, head, target, own);
  return called(at, head, follow(wrapped, budget), {
    positional: [...fixed, ...own.positional],
    keywords: new Map([...maker.keywords, ...own.keywords]),
    spread: [...maker.spread, ...own.spread],
  });
}

function called(at: Expression, head: Expression, target: Expression, values: Arguments): Call {
  const isName = /^(?:identifier|attribute)$/.test(target.node.type);
  const callee = target.imported ?? (isName ? target : head).node.text.replace(/\s/g, '');
  return { at, target, callee, name: callee.slice(callee.lastIndexOf('.') + 1), ...values };
}

function argumentsOf(list: Expression): Arguments {
  const positional: Expression[] = [];
  const keywords = new Map<string, Expression>();
  const spread: Expression[] = [];
  for (const each of list.node.type === 'argument_list' ? partsIn(list) : [list]) {
    const [first, value] = /^keyword_argument$|_splat$/.test(each.node.type) ? partsIn(each) : [];
    if (!first) positional.push(each);
    else if (value) keywords.set(first.node.text, value);
    else {
      const binding = list.file.names.bindingOf(first.node);
      const rest = binding?.kind === 'parameter' && list.passed?.get(binding.node.id);
      if (rest && 'spread' in rest) {
        positional.push(...rest.positional);
        for (const [name, each] of rest.keywords) keywords.set(name, each);
        spread.push(...rest.spread);
      } else spread.push(first);
    }
  }
  return { positional, keywords, spread };
}
