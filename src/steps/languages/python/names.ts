/** What the names of one Python module stand for, scope by scope. */
import { append } from '../../../support/collections.js';
import { childrenOf } from '../tree-nodes.js';
import type { TreeNode } from '../tree-sitter.js';

export interface Import {
  /** Dotted, as written. A relative one starts with dots. */
  readonly module: string;
  /** What `from` takes out of the module: a name or `*`. */
  readonly member?: string;
  /** The name that it binds here. */
  readonly alias?: string;
  readonly statement: TreeNode;
}

export type Binding =
  /** `node` is an expression, a function or a class. */
  | { readonly kind: 'value'; readonly node: TreeNode }
  | { readonly kind: 'import'; readonly module: string; readonly member?: string }
  | { readonly kind: 'parameter'; readonly node: TreeNode }
  /** Only running the code would tell. */
  | { readonly kind: 'variable'; readonly local: boolean };

interface Assignment {
  readonly binding: Binding;
  /** Where it takes effect, when it stands in no branch or loop. */
  readonly end?: number;
}

interface Scope {
  readonly node: TreeNode;
  readonly end: number;
  readonly inner: Scope[];
  readonly assignments: Map<string, Assignment[]>;
}

const FUNCTIONS = ['function_definition', 'lambda'];
const SCOPES = [
  ...FUNCTIONS,
  'class_definition',
  'generator_expression',
  ...['list', 'set', 'dictionary'].map((kind) => `${kind}_comprehension`),
];
/** These bind their first child to what only running the code would tell. */
const CHANGES = [
  'augmented_assignment',
  'named_expression',
  'for_statement',
  'for_in_clause',
  'as_pattern_target',
  'case_pattern',
];

export function isFunction(node: TreeNode): boolean {
  return FUNCTIONS.includes(node.type);
}

/** A statement with its decorators, or the statement that a lone expression makes. */
export function statementOf(node: TreeNode): TreeNode {
  const { parent } = node;
  const holds = /^(?:decorat|expression_statement|assignment)/.test(parent?.type ?? '');
  return parent && holds ? statementOf(parent) : node;
}

export interface Parameter {
  readonly name: TreeNode;
  readonly stars?: string;
  readonly fallback: TreeNode | null;
}

export function parametersOf(declaration: TreeNode): Parameter[] {
  return childrenOf(declaration.childForFieldName('parameters')).flatMap((each) => {
    const [name] = each.descendantsOfType('identifier');
    const stars = /^\*+/.exec(each.text)?.[0];
    return name ? { name, stars, fallback: each.childForFieldName('value') } : [];
  });
}

/** The names that are read inside a node: not `b` in `a.b`, `f(b=1)` or `import b`. */
export function mentionsIn(node: TreeNode, name?: (text: string) => boolean): TreeNode[] {
  return node.descendantsOfType('identifier').filter((each) => {
    if (name && !name(each.text)) return false;
    const { parent } = each;
    if (/^(?:dotted_name|aliased_import)$/.test(parent?.type ?? '')) return false;
    return !['attribute', 'name'].some((field) => parent?.childForFieldName(field)?.id === each.id);
  });
}

export class Names {
  readonly imports: Import[] = [];
  private readonly top: Scope;

  constructor(root: TreeNode) {
    this.top = scopeOf(root);
    const types = ['import_statement', 'import_from_statement', 'assignment', 'global_statement'];
    for (const node of root.descendantsOfType([
      ...SCOPES,
      ...CHANGES,
      ...types,
      'nonlocal_statement',
    ])) {
      this.note(node, this.scopesOf(node));
    }
  }

  /** What a name means where it stands; undefined for a built-in one or one from `import *`. */
  bindingOf(node: TreeNode): Binding | undefined {
    let deferred = false;
    for (const scope of this.scopesOf(node)) {
      // A method does not see the names of its class.
      if (deferred && scope.node.type === 'class_definition') continue;
      const binding = this.lookUp(scope, node.text, deferred ? undefined : node.startIndex);
      if (binding) return binding;
      deferred ||= isFunction(scope.node);
    }
    return undefined;
  }

  /** What the module, or a class of it, holds under a name once its body has run. */
  memberOf(name: string, type?: TreeNode): Binding | undefined {
    const [scope] = type?.lastChild ? this.scopesOf(type.lastChild) : [this.top];
    return this.lookUp(scope, name, Infinity);
  }

