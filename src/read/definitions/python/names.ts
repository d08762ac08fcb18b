import { partsOf, type Source, type SyntaxNode } from '../source.js';

/** Where a name may be given a value other than by a plain assignment. */
const BINDERS = /^(?:ParamList|(?:For|With|Update|Scope)Statement|NamedExpression)$|Comprehension/;

/** What the names of one Python module stand for. */
export class Names {
  /** Every module that it imports, and each name it takes from one, as dotted names. */
  readonly imports: { readonly name: string; readonly offset: number }[] = [];
  private readonly imported = new Map<string, string>();
  private readonly constants = new Map<string, SyntaxNode | undefined>();

  constructor(private readonly source: Source) {
    for (const node of source.find('ImportStatement', 'VariableName')) {
      if (node.name === 'ImportStatement') this.noteImport(node);
      else this.noteBinding(node);
    }
  }

  /** The expression behind a name that the module assigns once, at its top level. */
  constant(node: SyntaxNode): SyntaxNode | undefined {
    return node.name === 'VariableName' ? this.constants.get(this.source.textOf(node)) : undefined;
  }

  /** Follows constants and parentheses to the expression that they stand for. */
  follow(start: SyntaxNode): SyntaxNode {
    const seen = new Set<number>();
    let node = start;
    while (!seen.has(node.from)) {
      seen.add(node.from);
      const inner = node.name === 'ParenthesizedExpression' ? partsOf(node)[0] : undefined;
      node = inner ?? this.constant(node) ?? node;
    }
    return node;
  }

  /** `behave.given` for `g`, after `from behave import given as g` or `g = behave.given`. */
  qualified(dotted: string): string {
    let name = dotted;
    for (const seen = new Set<string>(); ; ) {
      const [head = '', ...rest] = name.split('.');
      const alias = this.source.textOf(this.constants.get(head));
      if (seen.has(head) || !/^[\w.]+$/.test(alias)) {
        return [this.imported.get(head) ?? head, ...rest].join('.');
      }
      seen.add(head);
      name = [alias, ...rest].join('.');
    }
  }

  /** Whether the module gives the name a value of its own, anywhere. */
  isBound(name: string): boolean {
    return this.constants.has(name);
  }

  importsFrom(module: string): boolean {
    return this.imports.some(({ name }) => name.split('.')[0] === module);
  }

  private noteImport(node: SyntaxNode): void {
    const code = this.source.textOf(node).replace(/#.*|[()\\]/g, ' ');
    const [, from, list = ''] = /^(?:from\s*([\w.]+)\s+)?import\b(.*)/s.exec(code) ?? [];
    if (from) this.imports.push({ name: from, offset: node.from });
    for (const item of list.split(',')) {
      const [name, alias] = item.trim().split(/\s+as\s+/);
      if (!name || name === '*') continue;
      const full = from ? `${from}.${name}` : name;
      this.imports.push({ name: full, offset: node.from });
      if (from || alias) this.imported.set(alias ?? name, full);
    }
  }

  private noteBinding(node: SyntaxNode): void {
    const name = this.source.textOf(node);
    const target = node.parent?.name === 'TupleExpression' ? node.parent : node;
    const statement = target.parent;
    if (!statement) return;
    if (BINDERS.test(statement.name)) this.constants.set(name, undefined);
    if (statement.name === 'FunctionDefinition') this.constants.set(name, undefined);
    if (statement.name !== 'AssignStatement') return;
    const parts = partsOf(statement).filter((part) => part.name !== 'TypeDef');
    const sign = parts.findLast((part) => part.name === 'AssignOp');
    if (!sign || sign.from < node.from) return;
    const plain = target === node && parts.length === 3 && statement.parent?.name === 'Script';
    this.constants.set(name, plain && !this.constants.has(name) ? parts[2] : undefined);
  }
}
