/** Follows names, imports and calls to what they stand for, across the files of a project. */

import { Budget } from '../budget.js';
import { partsOf, type SyntaxNode } from '../source.js';
import { type PythonFile, submodule } from './files.js';
import { type Binding, functionsAround, isFunction } from './names.js';

export interface Expression {
  readonly file: PythonFile;
  readonly node: SyntaxNode;
  /** What was passed to the functions around it, by `parameterKey`. */
  readonly passed?: ReadonlyMap<string, Expression | Arguments>;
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

export function part({ file, passed }: Expression, node: SyntaxNode): Expression {
  return { file, node, passed };
}

export function partsIn(whole: Expression): Expression[] {
  return partsOf(whole.node).map((node) => part(whole, node));
}

export function codeOf(expression: Expression | undefined): string {
  return expression?.file.source.textOf(expression.node) ?? '';
}

function parameterKey(file: PythonFile, parameter: SyntaxNode): string {
  return `${parameter.from} ${file.code.path}`;
}

/** The expression, function or class that `start` stands for, as far as can be told. */
export function follow(start: Expression, budget = new Budget()): Expression {
  if (start.imported || !budget.spend()) return start;
  const { file, node } = start;
  const [first, dot, property] = /^(?:Member|Parenthesized)Expression$/.test(node.name)
    ? partsIn(start)
    : [];
  let next: Expression | undefined;
  if (node.name === 'VariableName') {
    const binding = file.names.bindingOf(node);
    next = binding ? bound(binding, start, budget) : starImported(file, codeOf(start), budget);
  } else if (node.name === 'CallExpression') {
    next = returned(start, budget);
  } else if (node.name === 'ParenthesizedExpression') {
    next = first;
  } else if (first && dot?.node.name === '.') {
    next = member(follow(first, budget), codeOf(property), budget);
  }
  return next ? follow(next, budget) : start;
}

function bound(binding: Binding, at: Expression, budget: Budget): Expression | undefined {
  if (binding.kind === 'value') return part(at, binding.node);
  if (binding.kind === 'import') {
    const module = { ...at, imported: binding.module };
    return binding.member ? member(module, binding.member, budget) : module;
  }
  if (binding.kind === 'variable') return undefined;
  const argument = at.passed?.get(parameterKey(at.file, binding.node));
  return argument && 'node' in argument ? argument : undefined;
}

function exported(file: PythonFile, name: string, budget: Budget): Expression | undefined {
  if (!budget.spend()) return undefined;
  const { top } = file.source;
  const binding = file.names.memberOf(top, name);
  // `from . import b`, in a package's own file, means the submodule.
  if (
    binding?.kind === 'import' &&
    binding.module === '.' &&
    file.code.path.endsWith('__init__.py')
  ) {
    return { file, node: top, imported: `.${binding.member}` };
  }
  return binding ? bound(binding, { file, node: top }, budget) : starImported(file, name, budget);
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
    const found = other.names.memberOf(other.source.top, name)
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
  const type = node.name === 'CallExpression' ? callOf(owner, budget)?.target : owner;
  if (type?.node.name !== 'ClassDefinition') return undefined;
  const binding = type.file.names.memberOf(type.node, name);
  return binding && bound(binding, type, budget);
}

/** The result of a function that is not decorated and has one `return`. */
function returned(expression: Expression, budget: Budget): Expression | undefined {
  const call = callOf(expression, budget);
  const body = call && entered(call);
  if (!body) return undefined;
  const { node } = body;
  if (node.name === 'LambdaExpression') return partsIn(body).at(-1);
  if (decoratorsOf(body).some((each) => !/^@(?:static|class)method\s*$/.test(codeOf(each))))
    return undefined;
  const [only, ...others] = nodesIn(node, 'ReturnStatement').filter(
    (each) => functionsAround(each)[0]?.from === node.from,
  );
  const [, value, ...more] = partsOf(only);
  return value && others.length + more.length === 0 ? part(body, value) : undefined;
}

export function decoratorsOf(declaration: Expression): Expression[] {
  return (declaration.node.parent?.getChildren('Decorator') ?? []).map((node) =>
    part(declaration, node),
  );
}

/** The nodes inside `outer` that have one of `names`. */
export function nodesIn(outer: SyntaxNode, ...names: readonly string[]): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  for (const cursor = outer.cursor(); cursor.next() && cursor.from < outer.to; ) {
    if (names.includes(cursor.name)) nodes.push(cursor.node);
  }
  return nodes;
}

