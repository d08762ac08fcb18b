/** What the names of one Python module stand for, scope by scope. */
import { append } from '../../../support/collections.js';
import { partsOf, type Source, type SyntaxNode } from '../source.js';

export interface Import {
  /** Dotted, as written. A relative one starts with dots. */
  readonly module: string;
  /** What `from` takes out of the module: a name or `*`. */
  readonly member?: string;
  /** The name that it binds here. */
  readonly alias?: string;
  readonly offset: number;
}

export type Binding =
  /** `node` is an expression, a function or a class. */
  | { readonly kind: 'value'; readonly node: SyntaxNode }
  | { readonly kind: 'import'; readonly module: string; readonly member?: string }
  | { readonly kind: 'parameter'; readonly node: SyntaxNode }
  /** Only running the code would tell. */
  | { readonly kind: 'variable'; readonly local: boolean };

interface Assignment {
  readonly binding: Binding;
  /** Where it takes effect, when it stands in no branch or loop. */
  readonly end?: number;
}

const FUNCTION = /^(?:FunctionDefinition|LambdaExpression)$/;
const GROUP = /^(?:Tuple|Array|Parenthesized)Expression$/;

function isScope(node: SyntaxNode): boolean {
  // A generator that is the only argument of a call has no node of its own.
  if (node.name === 'ArgList') return node.getChild('for') !== null;
  return /^(?:Script|ClassDefinition)$|Comprehension/.test(node.name) || FUNCTION.test(node.name);
}

/** The scopes around a node, innermost first. */
function* scopesOf(node: SyntaxNode): Generator<SyntaxNode> {
  for (let outer = node.parent; outer; outer = outer.parent) if (isScope(outer)) yield outer;
}

/** The functions and lambdas around a node, innermost first. */
export function functionsAround(node: SyntaxNode): SyntaxNode[] {
  return [...scopesOf(node)].filter(({ name }) => FUNCTION.test(name));
}

export function isFunction(node: SyntaxNode): boolean {
  return FUNCTION.test(node.name);
}

export class Names {
  readonly imports: Import[] = [];
  private readonly assignments = new Map<string, Assignment[]>();

  constructor(private readonly source: Source) {
    for (const node of source.find('ImportStatement', 'VariableName')) {
      if (node.name === 'ImportStatement') this.noteImport(node);
      else this.noteBinding(node);
    }
  }

  /** What a name means where it stands; undefined for a built-in one or one from `import *`. */
  bindingOf(node: SyntaxNode): Binding | undefined {
    const name = this.source.textOf(node);
    let deferred = false;
    for (const scope of scopesOf(node)) {
      // A method does not see the names of its class.
      if (deferred && scope.name === 'ClassDefinition') continue;
      const binding = this.lookUp(scope, name, deferred ? undefined : node.from);
      if (binding) return binding;
      deferred ||= isFunction(scope);
    }
    return undefined;
  }

  /** What a module or a class holds under a name, once its body has run. */
  memberOf(scope: SyntaxNode, name: string): Binding | undefined {
    return this.lookUp(scope, name, Infinity);
  }

  importsFrom(library: string): boolean {
    return this.imports.some(({ module }) => module.split('.')[0] === library);
  }

  /** With no `offset`, the name is read at a time that is not known. */
  private lookUp(scope: SyntaxNode, name: string, offset?: number): Binding | undefined {
    const all = this.assignments.get(keyOf(scope, name));
    if (!all) return undefined;
    if (offset !== undefined && all.every(({ end }) => end !== undefined)) {
      const last = all.findLast(({ end = 0 }) => end <= offset);
      if (last) return last.binding;
    } else if (all.length === 1 || all.every(({ binding }) => binding.kind === 'import')) {
      // Of an import and its fallback under `except`, the first is the one that is meant.
      return all[0]?.binding;
    }
    // Until a module or a class binds a name, it means what it does outside.
    const early = offset !== undefined && !isFunction(scope) && all.every(({ end }) => end);
    return early ? undefined : { kind: 'variable', local: scope.name !== 'Script' };
  }

  private bind(statement: SyntaxNode, name: string, binding?: Binding, inside?: SyntaxNode): void {
    const [scope = this.source.top] = inside ? [inside] : scopesOf(statement);
    const holder = statement.parent?.name === 'DecoratedStatement' ? statement.parent : statement;
    const straight =
      holder.parent?.name === 'Script' ||
      (holder.parent?.name === 'Body' &&
        holder.parent.parent?.from === scope.from &&
        scope.name !== 'Script');
    append(this.assignments, keyOf(scope, name), {
      binding: binding ?? { kind: 'variable', local: scope.name !== 'Script' },
      end: binding?.kind === 'parameter' || (binding && straight) ? statement.to : undefined,
    });
  }

  private noteImport(node: SyntaxNode): void {
    const code = this.source.textOf(node).replace(/#.*|[()\\]/g, ' ');
    const [, from, list = ''] = /^(?:from\s*([\w.]*\w\b|\.+)\s*)?import\b(.*)/s.exec(code) ?? [];
    for (const item of list.split(',')) {
      const [name, renamed] = item.trim().split(/\s+as\s+/);
      if (!name) continue;
      // `import a.b` binds `a`.
      const [head = name] = from || renamed ? [] : name.split('.');
      const alias = name === '*' ? undefined : (renamed ?? head);
      const member = from && name;
      this.imports.push({ module: from ?? name, member, alias, offset: node.from });
      if (alias) this.bind(node, alias, { kind: 'import', module: from ?? head, member });
    }
  }

  private noteBinding(node: SyntaxNode): void {
    const name = this.source.textOf(node);
    let target = node;
    while (target.parent && GROUP.test(target.parent.name)) target = target.parent;
    const statement = target.parent;
    if (!statement) return;
    const before = target.prevSibling?.name;
    switch (statement.name) {
      case 'FunctionDefinition':
      case 'ClassDefinition':
        this.bind(statement, name, { kind: 'value', node: statement });
        break;
      case 'ParamList':
        if (before === 'AssignOp') break;
        this.bind(node, name, { kind: 'parameter', node }, statement.parent ?? undefined);
        break;
      case 'AssignStatement': {
        const parts = partsOf(statement).filter((part) => part.name !== 'TypeDef');
        const [sign, value] = [parts.findLast((part) => part.name === 'AssignOp'), parts.at(-1)];
        if (!sign || !value || sign.from < node.from) break;
        const alone =
          target === node &&
          parts.every((part, index) => index % 2 === 0 || part.name === 'AssignOp');
        this.bind(statement, name, alone ? { kind: 'value', node: value } : undefined);
        break;
      }
      case 'ScopeStatement':
        for (const scope of scopesOf(statement)) this.bind(statement, name, undefined, scope);
        break;
      case 'UpdateStatement':
      case 'NamedExpression':
      case 'CapturePattern':
        if (!before) this.bind(statement, name);
        break;
      default:
        if (statement.name === 'ImportStatement') break;
        if (before === 'as' || isLoopVariable(target)) this.bind(target, name);
    }
  }
}

function keyOf(scope: SyntaxNode, name: string): string {
  return `${scope.name} ${scope.from} ${name}`;
}

function isLoopVariable(target: SyntaxNode): boolean {
  if (!/^(?:ForStatement|ArgList)$|Comprehension/.test(target.parent?.name ?? '')) return false;
  if (!/^(?:in|,)$/.test(target.nextSibling?.name ?? '')) return false;
  let before = target.prevSibling;
  while (before && !/^(?:for|in|if)$/.test(before.name)) before = before.prevSibling;
  return before?.name === 'for';
}
