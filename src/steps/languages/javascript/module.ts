/** The names that one JavaScript or TypeScript file declares, imports and exports. */
import { argumentsOf, childrenOf, fieldOf } from '../tree-nodes.js';
import type { ParsedFile, TreeNode } from '../tree-sitter.js';

export interface Import {
  readonly name: string;
  readonly node: TreeNode;
  /** Whether it is imported only for what it does, or to be exported again whole. */
  readonly isBare: boolean;
}

/** Each kind of declaration, with the field that holds its names. */
const DECLARATIONS: Readonly<Record<string, string>> = {
  variable_declarator: 'name',
  function_declaration: 'name',
  class_declaration: 'name',
  abstract_class_declaration: 'name',
  enum_declaration: 'name',
  required_parameter: 'pattern',
  optional_parameter: 'pattern',
  arrow_function: 'parameter',
  for_in_statement: 'left',
};
const NAMES = ['identifier', 'type_identifier', 'shorthand_property_identifier_pattern'];

/** The module that a call of `require` or `import` names. */
export function requiredBy(node: TreeNode | undefined): string | undefined {
  if (node?.type !== 'call_expression') return undefined;
  const [literal] = /^(?:require|import)$/.test(node.firstChild?.text ?? '')
    ? argumentsOf(node)
    : [];
  return literal?.type === 'string' ? literal.text.slice(1, -1) : undefined;
}

export class Module {
  /** A name is a constant when the whole file declares it once and never assigns to it. */
  readonly constants = new Map<string, TreeNode | undefined>();
  /** The name that an import or a pattern takes a value by, or `*` for a whole module. */
  readonly renamed = new Map<string, string>();
  /** The module that each imported name comes from. */
  readonly origins = new Map<string, string>();
  readonly imports: Import[] = [];
  /** What is exported by default, or assigned to `module.exports`. */
  readonly exports: TreeNode[] = [];

  constructor(readonly file: ParsedFile) {
    const all = (...types: string[]): TreeNode[] => file.root.descendantsOfType(types);
    for (const node of all(...Object.keys(DECLARATIONS))) this.noteDeclaration(node);
    for (const node of all('import_statement', 'export_statement')) this.noteStatement(node);
    for (const node of all('assignment_expression', 'augmented_assignment_expression')) {
      const [target, value] = childrenOf(node);
      this.constants.set(target?.text ?? '', undefined);
      if (target?.text === 'module.exports' && value) this.exports.push(value);
    }
    for (const node of all('call_expression')) {
      const name = requiredBy(node);
      if (name === undefined) continue;
      const isBare =
        /^(?:expression_statement|await_expression)$/.test(node.parent?.type ?? '') ||
        this.exports.some(({ id }) => id === node.id);
      this.imports.push({ name, node, isBare });
    }
  }

  private noteDeclaration(node: TreeNode): void {
    const declared = fieldOf(node, DECLARATIONS[node.type] ?? '');
    if (!declared) return;
    const isVariable = node.type === 'variable_declarator';
    const initial = isVariable ? fieldOf(node, 'value') : undefined;
    const members = /class|enum/.test(node.type) ? fieldOf(node, 'body') : undefined;
    const origin = requiredBy(initial);
    for (const each of declared.descendantsOfType(NAMES)) {
      const { text: name } = each;
      const isWhole = each.id === declared.id;
      const value = isWhole && !this.constants.has(name) ? (initial ?? members) : undefined;
      this.constants.set(name, value);
      if (isWhole || !isVariable) continue;
      const key = each.parent?.type === 'pair_pattern' && fieldOf(each.parent, 'key');
      if (key) this.renamed.set(name, key.text);
      if (origin) this.origins.set(name, origin);
    }
  }

  private noteStatement(node: TreeNode): void {
    const value = fieldOf(node, 'value');
    if (value) this.exports.push(value);
    const name = fieldOf(node, 'source')?.text.slice(1, -1);
    if (name === undefined) return;
    this.imports.push({ name, node, isBare: /^(?:string|\*)$/.test(node.child(1)?.type ?? '') });
    const [clause] = childrenOf(node, 'import_clause');
    const parts = clause?.descendantsOfType(['import_specifier', 'namespace_import']) ?? [];
    for (const part of [...parts, ...childrenOf(clause, 'identifier')]) {
      const local = (part.lastNamedChild ?? part).text;
      this.origins.set(local, name);
      if (part.type !== 'identifier') this.renamed.set(local, fieldOf(part, 'name')?.text ?? '*');
    }
  }
}