  /** The functions and lambdas around a node, innermost first. */
  functionsAround(node: TreeNode): TreeNode[] {
    return this.scopesOf(node)
      .map((scope) => scope.node)
      .filter(isFunction);
  }

  importsFrom(library: string): boolean {
    return this.imports.some(({ module }) => module.split('.')[0] === library);
  }

  /** Innermost first. They are found by offset, since a node's parent is slow to get. */
  private scopesOf({ id, startIndex, endIndex }: TreeNode): [Scope, ...Scope[]] {
    const scopes: [Scope, ...Scope[]] = [this.top];
    for (;;) {
      const inner = scopes[0].inner.findLast(({ node }) => node.startIndex <= startIndex);
      if (!inner || inner.end < endIndex || inner.node.id === id) return scopes;
      scopes.unshift(inner);
    }
  }

  /** With no `offset`, the name is read at a time that is not known. */
  private lookUp(scope: Scope, name: string, offset?: number): Binding | undefined {
    const all = scope.assignments.get(name);
    if (!all) return undefined;
    if (offset !== undefined && all.every(({ end }) => end !== undefined)) {
      const last = all.findLast(({ end = 0 }) => end <= offset);
      // Until a module or a class binds a name, it means what it does outside.
      if (last || !isFunction(scope.node)) return last?.binding;
    } else if (all.length === 1 || all.every(({ binding }) => binding.kind === 'import')) {
      // Of an import and its fallback under `except`, the first is the one that is meant.
      return all[0]?.binding;
    }
    return { kind: 'variable', local: scope !== this.top };
  }

  private note(node: TreeNode, scopes: [Scope, ...Scope[]]): void {
    const [{ type }, [scope]] = [node, scopes];
    const bind = (name: string, binding: Binding): void => {
      const { parent } = statementOf(node);
      const straight = (parent?.type === 'block' ? parent.parent : parent)?.id === scope.node.id;
      append(scope.assignments, name, { binding, end: straight ? node.endIndex : undefined });
    };
    const change = (target: TreeNode | null, inside = scope): void => {
      const binding = { kind: 'variable', local: inside !== this.top } as const;
      for (const name of targetsIn(target)) append(inside.assignments, name, { binding });
    };
    if (SCOPES.includes(type)) {
      const inner = scopeOf(node);
      scope.inner.push(inner);
      const name = node.childForFieldName('name');
      if (name) bind(name.text, { kind: 'value', node });
      for (const { name } of parametersOf(node)) {
        const binding = { kind: 'parameter', node: name } as const;
        append(inner.assignments, name.text, { binding, end: name.endIndex });
      }
    } else if (type === 'assignment') {
      const [target, value] = [node.firstNamedChild, assignedBy(node)];
      if (value && target?.type === 'identifier') bind(target.text, { kind: 'value', node: value });
      else if (value) change(target);
    } else if (type.startsWith('import')) {
      for (const taken of importsOf(node)) {
        this.imports.push(taken);
        const { module, member, alias } = taken;
        // `import a.b` binds `a`.
        const isHead = !member && module.startsWith(`${alias}.`);
        if (alias) bind(alias, { kind: 'import', module: isHead ? alias : module, member });
      }
    } else if (CHANGES.includes(type)) change(node.firstNamedChild);
    else for (const each of scopes) change(node, each);
  }
}

function scopeOf(node: TreeNode): Scope {
  return { node, end: node.endIndex, inner: [], assignments: new Map() };
}

/** `c` in `a = b = c`. */
function assignedBy(assignment: TreeNode): TreeNode | null {
  const value = assignment.childForFieldName('right');
  return value?.type === 'assignment' ? assignedBy(value) : value;
}

function targetsIn(target: TreeNode | null): string[] {
  if (!target || /^(?:attribute|subscript|class_pattern)$/.test(target.type)) return [];
  if (target.type === 'dotted_name' && target.namedChildCount > 1) return [];
  return target.type === 'identifier' ? [target.text] : childrenOf(target).flatMap(targetsIn);
}

function importsOf(statement: TreeNode): Import[] {
  const parts = childrenOf(statement).filter(({ type }) => type !== 'line_continuation');
  const from = statement.type === 'import_from_statement' ? parts.shift()?.text : undefined;
  return parts.map((each) => {
    const name = (each.childForFieldName('name') ?? each).text;
    const alias = each.childForFieldName('alias')?.text ?? /^[^.*]+/.exec(name)?.[0];
    return { module: from ?? name, member: from && name, alias, statement };
  });
}
