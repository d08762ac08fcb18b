import { posix } from 'node:path';
import { append } from '../../../support/collections.js';
import { HOLE } from '../../definitions.js';
import { quotedForRegex, unescaped } from '../escapes.js';
import {
  type Expression,
  evaluate,
  formatted,
  joined,
  operation,
  sum,
  wholeNumber,
} from '../evaluate.js';
import { argumentsOf, childrenOf, fieldOf } from '../tree-nodes.js';
import type { ParsedFile, TreeNode } from '../tree-sitter.js';

/** One declaration of a name, or one assignment to it. */
interface Meaning {
  readonly file: ParsedFile;
  /** The function that it is local to. */
  readonly scope?: TreeNode;
  readonly value?: TreeNode;
}

const DECLARATIONS = ['const_spec', 'var_spec', 'short_var_declaration'];
const OTHER_MEANINGS = ['assignment_statement', 'range_clause', 'parameter_declaration'];

export function functionAround(node: TreeNode): TreeNode | undefined {
  const top = node.tree.rootNode.childWithDescendant(node);
  return top && /^(?:function|method)_declaration$/.test(top.type) ? top : undefined;
}

/** The names that a declaration, an assignment or a loop gives a value. */
export function namesIn(node: TreeNode | undefined): string[] {
  return childrenOf(fieldOf(node, 'left') ?? node, 'identifier').map(({ text }) => text);
}

/** A function's or a method's name, without its package or receiver. */
export function calleeOf(call: TreeNode): string {
  const callee = fieldOf(call, 'function');
  return (fieldOf(callee, 'field') ?? callee)?.text ?? '';
}

/** The elements of a map, a slice or a struct. */
export function elementsOf(
  literal: TreeNode | undefined,
): { node: TreeNode; key?: TreeNode; value?: TreeNode }[] {
  const body = literal?.type === 'literal_value' ? literal : fieldOf(literal, 'body');
  return childrenOf(body).map((node) => ({
    node,
    key: childrenOf(fieldOf(node, 'key'))[0],
    value: childrenOf(fieldOf(node, 'value') ?? node)[0],
  }));
}

/** Works out what it can of Go's string expressions. The files of one folder share their names. */
export class Values {
  private readonly meanings = new Map<string, Meaning[]>();
  /** Every call, by the name of what it calls. */
  readonly calls = new Map<string, TreeNode[]>();

  constructor(readonly files: readonly ParsedFile[]) {
    for (const file of files) {
      for (const node of file.root.descendantsOfType([...DECLARATIONS, ...OTHER_MEANINGS])) {
        const list = DECLARATIONS.includes(node.type)
          ? childrenOf(fieldOf(node, 'value') ?? fieldOf(node, 'right'))
          : [];
        const scope = functionAround(node);
        for (const [place, name] of namesIn(node).entries())
          append(this.meanings, name, { file, scope, value: list[place] });
      }
      for (const call of file.root.descendantsOfType('call_expression'))
        append(this.calls, calleeOf(call), call);
    }
  }

  fileOf(node: TreeNode): ParsedFile {
    return this.files.find(({ root }) => root.tree === node.tree) as ParsedFile;
  }

  /** A string, or the source of a regular expression. `given` holds the texts of some names. */
  text(start: TreeNode | undefined, given?: ReadonlyMap<string, string>): string {
    return evaluate([start], (node) => {
      const known = given?.get(node.text);
      return known === undefined ? this.meaningOf(node) : [known];
    });
  }

  /** The one value that a name is given. */
  declared(name: TreeNode): TreeNode | undefined {
    const scope = functionAround(name);
    const folder = posix.dirname(this.fileOf(name).path);
    const all = this.meanings.get(name.text) ?? [];
    const local = all.filter((each) => scope && each.scope?.id === scope.id);
    const shared = all.filter((each) => !each.scope && posix.dirname(each.file.path) === folder);
    return sole(local.length > 0 ? local : shared);
  }

  private meaningOf(node: TreeNode): Expression<TreeNode> {
    switch (node.type) {
      case 'raw_string_literal':
        return [node.text.slice(1, -1)];
      case 'interpreted_string_literal':
        return [unescaped(node.text.slice(1, -1))];
      case 'int_literal':
        return [wholeNumber(node.text)];
      case 'parenthesized_expression':
        return childrenOf(node);
      case 'binary_expression':
        if (fieldOf(node, 'operator')?.text !== '+') return [HOLE];
        return sum([fieldOf(node, 'left')], [fieldOf(node, 'right')]);
      case 'identifier':
        return [this.declared(node)];
      case 'selector_expression': {
        const [owner, name] = childrenOf(node).map(({ text }) => text);
        const inPackage = ({ scope, file }: Meaning): boolean =>
          !scope && posix.basename(posix.dirname(file.path)) === owner;
        return [sole(this.meanings.get(name ?? '')?.filter(inPackage) ?? [])];
      }
      case 'call_expression':
        return resultOf(fieldOf(node, 'function')?.text, argumentsOf(node));
      default:
        return [HOLE];
    }
  }
}

function sole([only, other]: readonly Meaning[]): TreeNode | undefined {
  return other ? undefined : only?.value;
}

function resultOf(callee: string | undefined, given: readonly TreeNode[]): Expression<TreeNode> {
  const [first, second] = given;
  if (callee === 'regexp.MustCompile') return [first];
  if (callee === 'regexp.QuoteMeta')
    return operation([[first]], ([text = HOLE]) => quotedForRegex(text));
  if (callee === 'fmt.Sprintf') return formatted(given.map((each) => [each]));
  if (callee !== 'strings.Join' || first?.type !== 'composite_literal') return [HOLE];
  return joined([[second], ...elementsOf(first).map(({ value }) => [value])]);
}