/** The function that a call runs, with the call's arguments as its parameters. */
export function entered({ target, positional, keywords, spread }: Call): Expression | undefined {
  if (target.imported || !isFunction(target.node)) return undefined;
  const { file, node } = target;
  const passed = new Map(target.passed);
  const [left, named] = [[...positional], new Map(keywords)];
  const parameters = (node.getChild('ParamList')?.getChildren('VariableName') ?? []).filter(
    (each) => each.prevSibling?.name !== 'AssignOp',
  );
  const isMethod =
    node.parent?.parent?.name === 'ClassDefinition' ||
    node.parent?.parent?.parent?.name === 'ClassDefinition';
  if (isMethod && /^(?:self|cls)$/.test(file.source.textOf(parameters[0]))) parameters.shift();
  for (const parameter of parameters) {
    const [key, name] = [parameterKey(file, parameter), file.source.textOf(parameter)];
    const star = parameter.prevSibling?.name;
    if (star === '*') passed.set(key, { positional: left.splice(0), keywords: new Map(), spread });
    else if (star === '**') passed.set(key, { positional: [], keywords: named, spread });
    else {
      const sign =
        parameter.nextSibling?.name === 'TypeDef'
          ? parameter.nextSibling.nextSibling
          : parameter.nextSibling;
      const fallback = sign?.name === 'AssignOp' && spread.length === 0 ? sign.nextSibling : null;
      const argument = left.shift() ?? named.get(name) ?? (fallback && part(target, fallback));
      named.delete(name);
      if (argument) passed.set(key, argument);
      else passed.delete(key);
    }
  }
  return { file, node, passed };
}

/** A call, or a decorator with arguments. A call of a `functools.partial` has its arguments too. */
export function callOf(at: Expression, budget = new Budget()): Call | undefined {
  const { node } = at;
  const list =
    !at.imported && /^(?:CallExpression|Decorator)$/.test(node.name) && node.getChild('ArgList');
  const [head, ...path] =
    node.name === 'Decorator' ? node.getChildren('VariableName') : [node.firstChild];
  if (!list || !head || !budget.spend()) return undefined;
  let found: Expression | undefined = follow(part(at, head), budget);
  for (const name of path) {
    const next: Expression | undefined =
      found && member(found, at.file.source.textOf(name), budget);
    found = next && follow(next, budget);
  }
  const own = argumentsOf(part(at, list));
  const target = found ?? at;
  const maker = target.node.name === 'CallExpression' ? callOf(target, budget) : undefined;
  const [wrapped, ...fixed] = maker?.callee === 'functools.partial' ? maker.positional : [];
  const written = at.file.source.text.slice(node.from, list.from).replace(/^@|\s/g, '');
  if (!maker || !wrapped) return called(at, target, own, written);
  const all = {
    positional: [...fixed, ...own.positional],
    keywords: new Map([...maker.keywords, ...own.keywords]),
    spread: [...maker.spread, ...own.spread],
  };
  return called(at, follow(wrapped, budget), all, written);
}

function called(at: Expression, target: Expression, values: Arguments, written: string): Call {
  const isName = /^(?:VariableName|MemberExpression)$/.test(target.node.name);
  const callee = target.imported ?? (isName ? codeOf(target).replace(/\s/g, '') : written);
  return { at, target, callee, name: callee.slice(callee.lastIndexOf('.') + 1), ...values };
}

function argumentsOf(list: Expression): Arguments {
  const positional: Expression[] = [];
  const keywords = new Map<string, Expression>();
  const spread: Expression[] = [];
  for (const parts = partsIn(list); parts.length > 0; ) {
    const [first, second, third] = parts as [Expression, ...Expression[]];
    const starred = /^\*\*?$/.test(first.node.name) && second;
    const value = second?.node.name === 'AssignOp' && third;
    if (starred) {
      const binding = list.file.names.bindingOf(starred.node);
      const rest =
        binding?.kind === 'parameter' && list.passed?.get(parameterKey(list.file, binding.node));
      if (rest && 'spread' in rest) {
        positional.push(...rest.positional);
        for (const [name, each] of rest.keywords) keywords.set(name, each);
        spread.push(...rest.spread);
      } else spread.push(starred);
    } else if (value) keywords.set(codeOf(first), value);
    else positional.push(first);
    parts.splice(0, starred ? 2 : value ? 3 : 1);
  }
  return { positional, keywords, spread };
}
